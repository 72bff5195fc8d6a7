import type { IDataObject } from 'n8n-workflow';

import { routes } from '../../shared/warehouse/api/routes';
import type { Stock } from '../../shared/warehouse/api/types';
import { levelOf, quantityIn } from '../../shared/warehouse/watch/stock/levels';
import { readSkuFilter, type SkuFilter } from '../../shared/warehouse/watch/stock/skuFilter';
import type { Movement, StockCursor } from '../../shared/warehouse/watch/stock/sweep';
import type { TriggerEvent, Watcher } from '../event';
import { checkStock, skusFilter, startStock } from './watchStock';

function toEvent({ stock, before, after }: Movement): IDataObject {
	const figures = (warehouseId?: string): IDataObject => {
		const [previousQuantity, quantity] = [before, after].map((l) => quantityIn(l, warehouseId));
		return { quantity, previousQuantity, change: quantity - previousQuantity };
	};
	const listed = stock.warehouses ?? [];
	// The reply may leave out a warehouse that has run empty.
	const emptied = before[1]
		.filter(([id]) => !listed.some((warehouse) => String(warehouse.id) === id))
		.map(([id]) => ({ id }));
	const warehouses = [...listed, ...emptied].map((held) => ({
		...held,
		...figures(String(held.id)),
	}));
	return { ...stock, ...figures(), warehouses };
}

function watch(filter: SkuFilter): Watcher<StockCursor> {
	return {
		settings: filter.skus,

		start: async (api, budget) => await startStock(api, budget, filter),

		async check(api, budget, previous) {
			const { movements, ...findings } = await checkStock(api, budget, filter, previous);
			return { ...findings, events: movements.map(toEvent) };
		},

		async sample(api) {
			const watched = (await api.list<Stock>(routes.productStock)).filter(filter.isWatched);
			const [stock] = watched.sort((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
			return stock && toEvent({ stock, before: levelOf(stock), after: levelOf(stock) });
		},
	};
}

export const stockChanged: TriggerEvent = {
	value: 'stockChanged',
	name: 'Stock Changed',
	description: "A product's quantity changes in any warehouse",
	fields: [],
	filters: [skusFilter],
	watch: ({ filters }) => watch(readSkuFilter(filters)),
};
