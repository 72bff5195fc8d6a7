import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording, settle } from '../../base/problem';
import { referenceIn } from '../../orders/marker';
import type { ApiClient } from '../api/client';
import { recordRoute, routes } from '../api/routes';
import type { Shipment } from '../api/types';
import { createDraft, deleteDraft, readPart, writePart } from './draft';
import type { DraftKind } from './kinds';
import { compareAddress, compareItems, droppedProblem } from './readBack';
import { submit, type Desk, type ReadyDraft } from './submit';

export interface NewShipment {
	kind: DraftKind;
	warehouseId: string;
	reference?: string;
	/** The reference in its normal spelling. */
	key?: string;
	notes?: object;
	address?: object;
	/** Checks what can be checked without writing, and gives the body for the items. */
	prepareItems(): Promise<object>;
	/** Gets the stored items, in the order they were sent. */
	finish?(api: ApiClient, draftId: string, items: IDataObject[]): Promise<void>;
}

async function fillDraft(
	api: ApiClient,
	empty: Shipment,
	{ kind, key, notes, address, finish }: NewShipment,
	items: object,
): Promise<ReadyDraft> {
	const { id } = empty;
	let shipment = empty;
	if (notes) {
		await writePart(api, kind, id, 'notes', notes);
		shipment = { ...(await api.get<Shipment>(recordRoute(routes.shipments, id))), id };
		const isKept = key ? referenceIn(shipment.notes) === key : shipment.notes;
		if (!isKept) throw droppedProblem('the notes', 'Custom Notes Body');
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
	kind: DraftKind,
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

/** Create and Submit. Nothing is written before all is checked, and a draft that fails is deleted. */
export async function ship(desk: Desk, wanted: NewShipment): Promise<IDataObject> {
	const { api, whileOpen } = desk;
	const { kind, reference, warehouseId } = wanted;
	const existing = reference && (await whileOpen.find(kind.type, reference));
	if (existing) return { ...existing, outcome: 'duplicate', duplicate: true, reference };

	const items = await wanted.prepareItems();
	const draft = await createDraft(api, kind, warehouseId);
	const ready = await rewording(
		async () => await fillDraft(api, draft, wanted, items),
		async (problem) => await abandon(api, kind, draft.id, problem),
	);

	const submission = await submit(desk, ready);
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
