import { Problem } from '../../shared/base/problem';
import { checkLineCount, type Line } from '../../shared/input/lines';
import { readId } from '../../shared/input/text';
import { customBodyOption, readCustomBody } from '../../shared/node/customBody';
import type { Item } from '../../shared/node/item';
import { defineOperation, type Resource } from '../../shared/node/operation';
import { cartonItemsBody, itemsIn } from '../../shared/warehouse/api/guesses';
import { createAndSubmitOperation, type DraftContents } from '../drafts/createAndSubmit';
import { draftOperations, partOperations } from '../drafts/draftOperations';
import { readShipmentId, smallParcelKind as kind } from '../drafts/kinds';
import { linesFields, typedLines, type LinesSpec } from '../lines';
import { cartonLines, checkCartons, readCartonLine } from './cartonLines';
import { labelField, labelOptions, readLabel, uploadLabel, type Label } from './labels';

const itemsBodyOption = customBodyOption('itemsBody', 'Custom Items Body', 'the cartons');

const labelledCartons: LinesSpec = {
	...cartonLines,
	columns: [...cartonLines.columns, labelField],
	example: { ...cartonLines.example, labelField: 'data' },
};

function typedCartons(item: Item): Line[] {
	return checkLineCount(typedLines(item, cartonLines), 'Cartons');
}

async function readContents(item: Item): Promise<DraftContents> {
	const typed = typedCartons(item);
	const cartons = typed.map(readCartonLine);
	const body = readCustomBody(item, itemsBodyOption) ?? cartonItemsBody(cartons);
	if (itemsIn(body).length !== cartons.length) {
		throw new Problem(
			`Custom Items Body has ${itemsIn(body).length} items, but Cartons has ${cartons.length}`,
			'Labels go to the items by position, so list the same cartons in the same order in both.',
		);
	}
	const labels: Label[] = [];
	for (const line of typed) {
		labels.push(await readLabel(item, line.value('labelField'), line.label('Label')));
	}
	return {
		summary: body,
		async prepareItems(run, warehouseId) {
			await checkCartons(run, warehouseId, cartons);
			return body;
		},
		async finish(api, draftId, stored) {
			for (const [position, { id }] of stored.entries()) {
				const itemId = readId(id, `The ID that 3PLGuys gave carton ${position + 1}`);
				await uploadLabel(api, draftId, itemId, labels[position]);
			}
		},
	};
}

export const smallParcel: Resource = {
	value: 'smallParcel',
	name: 'Small Parcel (SPD)',
	operations: [
		createAndSubmitOperation({
			kind,
			description: 'Ship whole cartons with your own labels, for instance to Amazon FBA',
			inventoryScope: 'to pick cartons from the list and check their stock first',
			fields: linesFields(labelledCartons),
			options: [itemsBodyOption, ...labelOptions],
			readContents,
		}),
		...partOperations(kind, {
			part: 'items',
			name: 'Items',
			setDescription: 'Replace all cartons in a draft',
			extraScopes: { inventory: 'to pick cartons from the list' },
			fields: linesFields(cartonLines),
			options: [itemsBodyOption],
			readBody(item) {
				const body =
					readCustomBody(item, itemsBodyOption) ??
					cartonItemsBody(typedCartons(item).map(readCartonLine));
				return () => body;
			},
		}),
		defineOperation({
			value: 'uploadLabel',
			name: 'Upload Label',
			action: `Upload label to ${kind.noun}`,
			description: 'Attach a shipping label to one item of a draft',
			effect: 'writes',
			fields: [
				kind.locator,
				{
					displayName: 'Item ID',
					name: 'itemId',
					type: 'string',
					required: true,
					default: '',
					description: 'The ID of an entry that Get Items returns',
				},
				{ ...labelField, required: true },
			],
			options: labelOptions,
			parse: async (item) => ({
				shipmentId: readShipmentId(item),
				itemId: readId(item.parameter('itemId'), 'Item ID'),
				label: await readLabel(item, item.parameter('labelField'), 'Label'),
			}),
			execute: async ({ shipmentId, itemId, label }, { api }) => ({
				...(await uploadLabel(api, shipmentId, itemId, label)),
				shipmentId,
				itemId,
			}),
		}),
		...draftOperations(kind),
	],
};
