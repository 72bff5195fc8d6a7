import type { INodeProperties } from 'n8n-workflow';

import type { ApiClient } from '../../shared/warehouse/api/client';
import type { Budget } from '../../shared/warehouse/watch/budget';
import type { SkuFilter } from '../../shared/warehouse/watch/stock/skuFilter';
import {
	sweepStock,
	type Movement,
	type StockCursor,
} from '../../shared/warehouse/watch/stock/sweep';
import type { Findings } from '../event';

export const skusFilter: INodeProperties = {
	displayName: 'SKUs',
	name: 'skus',
	type: 'string',
	default: '',
	placeholder: 'e.g. MUG-BLUE, MUG-RED',
	description: 'The products to watch, separated by commas. If empty, all are watched.',
};

/** Begins the first pass, which takes the quantities that later ones are compared with. */
export async function startStock(
	api: ApiClient,
	budget: Budget,
	filter: SkuFilter,
): Promise<StockCursor> {
	await filter.lookUpFew(api);
	const empty = { since: 0, levels: [], unmetSkus: filter.skus };
	const { cursor, records } = await sweepStock(api, budget, empty, filter);
	if (cursor.unmetSkus && !cursor.unfinished) throw filter.unknown(cursor.unmetSkus, records);
	return cursor;
}

export async function checkStock(
	api: ApiClient,
	budget: Budget,
	filter: SkuFilter,
	previous: StockCursor,
): Promise<Omit<Findings<StockCursor>, 'events'> & { movements: Movement[] }> {
	const { cursor, movements, records } = await sweepStock(api, budget, previous, filter);
	const { unmetSkus, unfinished } = cursor;
	return {
		cursor,
		movements,
		// A quantity that was taken for the first time cannot be taken again once it has changed.
		mustSave: previous.knownUpTo === undefined,
		problem: unmetSkus && !unfinished ? filter.unknown(unmetSkus, records) : undefined,
	};
}
