// The last step of an order's way: carrying out what was decided.

import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording } from '../../shared/base/problem';
import { unlessSentDifferently } from '../../shared/node/guards/withinExecution';
import type { Item } from '../../shared/node/item';
import type { Run } from '../../shared/node/run';
import type { Parcel } from '../../shared/orders/parcel';
import { REASONS, type Stop } from '../../shared/orders/reasons';
import { namingOrder, type DecidedOrder } from './decidedOrder';
import { hintsFor } from './orderHints';
import { duplicateResult, linesResult, orderResult, stoppedResult } from './orderResult';
import { openShipmentOf, searchFor, sendUnlessKnown } from './warehouseSide';

const SAFE_TO_REPEAT = 'Sending this order again is safe: 3PLGuys takes it only once.';

async function explainStop(run: Run, { identity }: DecidedOrder, stop: Stop): Promise<IDataObject> {
	const { says, mayFollowSending } = REASONS[stop.kind];
	const open = mayFollowSending ? await openShipmentOf(run, identity) : 'none';
	return { reason: stop.kind, ...stoppedResult(`Order ${identity.reference} ${says(stop)}`, open) };
}

async function rehearse(run: Run, order: DecidedOrder, parcel: Parcel): Promise<IDataObject> {
	const search = await searchFor(run, order.identity);
	if (search.found.length > 0) return duplicateResult(order, parcel, search, false);
	const doubt = search.isCutShort && { searchCutShort: true };
	return { outcome: 'ready', address: { ...parcel.address }, ...linesResult(order), ...doubt };
}

async function send(run: Run, order: DecidedOrder, parcel: Parcel): Promise<IDataObject> {
	const sent = await sendUnlessKnown(run, parcel);
	switch (sent.status) {
		case 'known':
			return duplicateResult(order, parcel, sent.search, false);
		case 'created':
			return { ...sent.reply, outcome: 'created', ...order.reporting.created(order) };
		case 'duplicate':
			return { ...sent.reply, ...(await order.reporting.duplicate(run, order, parcel, sent)) };
	}
}

async function carryOut(run: Run, order: DecidedOrder, item: Item): Promise<IDataObject> {
	const { decision, parcel, identity, reporting } = order;
	if ('stop' in decision) {
		return { outcome: decision.outcome, ...(await explainStop(run, order, decision.stop)) };
	}
	if (!parcel) return { outcome: 'nothingToShip', ...(await reporting.nothingToShip(run, order)) };
	const explain = ({ message, advice, facts }: Problem): Problem =>
		namingOrder(new Problem(message, `${advice} ${SAFE_TO_REPEAT}`, facts), identity, order.place);
	if (order.dryRun) return await rewording(async () => await rehearse(run, order, parcel), explain);
	return await unlessSentDifferently(
		item,
		order,
		async () => await rewording(async () => await send(run, order, parcel), explain),
	);
}

export async function sendOrder(order: DecidedOrder, run: Run, item: Item): Promise<IDataObject> {
	const result = await carryOut(run, order, item);
	for (const hint of hintsFor(order, String(result.outcome))) run.hints.add(hint);
	return { ...result, duplicate: result.outcome === 'duplicate', ...orderResult(order) };
}
