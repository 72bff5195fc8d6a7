// Marks the units that have left as fulfilled.

import { Problem, settle } from '../../../base/problem';
import { fingerprint } from '../../../base/values';
import { withoutGid } from '../../../orders/identity';
import type { Mark, Marked } from '../../shop';
import type { Call, Payload } from '../api/types';
import { idOf, type OrderReader } from '../reading/orderReader';
import type { Order } from '../replies';
import { readyParts, type ShopifyOrder } from '../shopOrder';
import { assertReached, mutations, payloadOf, refused } from './results';

type Entry = Mark<ShopifyOrder>;

/** A repeat could mark further units of the same line, and mail the customer again. */
const FULFIL = mutations('Fulfil', true);
const BY_HAND = 'Open the order in Shopify, and mark what has left as fulfilled by hand.';

interface PartInput {
	fulfillmentOrderId: string;
	fulfillmentOrderLineItems: Array<{ id: string; quantity: number }>;
}

/** Nothing unless every unit has a place. No list is empty, which Shopify would take as "all". */
function placeUnits({ order, units }: Entry, location: string): PartInput[] | undefined {
	const left = new Map(Object.entries(units));
	// Progress was reported on those that the shipment was made from.
	const parts = readyParts(order.look.order, location).sort(
		(a, b) => Number(b.status === 'IN_PROGRESS') - Number(a.status === 'IN_PROGRESS'),
	);
	const inputs = parts.flatMap(({ id: fulfillmentOrderId, lineItems }) => {
		const lines = lineItems.nodes.flatMap(({ id, lineItem, remainingQuantity }) => {
			const wanted = left.get(withoutGid(lineItem.id)) ?? 0;
			const quantity = Math.min(wanted, remainingQuantity);
			if (quantity <= 0) return [];
			left.set(withoutGid(lineItem.id), wanted - quantity);
			return [{ id, quantity }];
		});
		return lines.length > 0 ? [{ fulfillmentOrderId, fulfillmentOrderLineItems: lines }] : [];
	});
	return inputs.length > 0 && [...left.values()].every((rest) => rest === 0) ? inputs : undefined;
}

function callFor(lineItemsByFulfillmentOrder: PartInput[], notifyCustomer: boolean): Call {
	return {
		text: 'fulfillmentCreate(fulfillment: $fulfillment) { fulfillment { id } userErrors { field message } }',
		variables: {
			fulfillment: ['FulfillmentInput!', { lineItemsByFulfillmentOrder, notifyCustomer }],
		},
	};
}

function standing({ cancelledAt, closedAt, fulfillmentOrders }: Order): string {
	const parts = fulfillmentOrders.nodes.map(({ id, status, assignedLocation, lineItems }) => [
		id,
		status,
		assignedLocation,
		lineItems.nodes.map((line) => [line.id, line.remainingQuantity]),
	]);
	return fingerprint([cancelledAt, closedAt, parts]);
}

/** A refusal has no code that tells an order that changed from one that cannot be marked. */
async function changedAmong(reader: OrderReader, marks: Entry[]): Promise<Entry[]> {
	const ids = marks.map(({ order }) => order.id);
	const read = await settle(async () => await reader.finished(await reader.byIds(ids)));
	if (read.status === 'failed') return [];
	const looks = new Map(read.value.map((look) => [idOf(look), look]));
	return marks.filter(({ order }) => {
		const now = looks.get(order.id);
		return !now || (!now.faults.rest && standing(now.order) !== standing(order.look.order));
	});
}

export async function markFulfilled(
	reader: OrderReader,
	marks: Entry[],
	{ location, notifyCustomer }: { location: string; notifyCustomer: boolean },
): Promise<Marked[]> {
	const placed = marks.flatMap((mark) => {
		const parts = mark.order.look.order.cancelledAt ? undefined : placeUnits(mark, location);
		return parts ? [{ mark, call: callFor(parts, notifyCustomer) }] : [];
	});
	const results = await reader.client.writeEach<Payload>(
		FULFIL,
		placed.map(({ call }) => call),
	);
	assertReached(results);

	const outcomes = new Map<Entry, Marked>();
	const turnedDown: Entry[] = [];
	placed.forEach(({ mark }, index) => {
		const payload = payloadOf(results[index]);
		if (payload instanceof Problem) outcomes.set(mark, { status: 'failed', problem: payload });
		else if (payload.userErrors.length === 0) outcomes.set(mark, { status: 'marked' });
		else {
			const problem = refused('mark the order as fulfilled', payload.userErrors, BY_HAND);
			outcomes.set(mark, { status: 'failed', problem });
			turnedDown.push(mark);
		}
	});
	for (const mark of await changedAmong(reader, turnedDown))
		outcomes.set(mark, { status: 'stale' });

	const problem = new Problem(
		'What has left is not all ready to be fulfilled at this location in Shopify',
		BY_HAND,
	);
	return marks.map((mark) => outcomes.get(mark) ?? { status: 'failed', problem });
}
