// The ways in which one row can hold several items.

import { columnsSpelled, type Candidates } from './candidates';
import type { Format } from './format';
import { wordsOf } from './headerWords';
import { numberedItems, type ItemColumns, type ItemRole } from './numberedColumns';
import type { Role } from './roles';
import { isMereDetail } from './topics';

/** The roles that say nothing of a row with several items. */
export const OF_ITEM: Role[] = [
	'sku',
	'quantity',
	'product',
	'quantityOwed',
	'quantityShipped',
	'quantityRefunded',
];

/** Items written out in one cell, as "sku:LAMP|quantity:2". */
export interface Packing {
	/** The words of the header of such a column. */
	header: RegExp;
	between?: RegExp;
	parts: Record<ItemRole, RegExp>;
}

/** Where in a row an item may be. */
export type Slot =
	| { kind: 'columns'; columns: ItemColumns }
	| { kind: 'packed'; column: number; packing: Packing }
	/** The header is the SKU. `isSure` is off where it may also be a question of a survey. */
	| { kind: 'unitsOfSku'; column: number; isSure: boolean };

const PACKINGS: Packing[] = [
	// WebToffee
	{
		header: /^line item \d+$/,
		parts: {
			sku: /(?:^|\|)sku:([^|]*)/g,
			quantity: /(?:^|\|)quantity:([^|]*)/g,
			product: /^name:([^|]*)/g,
		},
	},
	// BigCommerce
	{
		header: /^product details$/,
		between: /\|\s*(?=Product ID:)/,
		parts: {
			sku: /Product SKU:(.*?)(?=, Product [A-Z]|$)/gs,
			quantity: /Product Qty:([^,]*)/g,
			product: /Product Name:(.*?)(?=, Product [A-Z]|$)/gs,
		},
	},
];

const WRITTEN_AS_SKU = /^([^\p{Ll} ]+|\S*[\d_-]\S*)$/u;

interface Found {
	format: Format;
	names: string[];
	keys: string[];
	candidates: Candidates;
	chosen: Role[];
}

export function columnsOf(slot: Slot): number[] {
	if (slot.kind !== 'columns') return [slot.column];
	return Object.values(slot.columns).filter((column) => column !== undefined);
}

function packedSlots(names: string[], free: number[]): Slot[] {
	return free.flatMap((column) => {
		const packing = PACKINGS.find(({ header }) => header.test(wordsOf(names[column])));
		return packing ? { kind: 'packed', column, packing } : [];
	});
}

/** The columns after an export's own are its SKUs, and so is any other that is written like one. */
function skuSlots({ format, names, keys }: Found, free: number[]): Slot[] {
	const { skusAfter = [], own } = format;
	const lastOwn = Math.max(...skusAfter.flatMap((name) => columnsSpelled(keys, name)));
	// Unless someone has rewritten all headers so.
	const canTell = /\p{Ll}.* /u.test(names[lastOwn]);
	return free.flatMap((column) => {
		const name = names[column];
		const words = wordsOf(name);
		const isSure = canTell && WRITTEN_AS_SKU.test(name);
		const isSku = isSure || (column > lastOwn && !own?.test(words) && !isMereDetail(words));
		return isSku ? { kind: 'unitsOfSku', column, isSure } : [];
	});
}

/** Nothing for the usual table, with one item in each row. `named` are the user's own slots. */
export function slotsIn(found: Found, named: Slot[]): Slot[] {
	const { format, names, keys, candidates, chosen } = found;
	const ofOrder = new Set(
		[...candidates].flatMap(([role, columns]) => (OF_ITEM.includes(role) ? [] : columns)),
	);
	const free = keys.flatMap((key, column) => (key && !ofOrder.has(column) ? column : []));
	const firstOf = (role: Role): number | undefined => candidates.get(role)?.[0];
	const sku = firstOf('sku');
	if (format.skusAfter && sku === undefined) return [...named, ...skuSlots(found, free)];

	const chosenColumns = new Map(
		chosen.filter((role) => OF_ITEM.includes(role)).map((role) => [role, firstOf(role) ?? 0]),
	);
	const items = numberedItems(names, free, chosenColumns);
	const isPlain = items.length === 1 && sku !== undefined && candidates.has('quantity');
	if (isPlain && named.length === 0) return [];
	if (items.length === 0 && sku === undefined) return [...named, ...packedSlots(names, free)];
	if (items.length === 0 && named.length > 0) items.push({ sku, quantity: firstOf('quantity') });
	return [...items.map((columns): Slot => ({ kind: 'columns', columns })), ...named];
}
