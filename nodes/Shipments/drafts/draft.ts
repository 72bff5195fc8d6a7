import type { IDataObject } from 'n8n-workflow';

import type { ApiClient } from '../../shared/api/client';
import { itemsIn } from '../../shared/api/guesses';
import { jsonPayload } from '../../shared/api/payload';
import { recordRoute } from '../../shared/api/routes';
import type { Shipment } from '../../shared/api/types';
import type { Body } from '../../shared/node/customBody';
import { attempt, Problem } from '../../shared/problem';
import { isObject } from '../../shared/values';
import type { ShipmentKind } from './kinds';

export type Part = 'notes' | 'items' | 'shipping-address';

export async function createDraft(
	api: ApiClient,
	kind: ShipmentKind,
	warehouseId: string,
): Promise<Shipment> {
	const route = { ...kind.route, subject: `warehouse "${warehouseId}"` };
	const draft = await attempt(
		async () => await api.write('POST', route, jsonPayload({ warehouseId })),
	);
	if (draft instanceof Problem && !draft.facts.outcomeUnknown) throw draft;
	if (!(draft instanceof Problem) && draft.id !== undefined) {
		return { ...draft, id: String(draft.id) } as Shipment;
	}
	throw new Problem(
		`3PLGuys did not confirm the new draft. Nothing was shipped, but an empty draft may be left at warehouse "${warehouseId}"`,
		'Find it with Shipment → Get Many and the status Draft, and remove it with Delete Draft.',
		{ outcomeUnknown: true },
	);
}

/** Gives false when the draft is not there, whether or not this call removed it. */
export async function deleteDraft(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
): Promise<boolean> {
	const route = recordRoute(kind.route, id);
	const result = await attempt(
		async () => await api.send({ method: 'DELETE', route, repeatable: true }),
	);
	if (!(result instanceof Problem)) return true;
	if (result.facts.status === 404) return false;
	throw result;
}

export async function readPart(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	part: Part,
): Promise<unknown> {
	return (await api.send({ method: 'GET', route: recordRoute(kind.route, id, part) })).body;
}

export async function writePart(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	part: Part,
	body: Body,
): Promise<unknown> {
	const route = recordRoute(kind.route, id, part);
	return (await api.send({ method: 'PUT', route, payload: jsonPayload(body) })).body;
}

/** A part's reply as one record, which names its shipment for the next step. */
export function partRecord(shipmentId: string, part: Part, reply: unknown): IDataObject {
	if (isObject(reply)) return { ...reply, shipmentId };
	if (part === 'items') return { items: itemsIn(reply), shipmentId };
	return typeof reply === 'string' ? { [part]: reply, shipmentId } : { shipmentId };
}
