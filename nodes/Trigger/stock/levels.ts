import type { Stock } from '../../shared/api/types';

/** A product's total, and each warehouse that holds some as ID and quantity. */
export type Level = [total: number, warehouses: Array<[string, number]>];

export const NO_STOCK: Level = [0, []];

/** The same stock always gives the same level, however the reply orders its warehouses. */
export function levelOf({ quantity, warehouses = [] }: Stock): Level {
	const held = warehouses
		.filter((warehouse) => warehouse.quantity !== 0)
		.map(({ id, quantity: count }): [string, number] => [String(id), count]);
	return [quantity, held.sort(([a], [b]) => (a < b ? -1 : 1))];
}

/** The quantity in one warehouse, or in all. */
export function quantityIn([total, warehouses]: Level, warehouseId?: string): number {
	if (warehouseId === undefined) return total;
	return warehouses.find(([id]) => id === warehouseId)?.[1] ?? 0;
}

const LOOK_BACK_MS = 60_000;
/** Fewer than a page, so that an idle poll stays one request. */
const RECORDS_READ_AGAIN = 25;

/**
 * The next `updatedSince`. It is never later than the moment the reading began, as a product may
 * change after its page was read. It looks back where that is free, for changes stored late.
 */
export function nextSince(since: number, updateTimes: number[], readingBegan: number): number {
	const newestFirst = updateTimes.toSorted((a, b) => b - a);
	if (newestFirst.length === 0) return since;
	const crowded = newestFirst[RECORDS_READ_AGAIN] ?? -1;
	const lookBack = Math.max(newestFirst[0] - LOOK_BACK_MS, crowded + 1);
	return Math.max(since, Math.min(lookBack, readingBegan));
}

export function newestTimes(times: number[]): number[] {
	return times.toSorted((a, b) => b - a).slice(0, RECORDS_READ_AGAIN + 1);
}
