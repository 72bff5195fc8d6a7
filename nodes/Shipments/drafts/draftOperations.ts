import type { INodeProperties } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import { optionalParagraphs } from '../../shared/input/text';
import { readCustomBody, type Body } from '../../shared/node/customBody';
import type { Item } from '../../shared/node/item';
import { readLocator, warehouseLocator } from '../../shared/node/locators';
import { defineOperation, type Operation } from '../../shared/node/operation';
import type { Run } from '../../shared/node/run';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { itemsIn, notesBody } from '../../shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { Shipment } from '../../shared/warehouse/api/types';
import {
	createDraft,
	deleteDraft,
	partRecord,
	writePart,
	type Part,
} from '../../shared/warehouse/drafts/draft';
import { submit } from '../../shared/warehouse/drafts/submit';
import { cancelOperation } from '../cancel';
import { deskOf } from './desk';
import { readShipmentId, type ShipmentKind } from './kinds';
import { notesBodyOption, notesField } from './notes';

interface PartSpec {
	part: Part;
	name: 'Address' | 'Items' | 'Notes';
	setDescription: string;
	extraScopes?: Operation['extraScopes'];
	fields: INodeProperties[];
	options: INodeProperties[];
	/** Checks the item, and gives a way to make the body, which may take look-ups. */
	readBody(item: Item): (run: Run) => Body | Promise<Body>;
}

/** The Get and Set operations of one part of a shipment. */
export function partOperations(kind: ShipmentKind, spec: PartSpec): Operation[] {
	const { part, name } = spec;
	const what = name.toLowerCase();
	return [
		defineOperation({
			value: `get${name}`,
			name: `Get ${name}`,
			action: `Get ${what} of ${kind.noun}`,
			description: `Get the ${what} of a shipment or draft`,
			effect: 'reads',
			fields: [kind.locator],
			parse: readShipmentId,
			async execute(id, { api }) {
				const reply = await api.readShared(recordRoute(kind.route, id, part));
				const records = part === 'items' ? itemsIn(reply) : [reply];
				return records.map((record) => partRecord(id, part, record));
			},
		}),
		defineOperation({
			value: `set${name}`,
			name: `Set ${name}`,
			action: `Set ${what} of ${kind.noun}`,
			description: spec.setDescription,
			effect: 'writes',
			extraScopes: spec.extraScopes,
			fields: [kind.locator, ...spec.fields],
			options: spec.options,
			parse: (item) => ({ id: readShipmentId(item), makeBody: spec.readBody(item) }),
			execute: async ({ id, makeBody }, run) =>
				partRecord(id, part, await writePart(run.api, kind, id, part, await makeBody(run))),
		}),
	];
}

async function requireDraft(api: ApiClient, kind: ShipmentKind, id: string): Promise<Shipment> {
	const shipment = await api.get<Shipment>(recordRoute(routes.shipments, id));
	if (shipment.status === 'draft' && shipment.type === kind.type) return { ...shipment, id };
	throw new Problem(
		`Shipment "${id}" is not a draft of this kind: it is ${shipment.status}, of type ${shipment.type}`,
		'Check the ID and the Resource. To stop a pending shipment, use Cancel.',
	);
}

/** The operations that are the same for both kinds. */
export function draftOperations(kind: ShipmentKind): Operation[] {
	return [
		defineOperation({
			value: 'createDraft',
			name: 'Create Draft',
			action: `Create draft ${kind.noun}`,
			description: 'Start an empty draft. Nothing ships until it is submitted.',
			effect: 'writes',
			extraScopes: { locations: 'to pick the warehouse from the list' },
			fields: [warehouseLocator],
			parse: (item) => readLocator(item.parameter('warehouseId'), 'Warehouse'),
			execute: async (warehouseId, { api }) => await createDraft(api, kind, warehouseId),
		}),
		...partOperations(kind, {
			part: 'notes',
			name: 'Notes',
			setDescription: 'Replace the notes of a shipment or draft, including any reference in them',
			fields: [notesField],
			options: [notesBodyOption],
			readBody(item) {
				const body =
					readCustomBody(item, notesBodyOption) ??
					notesBody(optionalParagraphs(item.parameter('notes'), 'Notes') ?? '');
				return () => body;
			},
		}),
		defineOperation({
			value: 'submit',
			name: 'Submit',
			action: `Submit draft ${kind.noun}`,
			description: 'Hand a draft to the warehouse. The shipment gets a new ID.',
			effect: 'ships',
			fields: [kind.locator],
			parse: readShipmentId,
			async execute(id, run) {
				const shipment = await requireDraft(run.api, kind, id);
				const desk = deskOf(run);
				const submission = await submit(desk, { kind, shipment, isOurs: false });
				if (submission.status !== 'submitted') throw submission.problem;
				desk.whileOpen.rememberSubmitted(submission.shipment);
				return submission.shipment;
			},
		}),
		cancelOperation(kind.noun, kind.locator),
		defineOperation({
			value: 'deleteDraft',
			name: 'Delete Draft',
			action: `Delete draft ${kind.noun}`,
			description: 'Remove a draft that was not submitted',
			effect: 'writes',
			fields: [kind.locator],
			parse: readShipmentId,
			async execute(id, { api }) {
				await requireDraft(api, kind, id);
				await deleteDraft(api, kind, id);
				return { deleted: true };
			},
		}),
	];
}
