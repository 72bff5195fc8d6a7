import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording, settle } from '../../shared/base/problem';
import type { Body } from '../../shared/node/customBody';
import type { Sendable } from '../../shared/node/guards/withinRun';
import type { Run } from '../../shared/node/run';
import { referenceIn } from '../../shared/orders/marker';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { Shipment } from '../../shared/warehouse/api/types';
import { createDraft, deleteDraft, readPart, writePart } from './draft';
import type { ShipmentKind } from './kinds';
import { notesBodyOption } from './notes';
import { compareAddress, compareItems, droppedProblem } from './readBack';
import { submit, type ReadyDraft } from './submit';

/** What one kind of shipment puts into its draft. */
export interface DraftContents {
	/** Tells two shipments apart. */
	summary: unknown;
	address?: Body;
	/** Checks what can be checked without writing, and gives the body for the items. */
	prepareItems(run: Run, warehouseId: string): Promise<Body>;
	/** Gets the stored items, in the order they were sent. */
	finish?(api: ApiClient, draftId: string, items: IDataObject[]): Promise<void>;
}

export interface NewShipment extends Sendable {
	kind: ShipmentKind;
	warehouseId: string;
	notes?: Body;
	draft: DraftContents;
}

async function fillDraft(
	api: ApiClient,
	empty: Shipment,
	{ kind, key, notes, draft: { address, finish } }: NewShipment,
	items: Body,
): Promise<ReadyDraft> {
	const { id } = empty;
	let shipment = empty;
	if (notes) {
		await writePart(api, kind, id, 'notes', notes);
		shipment = { ...(await api.get<Shipment>(recordRoute(routes.shipments, id))), id };
		const isKept = key ? referenceIn(shipment.notes) === key : shipment.notes;
		if (!isKept) throw droppedProblem('the notes', notesBodyOption.displayName);
	}
	if (address) {
		await writePart(api, kind, id, 'shipping-address', address);
		const stored = compareAddress(address, await readPart(api, kind, id, 'shipping-address'));
		if (stored.status === 'dropped') throw stored.problem;
	}
	await writePart(api, kind, id, 'items', items);
	const stored = compareItems(items, await readPart(api, kind, id, 'items'));
	if (stored.status === 'dropped') throw stored.problem;
	await finish?.(api, id, stored.entries);
	return { kind, shipment, sent: { address, items }, isOurs: true };
}

/** Deletes the draft, and adds to the cause what became of it. */
async function abandon(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	{ message, advice, facts }: Problem,
): Promise<Problem> {
	const deletion = await settle(async () => await deleteDraft(api, kind, id));
	if (deletion.status === 'done') {
		const plain = { ...facts, kind: undefined };
		return new Problem(`${message}. Nothing was shipped, and the draft was deleted`, advice, plain);
	}
	return new Problem(
		`${message}. Nothing was shipped, but draft "${id}" could not be deleted`,
		`${advice} Remove the draft with Delete Draft.`,
		{ ...facts, kind: 'draftLeft' },
	);
}

/** Takes the steps of the table in docs/ordering-safely.md, in its order. */
export async function ship(run: Run, wanted: NewShipment): Promise<IDataObject> {
	const { api, whileOpen } = run;
	const { kind, reference, warehouseId } = wanted;
	const existing = reference && (await whileOpen.find(kind.type, reference));
	if (existing) return { ...existing, outcome: 'duplicate', duplicate: true, reference };

	const items = await wanted.draft.prepareItems(run, warehouseId);
	const draft = await createDraft(api, kind, warehouseId);
	const ready = await rewording(
		async () => await fillDraft(api, draft, wanted, items),
		async (problem) => await abandon(api, kind, draft.id, problem),
	);

	const submission = await submit(run, ready);
	switch (submission.status) {
		case 'submitted': {
			const { shipment } = submission;
			whileOpen.rememberSubmitted(shipment, reference);
			return { ...shipment, outcome: 'created', duplicate: false, ...(reference && { reference }) };
		}
		case 'notSubmitted':
			if (!submission.isDraftLeft) throw submission.problem;
			throw await abandon(api, kind, draft.id, submission.problem);
		case 'unknown':
			if (reference) whileOpen.rememberDoubt(reference, submission.problem);
			throw submission.problem;
	}
}
