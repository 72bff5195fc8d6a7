import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Problem } from '../../shared/base/problem';
import { readTextList } from '../../shared/input/text';
import { skuAsTyped, skuMatcher, unknownAmong, unknownSkusProblem } from '../../shared/orders/skus';
import type { ApiClient } from '../../shared/warehouse/api/client';
import type { Stock } from '../../shared/warehouse/api/types';
import { Catalogue } from '../../shared/warehouse/catalogue';

const MOST_LOOK_UPS = 50;

export const skusFilter: INodeProperties = {
	displayName: 'SKUs',
	name: 'skus',
	type: 'string',
	default: '',
	placeholder: 'e.g. MUG-BLUE, MUG-RED',
	description: 'The products to watch, separated by commas. If empty, all are watched.',
};

export interface SkuFilter {
	skus: string[];
	isWatched(stock: Stock): boolean;
	/** A mistyped SKU would never fire. A few are looked up, so that publishing fails at once. */
	lookUpFew(api: ApiClient): Promise<void>;
	/** Those of the SKUs that none of the records has. */
	missingFrom(skus: string[], records: Stock[]): string[];
	unknown(skus: string[], records: Stock[]): Problem;
}

export function readSkuFilter(filters: IDataObject): SkuFilter {
	const skus = new Set(readTextList(filters.skus, 'SKUs').sort());
	return {
		skus: [...skus],
		isWatched: (stock) => skus.size === 0 || skus.has(skuAsTyped(stock)),
		async lookUpFew(api) {
			if (skus.size <= MOST_LOOK_UPS) await new Catalogue(api, true).requireAll([...skus]);
		},
		missingFrom: (wanted, records) =>
			wanted.length === 0
				? []
				: unknownAmong(wanted.map(skuMatcher(records))).map(({ sku }) => sku),
		unknown: (missing, records) =>
			unknownSkusProblem(unknownAmong(missing.map(skuMatcher(records)))),
	};
}
