import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording } from '../../shared/base/problem';
import { defineOperation, type Resource } from '../../shared/node/operation';
import type { Run } from '../../shared/node/run';
import { shopOrderOf, withShopOrder } from '../../shared/orders/marker';
import {
	cancellationOf,
	requestCancellation,
	type Cancellation,
} from '../../shared/warehouse/cancellation';
import type { Search, SentOrder } from '../../shared/warehouse/sentOrders';
import { createOrder } from './create';
import {
	findFields,
	findOptions,
	findOrder,
	isLive,
	notFoundResult,
	readWantedOrder,
	type WantedOrder,
} from './findOrder';

const CANCEL_MESSAGES: Record<Cancellation['outcome'], string> = {
	cancelRequested: 'The warehouse was asked to cancel it.',
	alreadyCancelled: 'It was cancelled before.',
	tooLate: 'It can no longer be cancelled from here. Contact 3PLGuys.',
};

function searchResult({ identity }: WantedOrder, { isCutShort }: Search): IDataObject {
	const { reference, channel } = identity;
	return { reference, channel, shopOrder: shopOrderOf(identity), searchCutShort: isCutShort };
}

async function getOrder(wanted: WantedOrder, run: Run): Promise<IDataObject> {
	const search = await findOrder(run, wanted);
	const [sent] = search.found;
	const result = sent
		? { ...withShopOrder(sent.shipment), outcome: 'found', shipmentId: sent.shipment.id }
		: notFoundResult(run, wanted, search);
	return { ...searchResult(wanted, search), ...result };
}

/** Cancels every attempt that is live, and gives the one that most needs a person. */
async function cancelAll({ api }: Run, found: SentOrder[]): Promise<Cancellation> {
	const results: Cancellation[] = [];
	for (const { shipment } of found.filter(isLive)) {
		results.push(await requestCancellation(api, String(shipment.id)));
	}
	const tooLate = results.find(({ outcome }) => outcome === 'tooLate');
	return tooLate ?? results[0] ?? cancellationOf(found[0].shipment);
}

async function cancelOrder(wanted: WantedOrder, run: Run): Promise<IDataObject> {
	const search = await findOrder(run, wanted);
	const result = searchResult(wanted, search);
	if (search.found.length === 0) return { ...notFoundResult(run, wanted, search), ...result };
	const { reference } = wanted.identity;
	const { outcome, shipment } = await rewording(
		async () => await cancelAll(run, search.found),
		({ message, facts }) =>
			new Problem(`Order ${reference}: ${message}`, 'Cancelling it again is safe.', {
				...facts,
				kind: undefined,
			}),
	);
	if (outcome === 'tooLate')
		run.hints.add('Some orders could not be cancelled in time: see "message".');
	const message = `The shipment of order ${reference} is ${shipment.status}. ${CANCEL_MESSAGES[outcome]}`;
	return { outcome, shipmentId: shipment.id, status: shipment.status, message, ...result };
}

export const order: Resource = {
	value: 'order',
	name: 'Order',
	operations: [
		createOrder,
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get order',
			description: "Find an order's shipment, with its status",
			effect: 'reads',
			fields: findFields,
			options: findOptions,
			parse: readWantedOrder,
			execute: getOrder,
		}),
		defineOperation({
			value: 'cancel',
			name: 'Cancel',
			action: 'Cancel order',
			description: "Ask the warehouse to cancel an order's shipment. It is safe to repeat.",
			effect: 'writes',
			fields: findFields,
			options: findOptions,
			parse: readWantedOrder,
			execute: cancelOrder,
		}),
	],
};
