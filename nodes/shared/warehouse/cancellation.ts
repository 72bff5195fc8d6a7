import type { IDataObject } from 'n8n-workflow';

import { Problem, settle } from '../base/problem';
import type { ApiClient } from './api/client';
import { recordRoute, routes, type Route } from './api/routes';
import type { Shipment } from './api/types';
import { PICK_AND_PACK, SMALL_PARCEL } from './openShipments';

const ROUTE_OF_TYPE = new Map([
	[PICK_AND_PACK, routes.pickAndPack],
	[SMALL_PARCEL, routes.smallParcel],
]);

export interface Cancellation {
	outcome: 'cancelRequested' | 'alreadyCancelled' | 'tooLate';
	shipment: Shipment;
}

/** For a shipment that is not pending. */
export function cancellationOf(shipment: Shipment): Cancellation {
	const isCancelled = shipment.status === 'pending_cancel' || shipment.status === 'cancelled';
	return { outcome: isCancelled ? 'alreadyCancelled' : 'tooLate', shipment };
}

function cancelRoute({ type }: Shipment, id: string): Route {
	const route = ROUTE_OF_TYPE.get(type);
	if (route) return recordRoute(route, id, 'cancel');
	throw new Problem(
		`Shipment "${id}" is of type ${type}, which the API cannot cancel`,
		'Only outbound Pick & Pack and small parcel shipments can be cancelled from here. Contact 3PLGuys.',
	);
}

export async function requestCancellation(api: ApiClient, id: string): Promise<Cancellation> {
	const read = async (): Promise<Shipment> => await api.get(recordRoute(routes.shipments, id));
	const before = cancellationOf(await read());
	if (before.outcome === 'alreadyCancelled') return before;
	const route = cancelRoute(before.shipment, id);
	if (before.shipment.status !== 'pending') return before;
	const reply = await settle(async () => await api.write('POST', route));
	if (reply.status === 'done') {
		const shipment = reply.value.status === undefined ? await read() : (reply.value as Shipment);
		return { outcome: 'cancelRequested', shipment };
	}
	// The reply was lost, or the shipment moved on since it was read.
	const { kind } = reply.problem;
	const mayHaveMoved = kind === 'outcomeUnknown' || kind === 'refused';
	const shipment = mayHaveMoved ? await read().catch(() => undefined) : undefined;
	if (!shipment || shipment.status === 'pending') throw reply.problem;
	const after = cancellationOf(shipment);
	const isOurs = kind === 'outcomeUnknown' && after.outcome === 'alreadyCancelled';
	return isOurs ? { outcome: 'cancelRequested', shipment } : after;
}

/** A shipment whose cancellation was asked for already is returned as it is. */
export async function cancelShipment(api: ApiClient, id: string): Promise<IDataObject> {
	const { outcome, shipment } = await requestCancellation(api, id);
	if (outcome !== 'tooLate') return shipment;
	throw new Problem(
		`Shipment "${id}" cannot be cancelled: its status is ${shipment.status}, not pending`,
		shipment.status === 'draft' ? 'Use Delete Draft.' : 'Contact 3PLGuys.',
	);
}
