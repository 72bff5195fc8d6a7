import type { IDataObject } from 'n8n-workflow';

import type { ApiClient } from '../shared/api/client';
import { recordRoute, routes } from '../shared/api/routes';
import type { Shipment } from '../shared/api/types';
import { attempt, Problem } from '../shared/problem';
import { pickAndPackKind, smallParcelKind } from './drafts/kinds';

function isCancelled({ status }: Shipment): boolean {
	return status === 'pending_cancel' || status === 'cancelled';
}

/** Asks for a cancellation. A shipment for which one was asked already is returned as it is. */
export async function cancelShipment(api: ApiClient, id: string): Promise<IDataObject> {
	const read = async (): Promise<Shipment> => await api.get(recordRoute(routes.shipments, id));
	const shipment = await read();
	if (isCancelled(shipment)) return shipment;
	const route = [pickAndPackKind, smallParcelKind].find(
		({ type }) => type === shipment.type,
	)?.route;
	if (!route) {
		throw new Problem(
			`Shipment "${id}" is of type ${shipment.type}, which the API cannot cancel`,
			'Only outbound Pick & Pack and small parcel shipments can be cancelled from here. Contact 3PLGuys.',
		);
	}
	if (shipment.status !== 'pending') {
		throw new Problem(
			`Shipment "${id}" cannot be cancelled: its status is ${shipment.status}, not pending`,
			shipment.status === 'draft' ? 'Use Delete Draft.' : 'Contact 3PLGuys.',
		);
	}
	const reply = await attempt(
		async () => await api.write('POST', recordRoute(route, id, 'cancel')),
	);
	if (!(reply instanceof Problem)) return reply.status === undefined ? await read() : reply;
	const after = reply.facts.outcomeUnknown ? await attempt(read) : reply;
	if (after instanceof Problem || !isCancelled(after)) throw reply;
	return after;
}
