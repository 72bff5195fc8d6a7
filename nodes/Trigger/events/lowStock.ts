import type { IDataObject } from 'n8n-workflow';

import { Problem, unless } from '../../shared/base/problem';
import { hasValue } from '../../shared/input/locator';
import { readWholeNumber } from '../../shared/input/numbers';
import { readLocator, warehouseLocator } from '../../shared/node/locators';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { routes } from '../../shared/warehouse/api/routes';
import type { Stock } from '../../shared/warehouse/api/types';
import { levelOf, quantityIn, type Level } from '../../shared/warehouse/watch/stock/levels';
import { readSkuFilter, type SkuFilter } from '../../shared/warehouse/watch/stock/skuFilter';
import type { Movement, StockCursor } from '../../shared/warehouse/watch/stock/sweep';
import type { TriggerEvent, Watcher } from '../event';
import { checkStock, skusFilter, startStock } from './watchStock';

/** A mistyped warehouse would never fire. Without the locations scope it cannot be checked. */
async function assertWarehouseExists(api: ApiClient, warehouseId: string): Promise<void> {
	const warehouses = await unless(['missingScope'], api.list(routes.warehouses));
	if (!warehouses || warehouses.some(({ id }) => String(id) === warehouseId)) return;
	throw new Problem(
		`3PLGuys could not find the warehouse "${warehouseId}"`,
		'Pick the warehouse from the list.',
	);
}

function watch(threshold: number, filter: SkuFilter, warehouseId?: string): Watcher<StockCursor> {
	const isLow = (level: Level): boolean => quantityIn(level, warehouseId) <= threshold;
	const toEvent = ({ stock, before, after }: Movement): IDataObject => ({
		...stock,
		watchedQuantity: quantityIn(after, warehouseId),
		previousWatchedQuantity: quantityIn(before, warehouseId),
		threshold,
		...(warehouseId && { warehouseId }),
	});

	return {
		settings: [threshold, filter.skus, warehouseId],

		async start(api, budget) {
			if (warehouseId) await assertWarehouseExists(api, warehouseId);
			return await startStock(api, budget, filter);
		},

		async check(api, budget, previous) {
			const { movements, mustSave, ...findings } = await checkStock(api, budget, filter, previous);
			const events = movements
				.filter(({ stock, before, after }) => !stock.archived && !isLow(before) && isLow(after))
				.map(toEvent);
			// A recovery that a restart made n8n forget would swallow the next alert.
			const hasRecovery = movements.some(({ before, after }) => isLow(before) && !isLow(after));
			return { ...findings, events, mustSave: mustSave || hasRecovery };
		},

		async sample(api) {
			for await (const page of api.scan<Stock>(routes.productStock)) {
				const stock = page.find((record) => filter.isWatched(record) && isLow(levelOf(record)));
				if (stock) return toEvent({ stock, before: levelOf(stock), after: levelOf(stock) });
			}
			return undefined;
		},
	};
}

export const lowStock: TriggerEvent = {
	value: 'lowStock',
	name: 'Low Stock',
	description: "A product's quantity falls to a threshold or below",
	fields: [
		{
			displayName: 'Threshold',
			name: 'threshold',
			type: 'number',
			typeOptions: { minValue: 0 },
			default: 10,
			hint: 'Fires once on falling to this number or below, and again only after rising above it',
		},
	],
	filters: [
		skusFilter,
		{
			...warehouseLocator,
			required: false,
			description: 'Count only the stock in this warehouse, not the total',
		},
	],
	watch: ({ filters, get }) =>
		watch(
			readWholeNumber(get('threshold'), 'Threshold', 0),
			readSkuFilter(filters),
			hasValue(filters.warehouseId) ? readLocator(filters.warehouseId, 'Warehouse') : undefined,
		),
};
