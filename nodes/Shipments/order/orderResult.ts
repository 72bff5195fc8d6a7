// The fields of Order → Create's output.

import type { IDataObject } from 'n8n-workflow';

import { contentsCheck, type Parcel } from '../../shared/orders/parcel';
import type { PlainLine } from '../../shared/orders/plainOrder';
import type { Search } from '../../shared/warehouse/sentOrders';
import type { DecidedOrder } from './decidedOrder';
import type { OpenShipment } from './warehouseSide';

export function orderResult(order: DecidedOrder): IDataObject {
	const { identity, reporting, format, dryRun, unreadColumns } = order;
	const { reference, channel, id: orderId } = identity;
	const table = { ...(format && { format }), ...(dryRun && unreadColumns && { unreadColumns }) };
	return { reference, channel, orderId, ...reporting.always(order), ...table };
}

function shopLine({ id, sku, name, quantity }: PlainLine): IDataObject {
	return { id: id ?? null, sku: sku ?? null, name: name ?? null, quantity };
}

export function linesResult({ decision, parcel }: DecidedOrder): IDataObject {
	const { ours = [], leftOut = [] } = 'ours' in decision ? decision : {};
	return {
		lines: (parcel?.lines ?? []).map(({ sku, quantity }) => ({ sku, quantity })),
		shopLines: ours.map(shopLine),
		leftOut: leftOut.map((line) => ({ ...shopLine(line), reason: line.reason })),
	};
}

function duplicateWarning(replyLost: boolean, changed: boolean | null, status?: string): string {
	if (replyLost && !changed) {
		return 'The first reply was lost, so this run may be the one that made the shipment. There is only one.';
	}
	const warning = '3PLGuys already had this order. Nothing was added to it or changed.';
	if (status === 'cancelled' || status === 'pending_cancel') {
		return `${warning} Its shipment is cancelled, or about to be. To send it again, raise Attempt.`;
	}
	return changed ? `${warning} Its address or lines now differ from what was sent.` : warning;
}

/** Without a search, only what the intake itself says. */
export function duplicateResult(
	order: DecidedOrder,
	parcel: Parcel,
	search: Search | undefined,
	replyLost: boolean,
): IDataObject {
	if (!search)
		return { outcome: 'duplicate', replyLost, warning: duplicateWarning(replyLost, null) };
	const sent = search.found.find(({ marker }) => marker.form === 'order') ?? search.found.at(0);
	const changed =
		sent?.marker.form === 'order' ? sent.marker.check !== contentsCheck(parcel) : null;
	return {
		outcome: 'duplicate',
		shipmentId: sent?.shipment.id ?? null,
		status: sent?.shipment.status ?? null,
		changed,
		replyLost,
		warning: duplicateWarning(replyLost, changed, sent?.shipment.status),
		...(!sent && search.isCutShort && { searchCutShort: true }),
		// Otherwise they are not the lines that went.
		...(changed === false && linesResult(order)),
	};
}

/** Says of an order that this run does not send what is known of an earlier sending. */
export function stoppedResult(says: string, open: OpenShipment): IDataObject {
	if (open === 'none') return { message: `${says}, so this run sent nothing.` };
	if (open === 'unknown') {
		return {
			message: `${says}, so this run sent nothing. 3PLGuys could not be asked whether it has the order from an earlier run.`,
		};
	}
	const advice = open.status === 'pending_cancel' ? '' : ' It will ship unless it is cancelled.';
	return {
		message: `${says}, but was sent earlier: shipment "${open.id}" is ${open.status}.${advice}`,
		shipmentId: open.id,
		status: open.status,
	};
}
