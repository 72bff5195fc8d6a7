import type { IDataObject } from 'n8n-workflow';

import type { Problem } from '../../../base/problem';
import { readTextList } from '../../../input/text';
import { skuAsTyped, skuMatcher, unknownAmong, unknownSkusProblem } from '../../../orders/skus';
import type { ApiClient } from '../../api/client';
import type { Stock } from '../../api/types';
import { Catalogue } from '../../catalogue';

const MOST_LOOK_UPS = 50;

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
