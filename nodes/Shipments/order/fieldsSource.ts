import type { INodeProperties } from 'n8n-workflow';

import { pacer } from '../../shared/base/pace';
import { asProblem, Problem, settle } from '../../shared/base/problem';
import {
	ADDRESS_LABELS,
	ADDRESS_PARTS,
	readAddress,
	type Address,
	type TypedAddress,
} from '../../shared/input/address';
import { checkLineCount, type Line } from '../../shared/input/lines';
import { readWholeNumber } from '../../shared/input/numbers';
import { optionalReference } from '../../shared/input/reference';
import {
	emptyProblem,
	isBlank,
	optionalParagraphs,
	optionalText,
	show,
} from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import { derivedIdentity, type Identity } from '../../shared/orders/identity';
import type { PlainLine, PlainOrder } from '../../shared/orders/plainOrder';
import { allowsInternational, readSkipSkus } from '../../shared/orders/policy';
import { readLine } from '../../shared/orders/readLine';
import { addressFields, typedAddress } from '../addressFields';
import { linesFields, quantityColumn, typedLines, type LinesSpec } from '../lines';
import type { Offer, OrderSource } from './offer';

const orderLines: LinesSpec = {
	noun: 'Line',
	columns: [
		{ displayName: 'SKU', name: 'sku', type: 'string', default: '', placeholder: 'e.g. MUG-BLUE' },
		quantityColumn('quantity', 'Quantity'),
	],
	example: { sku: 'MUG-BLUE', quantity: 2 },
};

export const typedOrderFields: INodeProperties[] = [
	{
		displayName: 'Combine Rows With the Same Reference',
		name: 'combineRows',
		type: 'boolean',
		noDataExpression: true,
		default: false,
		description:
			'Whether input items that share a reference are the lines of one order, as in a spreadsheet export',
	},
	...addressFields,
	...linesFields(orderLines),
	{
		displayName: 'Note',
		name: 'note',
		type: 'string',
		typeOptions: { rows: 2 },
		default: '',
		description: 'A message for the warehouse',
	},
];

function identify(item: Item): Identity {
	const reference = optionalReference(item.parameter('reference'), 'Reference');
	if (!reference) throw emptyProblem('Reference');
	return derivedIdentity(item.parameter('channel'), reference);
}

function blame(row: Item, error: unknown): Problem {
	const { message, advice } = asProblem(error);
	return new Problem(message, advice, { itemIndex: row.index });
}

function perRow<T>(rows: Item[], read: (row: Item) => T): T[] {
	return rows.map((row) => {
		try {
			return read(row);
		} catch (error) {
			throw blame(row, error);
		}
	});
}

function filledParts(row: Item): TypedAddress {
	return Object.fromEntries(Object.entries(typedAddress(row)).filter(([, part]) => !isBlank(part)));
}

/** Exports give the address on an order's first row only, or repeat it on each. */
function sharedAddress(rows: Item[]): TypedAddress {
	const typed: TypedAddress = Object.assign({}, ...perRow(rows, filledParts).reverse());
	if (rows.length === 1) return typed;
	const read = (parts: TypedAddress): Address =>
		readAddress(parts, ADDRESS_LABELS, allowsInternational(rows[0].options));
	const address = read(typed);
	perRow(rows.slice(1), (row) => {
		const own = read({ ...typed, ...filledParts(row) });
		const part = ADDRESS_PARTS.find((p) => own[p]?.toLowerCase() !== address[p]?.toLowerCase());
		if (!part) return;
		throw new Problem(
			`${ADDRESS_LABELS[part]} differs between the rows of one order: ${show(address[part])} and ${show(own[part])}`,
			'Correct the address, or give the rows different references.',
		);
	});
	return typed;
}

function translateLine(row: Item, line: Line): PlainLine {
	return readLine(line, () => {
		const quantity = line.value('quantity');
		const sku = optionalText(line.value('sku'), line.label('SKU')) ?? '';
		// A line that is left out, such as a gift card, need not have a quantity.
		if (readSkipSkus(row.options).includes(sku)) return { quantity: Number(quantity) || 1 };
		return { quantity: readWholeNumber(quantity, line.label('Quantity')), itemIndex: row.index };
	});
}

function orderFromRows(rows: Item[]): PlainOrder {
	return {
		identity: identify(rows[0]),
		states: [],
		readCreatedAt: () => undefined,
		readLines() {
			const lines = perRow(rows, (row) =>
				typedLines(row, orderLines).map((line) => translateLine(row, line)),
			);
			return checkLineCount(lines.flat(), 'Lines');
		},
		readAddress: () => ({ typed: sharedAddress(rows), labels: ADDRESS_LABELS }),
		readNote() {
			const notes = perRow(rows, (row) => optionalParagraphs(row.parameter('note'), 'Note'));
			return [...new Set(notes)].filter(Boolean).join('\n');
		},
	};
}

interface Group {
	rows: Item[];
	problem?: Problem;
}

function offerOf({ rows, problem }: Group): Offer {
	return {
		items: rows,
		read() {
			if (problem) throw problem;
			return orderFromRows(rows);
		},
	};
}

async function lacksAddress(row: Item): Promise<boolean> {
	const street = await settle(() => row.parameter('address1'));
	return street.status === 'done' && isBlank(street.value);
}

/** All rows with the same reference are one order, which goes whole or not at all. */
async function groupRows(items: Item[]): Promise<Group[]> {
	const groups = new Map<number | Item, Group>();
	const pace = pacer();
	let above: Group | undefined;
	for (const row of items) {
		await pace();
		const identity = await settle(() => identify(row));
		if (identity.status === 'done') {
			// Evaluated here, row by row, as an order of many rows is later read in one go.
			await settle(() => [typedAddress(row), typedLines(row, orderLines), row.parameter('note')]);
			above = groups.get(identity.value.id) ?? { rows: [] };
			groups.set(identity.value.id, above);
			above.rows.push(row);
		} else if (above && !row.isBlankRow && (await lacksAddress(row))) {
			// Without reference or address it reads as one more line of the order above.
			above.rows.push(row);
			above.problem ??= blame(row, identity.problem);
		} else {
			groups.set(row, { rows: [row], problem: identity.problem });
		}
	}
	return [...groups.values()];
}

export const fieldsSource: OrderSource = {
	async offers(items) {
		const combines = items[0].parameter('combineRows');
		const groups = combines ? await groupRows(items) : items.map((item) => ({ rows: [item] }));
		return groups.map(offerOf);
	},
};
