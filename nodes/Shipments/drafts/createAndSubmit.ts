import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import { normalReference, optionalReference } from '../../shared/input/reference';
import { optionalParagraphs } from '../../shared/input/text';
import { readCustomBody, type Body } from '../../shared/node/customBody';
import { unlessSentDifferently } from '../../shared/node/guards/withinExecution';
import { refuseConflicts, type Sendable } from '../../shared/node/guards/withinRun';
import type { Item } from '../../shared/node/item';
import { readLocator, warehouseLocator } from '../../shared/node/locators';
import { defineOperation, type Operation } from '../../shared/node/operation';
import type { Run } from '../../shared/node/run';
import { taskPerItem } from '../../shared/node/task';
import { defused, referenceLine } from '../../shared/orders/marker';
import { notesBody } from '../../shared/warehouse/api/guesses';
import { jsonPayload } from '../../shared/warehouse/api/payload';
import { ship, type NewShipment } from '../../shared/warehouse/drafts/ship';
import { deskOf } from './desk';
import type { ShipmentKind } from './kinds';
import { notesBodyOption, notesField } from './notes';

/** What one kind of shipment puts into its draft. */
export interface DraftContents extends Pick<NewShipment, 'address' | 'finish'> {
	/** Tells two shipments apart. */
	summary: unknown;
	/** Checks what can be checked without writing, and gives the body for the items. */
	prepareItems(run: Run, warehouseId: string): Promise<Body>;
}

interface Wanted extends Sendable, Pick<NewShipment, 'kind' | 'warehouseId' | 'notes'> {
	draft: DraftContents;
}

interface Spec {
	kind: ShipmentKind;
	description: string;
	inventoryScope: string;
	fields: INodeProperties[];
	options: INodeProperties[];
	readContents(item: Item): DraftContents | Promise<DraftContents>;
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

function readReference(item: Item): string | undefined {
	return optionalReference(item.parameter('reference'), 'Reference');
}

function keyOf(item: Item): string | undefined {
	const reference = readReference(item);
	return reference && normalReference(reference);
}

async function readNewShipment(item: Item, spec: Spec): Promise<Wanted> {
	const reference = readReference(item);
	const line = reference && referenceLine(reference);
	const text = [line, defused(optionalParagraphs(item.parameter('notes'), 'Notes') ?? '')]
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
	const draft = await spec.readContents(item);
	// Built here only to refuse an oversized body before the first write.
	jsonPayload(notes ?? {}, 'Notes');
	jsonPayload(draft.address ?? {}, 'The address');
	const contents = [warehouseId, draft.summary];
	return { kind: spec.kind, key: keyOf(item), reference, warehouseId, notes, draft, contents };
}

async function shipWanted(run: Run, { draft, ...wanted }: Wanted): Promise<IDataObject> {
	const prepareItems = async (): Promise<Body> => await draft.prepareItems(run, wanted.warehouseId);
	return await ship(deskOf(run), { ...wanted, ...draft, prepareItems });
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
			await refuseConflicts(
				await taskPerItem(items, async (item) => await readNewShipment(item, spec)),
				(await taskPerItem(items, keyOf)).map((key) =>
					key.status === 'done' ? key.value : undefined,
				),
				'Put all lines of a shipment into one item, or give each item its own reference.',
			),
		execute: async (wanted, run, item) =>
			await unlessSentDifferently(item, wanted, async () => await shipWanted(run, wanted)),
	});
}
