import type { ApiClient } from './api/client';
import { routes } from './api/routes';
import type { Shipment } from './api/types';

export const PICK_AND_PACK = 'outbound-pickpack';
export const SMALL_PARCEL = 'outbound-spd';

/** In the order a shipment takes them, so one that moves on between two lists is in the later. */
async function shipmentsIn(
	api: ApiClient,
	type: string,
	statuses: string[],
	pagesAtOnce?: number,
): Promise<Shipment[]> {
	const byId = new Map<string, Shipment>();
	for (const status of statuses) {
		for (const shipment of await api
			.scan<Shipment>(routes.shipments, { status, type }, { pagesAtOnce })
			.readAll()) {
			byId.set(shipment.id, shipment);
		}
	}
	return [...byId.values()];
}

/** Those that will ship unless someone acts. */
export async function liveShipments(api: ApiClient, type: string): Promise<Shipment[]> {
	return await shipmentsIn(api, type, ['pending', 'processing']);
}

/** A cancellation is only a request, and one that is turned down goes on to processing. */
export async function openPickAndPacks(api: ApiClient, pagesAtOnce?: number): Promise<Shipment[]> {
	return await shipmentsIn(
		api,
		PICK_AND_PACK,
		['pending', 'pending_cancel', 'processing'],
		pagesAtOnce,
	);
}
