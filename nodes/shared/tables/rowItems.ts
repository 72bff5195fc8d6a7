// The items of a row that can hold several, each as if it had a row of its own.

import { Problem } from '../base/problem';
import { show } from '../input/text';
import type { Cells, ItemCells } from './cells';
import { isYes, saysNothing } from './cellWords';
import type { Packing, Slot } from './layouts';
import type { ItemRole } from './numberedColumns';
import { isEmpty, textOf } from './table';

function unpacked(text: string, { parts }: Packing, label: string, place: string): ItemCells {
	const all = (role: ItemRole): string[] =>
		[...text.matchAll(parts[role])].map(([, value]) => value.trim());
	const [skus, quantities] = [all('sku'), all('quantity')];
	// A buyer's own words are in the same cell, and may look like a second SKU.
	if (skus.length > 1 || quantities.length !== 1) {
		throw new Problem(
			`${label} of ${place} does not give one SKU and one quantity for each item: ${show(text)}`,
			'Use the export as the shop gives it, or give SKU and Quantity a column each.',
		);
	}
	return {
		sku: [skus[0], `The SKU in ${label}`],
		quantity: [quantities[0], `The quantity in ${label}`],
		product: [all('product')[0], label],
	};
}

function itemsIn(slot: Slot, { row, table }: Cells): ItemCells[] {
	const { names } = table.header;
	const at = (column = -1): unknown => row.cells?.[column];
	const isVoid = (column?: number): boolean => saysNothing(textOf(at(column)).toLowerCase());
	if (slot.kind === 'columns') {
		const { sku = -1, quantity, product } = slot.columns;
		if (isVoid(sku) && isEmpty(at(product)) && isVoid(quantity)) return [];
		const quantityName =
			quantity === undefined ? `The quantity for ${names[sku]}` : names[quantity];
		return [
			{
				sku: [at(sku), names[sku]],
				quantity: [at(quantity), quantityName],
				product: [at(product), ''],
			},
		];
	}
	const name = names[slot.column];
	const text = textOf(at(slot.column));
	if (slot.kind === 'unitsOfSku') {
		const isAnswer = !slot.isSure && !/^\d+([.,]0+)?$/.test(text) && !isYes(text.toLowerCase());
		if (isAnswer || isVoid(slot.column)) return [];
		return [{ sku: [name, name], quantity: [at(slot.column), name], product: [undefined, ''] }];
	}
	const { between } = slot.packing;
	const pieces = between ? text.split(between) : [text];
	return pieces.filter(Boolean).map((piece) => unpacked(piece, slot.packing, name, row.place));
}

export function rowItems(cells: Cells, slots: Slot[]): Cells[] {
	const items = slots.flatMap((slot) => itemsIn(slot, cells));
	return items.map((item) => cells.withItem(item));
}
