// What Order → Create says of an order. Version 1 says less, and has no `held` or `skipped`.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import type { Run } from '../../shared/node/run';
import { shopOrderOf } from '../../shared/orders/marker';
import type { Parcel } from '../../shared/orders/parcel';
import { REASONS } from '../../shared/orders/reasons';
import type { Receipt } from '../../shared/warehouse/intake';
import type { DecidedOrder, Reporting } from './decidedOrder';
import { duplicateResult, linesResult, stoppedResult } from './orderResult';
import type { Version } from './versions';
import { openShipmentOf, searchFor } from './warehouseSide';

const IN_VERSION_1: Reporting = {
	refuseUntold({ decision, reference }) {
		if (!('stop' in decision)) return;
		throw new Problem(
			`Order ${reference} ${REASONS[decision.stop.kind].says(decision.stop)}, so this run sent nothing`,
			'Filter such orders out before this node, or use a new Shipments node, which holds or skips them. If the order was sent earlier, its shipment goes on: Order → Cancel stops it.',
		);
	},
	always: () => ({}),
	created: () => ({}),
	duplicate: async (_run, order, parcel, { replyLost }) =>
		duplicateResult(order, parcel, undefined, replyLost),
	nothingToShip: async () => ({}),
};

async function duplicateWithItsShipment(
	run: Run,
	order: DecidedOrder,
	parcel: Parcel,
	{ reply, replyLost }: Receipt & { status: 'duplicate' },
): Promise<IDataObject> {
	if (replyLost) run.sentOrders.forgetOpen();
	// The order is at the warehouse whether or not its shipment can be found.
	const search = await searchFor(run, order.identity).catch(() => ({
		found: [],
		isCutShort: true,
	}));
	const result = duplicateResult(order, parcel, search, replyLost);
	return { ...result, shipmentId: result.shipmentId ?? reply.shipmentId ?? null };
}

const IN_FULL: Reporting = {
	refuseUntold() {},
	always: ({ identity }) => ({ shopOrder: shopOrderOf(identity) }),
	created: linesResult,
	duplicate: duplicateWithItsShipment,
	async nothingToShip(run, order) {
		const { decision, identity } = order;
		const wasEmptied =
			'leftOut' in decision && decision.leftOut.some(({ reason }) => reason !== 'noShipping');
		const open = wasEmptied ? await openShipmentOf(run, identity) : 'none';
		const says = `Order ${identity.reference} has no line for 3PLGuys to ship`;
		return { ...stoppedResult(says, open), ...linesResult(order) };
	},
};

export function reportingOf({ reportsDecisions }: Version): Reporting {
	return reportsDecisions ? IN_FULL : IN_VERSION_1;
}
