import type { IDataObject } from 'n8n-workflow';

import { Problem, unless } from '../../base/problem';
import { isObject } from '../../base/values';
import type { ApiClient } from '../api/client';
import { itemsIn } from '../api/guesses';
import { jsonPayload } from '../api/payload';
import { recordRoute } from '../api/routes';
import type { Shipment } from '../api/types';
import type { DraftKind } from './kinds';

export type Part = 'notes' | 'items' | 'shipping-address';

export async function createDraft(
	api: ApiClient,
	kind: DraftKind,
	warehouseId: string,
): Promise<Shipment> {
	const route = { ...kind.route, subject: `warehouse "${warehouseId}"` };
	const draft = await unless(
		['outcomeUnknown'],
		api.write('POST', route, jsonPayload({ warehouseId })),
	);
	if (draft?.id !== undefined) return { ...draft, id: String(draft.id) } as Shipment;
	throw new Problem(
		`3PLGuys did not confirm the new draft. Nothing was shipped, but an empty draft may be left at warehouse "${warehouseId}"`,
		'Find it with Shipment → Get Many and the status Draft, and remove it with Delete Draft.',
		{ kind: 'draftLeft' },
	);
}

/** Gives false when the draft is not there, whether or not this call removed it. */
export async function deleteDraft(api: ApiClient, kind: DraftKind, id: string): Promise<boolean> {
	const route = recordRoute(kind.route, id);
	const deletion = api.send({ method: 'DELETE', route, repeatable: true });
	return (await unless(['notFound'], deletion)) !== undefined;
}

export async function readPart(
	api: ApiClient,
	kind: DraftKind,
	id: string,
	part: Part,
): Promise<unknown> {
	return await api.read(recordRoute(kind.route, id, part));
}

export async function writePart(
	api: ApiClient,
	kind: DraftKind,
	id: string,
	part: Part,
	body: object,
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
