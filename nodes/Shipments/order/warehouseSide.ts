// All that Order → Create asks of the warehouse about one order.

import { settle } from '../../shared/base/problem';
import type { Run } from '../../shared/node/run';
import type { Identity } from '../../shared/orders/identity';
import type { Parcel } from '../../shared/orders/parcel';
import type { Shipment } from '../../shared/warehouse/api/types';
import { handIn, type Receipt } from '../../shared/warehouse/intake';
import { DEFAULT_SEARCH_LIMIT, orderKey, type Search } from '../../shared/warehouse/sentOrders';

export type OpenShipment = Shipment | 'none' | 'unknown';

const keysOf = ({ id }: Identity): string[] => [orderKey.number(id)];

/** Looks among the open shipments, and then among the closed ones. */
export async function searchFor({ sentOrders }: Run, identity: Identity): Promise<Search> {
	return await sentOrders.search(
		keysOf(identity),
		DEFAULT_SEARCH_LIMIT,
		(found) => found.length > 0,
	);
}

/** An order that must not go may have gone already. */
export async function openShipmentOf(
	{ sentOrders }: Run,
	identity: Identity,
): Promise<OpenShipment> {
	const open = await settle(async () => await sentOrders.amongOpen(keysOf(identity)));
	return open.status === 'done' ? (open.value[0]?.shipment ?? 'none') : 'unknown';
}

/**
 * The open shipments are read only once the intake has called an order a duplicate. So new orders
 * cost a request each, and catching up costs one read for all the orders that were sent before.
 */
export async function sendUnlessKnown(
	run: Run,
	parcel: Parcel,
): Promise<Receipt | { status: 'known'; search: Search }> {
	const { sentOrders } = run;
	// A heading could be a customer's text in a shipment from before markers, so it proves nothing.
	const found = sentOrders
		.amongOpenIfRead(keysOf(parcel.identity))
		.filter(({ marker }) => marker.form === 'order');
	if (found.length > 0) return { status: 'known', search: { found, isCutShort: false } };

	const receipt = await handIn(run, parcel);
	if (receipt.status === 'created') {
		const id = String(receipt.reply.shipmentId);
		sentOrders.rememberCreated({ id, status: 'pending', notes: parcel.note } as Shipment);
	}
	return receipt;
}
