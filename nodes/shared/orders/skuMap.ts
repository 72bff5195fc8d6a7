import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { isObject, remember } from '../base/values';
import { optionalJson } from '../input/json';
import { readWholeNumber } from '../input/numbers';
import { isBlank, requiredText, show } from '../input/text';

export interface SkuQuantity {
	sku: string;
	quantity: number;
}

/** For each of the shop's SKUs, the warehouse's products that one unit of it is. */
export type SkuMap = ReadonlyMap<string, SkuQuantity[]>;

const COLUMNS = ['shopsku', 'sku', 'quantity'];

/** A sheet's headers come in any spelling, and n8n's `.all()` wraps each row in `json`. */
function cellsOf(row: IDataObject): unknown[] {
	const cells = Object.entries(isObject(row.json) ? row.json : row);
	const named = (column: string): unknown[] =>
		cells.find(([header]) => header.replace(/[^a-z]/gi, '').toLowerCase() === column) ?? [];
	const [shopSku, sku, quantity] = COLUMNS.map((column) => named(column)[1]);
	// A bundle whose "Qty" went unread would ship one of each.
	return [shopSku, sku, quantity ?? named('qty')[1]];
}

function isBlankEntry(row: unknown): boolean {
	if (!isObject(row)) return isBlank(row);
	const cells = { ...(isObject(row.json) ? row.json : row) };
	// Google Sheets and Data Tables add these to every row.
	for (const added of ['row_number', 'id', 'createdAt', 'updatedAt']) delete cells[added];
	return Object.values(cells).every(isBlank);
}

function contradiction(what: string): Problem {
	return new Problem(
		`SKU Map contradicts itself: ${what}`,
		'Give each pair of shopSku and sku once, with the SKU at 3PLGuys under sku.',
	);
}

/** The map is applied once, so a chain is fine. A circle means that entries were typed backwards. */
function assertNoCircle(map: SkuMap): void {
	const cleared = new Set<string>();
	const follow = (path: string[], shopSku: string): void => {
		if (path.includes(shopSku)) throw contradiction([...path, shopSku].map(show).join(' → '));
		if (cleared.has(shopSku)) return;
		for (const { sku } of map.get(shopSku) ?? []) {
			if (sku !== shopSku) follow([...path, shopSku], sku);
		}
		cleared.add(shopSku);
	};
	for (const shopSku of map.keys()) follow([], shopSku);
}

export function readSkuMap(value: unknown): SkuMap {
	const map = new Map<string, SkuQuantity[]>();
	for (const [index, row] of [optionalJson(value, 'SKU Map')].flat().entries()) {
		if (isBlankEntry(row)) continue;
		const label = (column: string): string => `${column} of entry ${index + 1} in SKU Map`;
		const [shopCell, skuCell, count] = isObject(row) ? cellsOf(row) : [];
		const shopSku = requiredText(shopCell, label('shopSku'));
		const sku = requiredText(skuCell, label('sku'));
		const parts = remember(map, shopSku, () => []);
		if (parts.some((part) => part.sku === sku)) {
			throw contradiction(`${show(shopSku)} is mapped to ${show(sku)} more than once`);
		}
		parts.push({ sku, quantity: isBlank(count) ? 1 : readWholeNumber(count, label('quantity')) });
	}
	assertNoCircle(map);
	return map;
}
