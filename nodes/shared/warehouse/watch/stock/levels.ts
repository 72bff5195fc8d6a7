import type { Stock } from '../../api/types';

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
