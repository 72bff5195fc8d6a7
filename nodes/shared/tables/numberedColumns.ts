// Items in numbered columns: "SKU 2" with "Qty 2", "Product Item 3 SKU" and so on.

import { remember } from '../base/values';
import { wordsOf } from './headerWords';
import { SHEET_ROLES, spelling, type Role } from './roles';

export type ItemRole = 'sku' | 'quantity' | 'product';
export type ItemColumns = Partial<Record<ItemRole, number>>;

/** By a header's spelling without its number. */
const STEMS: Array<[ItemRole, RegExp]> = [
	['sku', /^(line|order|products?|items?)*sku(code)?$/],
	['quantity', /^(line|order|products?|items?|sku)*(qty|quantity)$/],
	['product', /^(line|order|product|item)+(name|title)?$/],
];

export function stemOf(name: string): { stem: string; number: string } {
	const words = wordsOf(name);
	return { stem: spelling(words.replace(/\d+/, '')), number: /\d+/.exec(words)?.[0] ?? '' };
}

/**
 * The columns of each item, or nothing unless a numbered item has both a SKU and a quantity. `chosen`
 * are the columns that the user has named, whose numbered fellows hold the same.
 */
export function numberedItems(
	names: string[],
	free: number[],
	chosen: Map<Role, number>,
): ItemColumns[] {
	const chosenStems = new Map([...chosen].map(([role, at]) => [stemOf(names[at]).stem, role]));
	const rankOf = (column: number): number => {
		const { stem } = stemOf(names[column]);
		if (chosenStems.has(stem)) return -1;
		return SHEET_ROLES.get(stem)?.rank ?? (/(item|product)$/.test(stem) ? 1 : 0);
	};
	const byNumber = new Map<string, ItemColumns>();
	for (const column of [...chosen.values(), ...free]) {
		const { stem, number } = stemOf(names[column]);
		const role =
			chosenStems.get(stem) ??
			STEMS.find(([, look]) => look.test(stem))?.[0] ??
			SHEET_ROLES.get(stem)?.role;
		if (role !== 'sku' && role !== 'quantity' && role !== 'product') continue;
		const columns = remember(byNumber, number, (): ItemColumns => ({}));
		const rival = columns[role];
		if (rival === undefined || rankOf(column) < rankOf(rival)) columns[role] = column;
		// Which of the two is meant is for the user to say.
		else if (role !== 'product' && rankOf(column) === rankOf(rival)) return [];
	}
	const numbers = [...byNumber.keys()].sort((a, b) => Number(a) - Number(b));
	let hasNumberedPair = false;
	let hasFirst = false;
	const items = numbers.flatMap((number): ItemColumns[] => {
		const { sku, quantity, product } = byNumber.get(number) ?? {};
		// Beside "Qty 2", "Item 2" is all that there is to go by. Beside "Qty 1", "Qty" is a total.
		const isByName = sku === undefined && quantity !== undefined && (number || !byNumber.has('1'));
		const item = isByName ? { sku: product, quantity } : { sku, quantity, product };
		if (item.sku === undefined) return [];
		hasNumberedPair ||= number !== '' && quantity !== undefined;
		hasFirst ||= Number(number) <= 1;
		return [item];
	});
	// Where they begin at 2, the first item is in columns that were not recognised.
	return hasNumberedPair && hasFirst ? items : [];
}
