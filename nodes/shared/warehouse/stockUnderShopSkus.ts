// The warehouse's stock under the shop's SKUs.

import type { IDataObject } from 'n8n-workflow';

import { pacer } from '../base/pace';
import type { SkuMap, SkuQuantity } from '../orders/skuMap';
import {
	skuAsTyped,
	skuMatcher,
	unknownAmong,
	unknownSkusProblem,
	type SkuMatch,
} from '../orders/skus';
import type { Stock } from './api/types';
import { unitsOnHand } from './availableStock';

interface Part {
	stock: Stock;
	quantity: number;
}

/** One product under another SKU, as against a bundle or a pack of several. */
function isAlias(parts: Array<{ quantity: number }>): boolean {
	return parts.length === 1 && parts[0].quantity === 1;
}

function canBeMade(parts: Part[], unitsOf: (stock: Stock) => number): number {
	const counts = parts.map(({ stock, quantity }) => Math.floor(unitsOf(stock) / quantity));
	return Math.max(0, Math.min(...counts));
}

function bundleStock(sku: string, parts: Part[]): IDataObject {
	const quantity = canBeMade(parts, unitsOnHand);
	const available = canBeMade(parts, (stock) => Number(stock.available));
	const times = parts.map(({ stock }) => Date.parse(stock.updatedAt));
	return {
		id: null,
		sku,
		name: parts.map((part) => `${part.quantity} × ${part.stock.name}`).join(', '),
		quantity,
		...('available' in parts[0].stock && { reserved: quantity - available, available }),
		archived: parts.some(({ stock }) => stock.archived),
		updatedAt: parts[times.indexOf(Math.max(...times))]?.stock.updatedAt,
	};
}

/** The record of a SKU in the map. `matches` has one entry for each of `wanted`. */
export function mappedStock(
	shopSku: string,
	wanted: SkuQuantity[],
	matches: Array<SkuMatch<Stock>>,
): IDataObject {
	// Two spellings in the map can be one product, and then take from the same stock.
	const byId = new Map<string, Part>();
	for (const [index, match] of matches.entries()) {
		if (match.status === 'unknown') throw unknownSkusProblem(unknownAmong(matches));
		const quantity = wanted[index].quantity + (byId.get(match.record.id)?.quantity ?? 0);
		byId.set(match.record.id, { stock: match.record, quantity });
	}
	const parts = [...byId.values()];
	return {
		...(isAlias(parts) ? { ...parts[0].stock, sku: shopSku } : bundleStock(shopSku, parts)),
		parts: parts.map(({ stock: { id, sku }, quantity }) => ({ id, sku, quantity })),
	};
}

/** The shop's SKUs for one product. Without any, it is not renamed. */
export function aliasesOf(map: SkuMap, stock: Stock): string[] {
	const sku = skuAsTyped(stock);
	return [...map].flatMap(([shopSku, parts]) =>
		isAlias(parts) && parts[0].sku === sku ? shopSku : [],
	);
}

/**
 * A record for each SKU in the map, then the products that it does not rename. An entry that names
 * an unknown product cannot ship, so it is out of stock: failing would leave every other figure stale.
 */
export async function shopStock(
	map: SkuMap,
	stock: Stock[],
	withAvailable: boolean,
): Promise<IDataObject[]> {
	if (map.size === 0) return stock;
	const match = skuMatcher(stock);
	const pace = pacer();
	const renamed = new Set<Stock>();
	const mapped: IDataObject[] = [];
	for (const [sku, wanted] of map) {
		const matches = wanted.map((part) => match(part.sku));
		const unknown = unknownAmong(matches);
		if (unknown.length > 0) {
			const reservation = withAvailable && { reserved: 0, available: 0 };
			const warning = unknownSkusProblem(unknown).message;
			mapped.push({ id: null, sku, name: null, quantity: 0, ...reservation, warning });
		} else {
			mapped.push(mappedStock(sku, wanted, matches));
			if (isAlias(wanted) && matches[0].status === 'found') renamed.add(matches[0].record);
		}
		await pace();
	}
	// A product whose own SKU the map gives to something else is not what the shop sells under it.
	const unmapped = stock.filter((record) => !renamed.has(record) && !map.has(skuAsTyped(record)));
	return [...mapped, ...unmapped];
}
