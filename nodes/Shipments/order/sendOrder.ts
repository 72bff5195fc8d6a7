// The last step of an order's way, and the only one that speaks to the warehouse about it.

import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording, settle } from '../../shared/base/problem';
import { unlessSentDifferently } from '../../shared/node/guards/withinExecution';
import type { Item } from '../../shared/node/item';
import type { Run } from '../../shared/node/run';
import type { Parcel } from '../../shared/orders/parcel';
import { REASONS } from '../../shared/orders/reasons';
import type { Shipment } from '../../shared/warehouse/api/types';
import { handIn } from '../../shared/warehouse/intake';
import {
	DEFAULT_SEARCH_LIMIT,
	orderKey,
	type Search,
	type SentOrder,
} from '../../shared/warehouse/sentOrders';
import { namingOrder, type DecidedOrder } from './decidedOrder';
import { duplicateResult, linesResult, orderResult, stoppedResult } from './orderResult';

const SAFE_TO_REPEAT = 'Sending this order again is safe: 3PLGuys takes it only once.';

const HINTS: Record<string, string | undefined> = {
	held: 'Some orders are held: see "reason" and "message". A held order goes only when it is offered to this node again.',
	skipped: 'Some orders were skipped, and will not ship: see "reason" and "message".',
	duplicate:
		'3PLGuys already had some of these orders, and added nothing to them. They have "duplicate" set to true.',
	ready: 'Dry Run is on, so nothing was sent. The orders that would go have the outcome "ready".',
};
const LEFT_OUT_HINT = 'Some lines that are still owed were left out: see "leftOut".';
const OWED_BY_OTHERS = ['otherService', 'otherLocation', 'notAssigned', 'noSku'];

/** A heading could be a customer's text in a shipment from before markers, so it proves nothing. */
const isProof = ({ marker }: SentOrder): boolean => marker.form === 'order';

async function searchFor({ sentOrders }: Run, { identity }: DecidedOrder): Promise<Search> {
	const keys = [orderKey.number(identity.id)];
	return await sentOrders.search(keys, DEFAULT_SEARCH_LIMIT, (found) => found.length > 0);
}

async function rehearse(run: Run, order: DecidedOrder, parcel: Parcel): Promise<IDataObject> {
	const search = await searchFor(run, order);
	if (search.found.length > 0) return duplicateResult(order, parcel, search, false);
	const doubt = search.isCutShort && { searchCutShort: true };
	return { outcome: 'ready', address: { ...parcel.address }, ...linesResult(order), ...doubt };
}

/**
 * The open shipments are read only once the intake has called an order a duplicate. So new orders
 * cost a request each, and catching up costs one read for all the orders that were sent before.
 */
async function send(run: Run, order: DecidedOrder, parcel: Parcel): Promise<IDataObject> {
	const { sentOrders } = run;
	const known = sentOrders.amongOpenIfRead([orderKey.number(order.identity.id)]).filter(isProof);
	if (known.length > 0)
		return duplicateResult(order, parcel, { found: known, isCutShort: false }, false);

	const receipt = await handIn(run, parcel);
	const { reportsDecisions } = order.version;
	if (receipt.status === 'created') {
		const id = String(receipt.reply.shipmentId);
		sentOrders.rememberCreated({ id, status: 'pending', notes: parcel.note } as Shipment);
		return { ...receipt.reply, outcome: 'created', ...(reportsDecisions && linesResult(order)) };
	}
	const { reply, replyLost } = receipt;
	if (!reportsDecisions)
		return { ...reply, ...duplicateResult(order, parcel, undefined, replyLost) };
	if (replyLost) sentOrders.forgetOpen();
	// The order is at the warehouse whether or not its shipment can be found.
	const search = await searchFor(run, order).catch(() => ({ found: [], isCutShort: true }));
	const result = duplicateResult(order, parcel, search, replyLost);
	return { ...reply, ...result, shipmentId: result.shipmentId ?? reply.shipmentId ?? null };
}

/** An order that must not go may have gone already. */
async function withOpenShipment(run: Run, order: DecidedOrder, says: string): Promise<IDataObject> {
	const keys = [orderKey.number(order.identity.id)];
	const open = await settle(async () => await run.sentOrders.amongOpen(keys));
	return stoppedResult(
		says,
		open.status === 'done' ? (open.value[0]?.shipment ?? 'none') : 'unknown',
	);
}

async function carryOut(run: Run, order: DecidedOrder, item: Item): Promise<IDataObject> {
	const { decision, parcel, identity, version } = order;
	if ('stop' in decision) {
		const { says, mayFollowSending } = REASONS[decision.stop.kind];
		const text = `Order ${identity.reference} ${says(decision.stop)}`;
		const state = mayFollowSending
			? await withOpenShipment(run, order, text)
			: stoppedResult(text, 'none');
		return { outcome: decision.outcome, reason: decision.stop.kind, ...state };
	}
	if (!parcel) {
		if (!version.reportsDecisions) return { outcome: 'nothingToShip' };
		const text = `Order ${identity.reference} has no line for 3PLGuys to ship`;
		const wasEmptied = decision.leftOut.some(({ reason }) => reason !== 'noShipping');
		const state = wasEmptied
			? await withOpenShipment(run, order, text)
			: stoppedResult(text, 'none');
		return { outcome: 'nothingToShip', ...state, ...linesResult(order) };
	}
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
	const hint = HINTS[String(result.outcome)];
	if (hint) run.hints.add(hint);
	const { decision } = order;
	if (
		'leftOut' in decision &&
		decision.leftOut.some(({ reason }) => OWED_BY_OTHERS.includes(reason))
	) {
		run.hints.add(LEFT_OUT_HINT);
	}
	return { ...result, duplicate: result.outcome === 'duplicate', ...orderResult(order) };
}
