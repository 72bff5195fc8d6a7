import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { ApiClient } from '../../shared/api/client';
import { notesBody } from '../../shared/api/guesses';
import { jsonPayload } from '../../shared/api/payload';
import { recordRoute, routes } from '../../shared/api/routes';
import type { Shipment } from '../../shared/api/types';
import { normalReference, optionalReference } from '../../shared/input/reference';
import { optionalParagraphs } from '../../shared/input/text';
import { customBodyOption, readCustomBody, type Body } from '../../shared/node/customBody';
import type { Item } from '../../shared/node/item';
import { readLocator, warehouseLocator } from '../../shared/node/locators';
import { defineOperation, type Operation } from '../../shared/node/operation';
import { attempt, Problem } from '../../shared/problem';
import { planDistinct, unlessSentDifferently, type Keyed } from '../sameReference';
import { createDraft, deleteDraft, readPart, writePart } from './draft';
import type { ShipmentKind } from './kinds';
import { addressProblem, droppedProblem, matchItems } from './readBack';
import { referenceLine, referencesIn, References } from './references';
import { NotSubmitted, submitDraft, type ReadyDraft } from './submit';

/** What one kind of shipment puts into its draft. */
export interface Load {
	/** Tells two loads apart. */
	contents: unknown;
	address?: Body;
	/** Checks what can be checked without writing, and gives the body for the items. */
	prepareItems(api: ApiClient, warehouseId: string): Promise<Body>;
	/** Gets the stored items, in the order they were sent. */
	finish?(api: ApiClient, draftId: string, items: IDataObject[]): Promise<void>;
}

interface Request extends Keyed {
	warehouseId: string;
	notes?: Body;
	load: Load;
}

interface Spec {
	kind: ShipmentKind;
	description: string;
	inventoryScope: string;
	fields: INodeProperties[];
	options: INodeProperties[];
	readLoad(item: Item): Load | Promise<Load>;
}

const referenceField: INodeProperties = {
	displayName: 'Reference (Recommended)',
	name: 'reference',
	type: 'string',
	default: '',
	placeholder: 'e.g. 1042',
	hint: 'Stops a second shipment while the first is pending or processing, but not after that',
	description: 'Your own number for this shipment. It is kept in the first line of the notes.',
};

export const notesField: INodeProperties = {
	displayName: 'Notes',
	name: 'notes',
	type: 'string',
	typeOptions: { rows: 2 },
	default: '',
	description: 'A message for the warehouse',
};

export const notesBodyOption = customBodyOption('notesBody', 'Custom Notes Body', 'the notes');

function readReference(item: Item): string | undefined {
	return optionalReference(item.parameter('reference'), 'Reference');
}

function keyOf(item: Item): string | undefined {
	const reference = readReference(item);
	return reference && normalReference(reference);
}

async function readRequest(item: Item, spec: Spec): Promise<Request> {
	const reference = readReference(item);
	const line = reference && referenceLine(reference);
	const text = [line, optionalParagraphs(item.parameter('notes'), 'Notes')]
		.filter(Boolean)
		.join('\n');
	const notes = readCustomBody(item, notesBodyOption) ?? (text ? notesBody(text) : undefined);
	if (line && !JSON.stringify(notes).includes(JSON.stringify(line).slice(1, -1))) {
		throw new Problem(
			'Custom Notes Body does not hold the reference',
			`Begin the notes in it with ${line}, or leave Reference empty.`,
		);
	}
	const warehouseId = readLocator(item.parameter('warehouseId'), 'Warehouse');
	const load = await spec.readLoad(item);
	// Built here only to refuse an oversized body before the first write.
	jsonPayload(notes ?? {}, 'Notes');
	jsonPayload(load.address ?? {}, 'The address');
	const contents = [warehouseId, load.contents];
	return { key: keyOf(item), reference, warehouseId, notes, load, contents };
}

async function fillDraft(
	api: ApiClient,
	kind: ShipmentKind,
	draft: Shipment,
	{ key, notes, load }: Request,
	items: Body,
): Promise<ReadyDraft> {
	const { id } = draft;
	let shipment = draft;
	if (notes) {
		await writePart(api, kind, id, 'notes', notes);
		shipment = { ...(await api.get<Shipment>(recordRoute(routes.shipments, id))), id };
		const isKept = key ? referencesIn(shipment.notes).includes(key) : shipment.notes;
		if (!isKept) throw droppedProblem('the notes', notesBodyOption.displayName);
	}
	if (load.address) {
		await writePart(api, kind, id, 'shipping-address', load.address);
		const dropped = addressProblem(load.address, await readPart(api, kind, id, 'shipping-address'));
		if (dropped) throw dropped;
	}
	await writePart(api, kind, id, 'items', items);
	const stored = matchItems(items, await readPart(api, kind, id, 'items'));
	if (stored instanceof Problem) throw stored;
	await load.finish?.(api, id, stored);
	return { shipment, sent: { address: load.address, items }, isOurs: true };
}

async function abandon(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	cause: Problem,
): Promise<Problem> {
	const isLeft = (await attempt(async () => await deleteDraft(api, kind, id))) instanceof Problem;
	return new Problem(
		`${cause.message}. Nothing was shipped, ${isLeft ? `but draft "${id}" could not be deleted` : 'and the draft was deleted'}`,
		isLeft ? `${cause.advice} Remove the draft with Delete Draft.` : cause.advice,
		// A retry that went well would hide the draft that is left.
		{ ...cause.facts, outcomeUnknown: isLeft },
	);
}

async function ship(api: ApiClient, kind: ShipmentKind, request: Request): Promise<IDataObject> {
	const { reference, warehouseId, load } = request;
	const references = References.of(api, kind);
	const existing = reference && (await references.find(reference));
	if (existing) return { ...existing, outcome: 'duplicate', duplicate: true, reference };

	const items = await load.prepareItems(api, warehouseId);
	const draft = await createDraft(api, kind, warehouseId);
	const ready = await attempt(async () => await fillDraft(api, kind, draft, request, items));
	if (ready instanceof Problem) throw await abandon(api, kind, draft.id, ready);

	const shipment = await attempt(async () => await submitDraft(api, kind, ready));
	if (shipment instanceof NotSubmitted) throw shipment;
	if (shipment instanceof Problem && !shipment.facts.outcomeUnknown) {
		throw await abandon(api, kind, draft.id, shipment);
	}
	if (reference) references.note(reference, shipment);
	if (shipment instanceof Problem) throw shipment;
	return { ...shipment, outcome: 'created', duplicate: false, ...(reference && { reference }) };
}

export function createAndSubmitOperation(spec: Spec): Operation {
	return defineOperation({
		value: 'createAndSubmit',
		name: 'Create and Submit',
		action: `Create and submit ${spec.kind.noun}`,
		description: spec.description,
		effect: 'ships',
		extraScopes: {
			inventory: spec.inventoryScope,
			locations: 'to pick the warehouse from the list',
		},
		fields: [warehouseLocator, referenceField, ...spec.fields, notesField],
		options: [...spec.options, notesBodyOption],
		plan: async (items) =>
			await planDistinct(items, {
				keyOf,
				parse: async (item) => await readRequest(item, spec),
				advice: 'Put all lines of a shipment into one item, or give each item its own reference.',
			}),
		execute: async (request, api, item) =>
			await unlessSentDifferently(item, request, async () => await ship(api, spec.kind, request)),
	});
}
