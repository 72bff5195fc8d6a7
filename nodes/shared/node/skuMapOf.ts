import type { IExecuteFunctions } from 'n8n-workflow';

import { remember } from '../base/values';
import { readSkuMap, type SkuMap } from '../orders/skuMap';
import type { Item } from './item';

const mapsByRun = new WeakMap<IExecuteFunctions, Map<string, SkuMap>>();

/** The item's SKU Map. A map can be long, so a run of a node reads each distinct one once. */
export function skuMapOf({ context, options: { skuMap } }: Item): SkuMap {
	const maps = remember(mapsByRun, context, () => new Map<string, SkuMap>());
	return remember(maps, JSON.stringify([skuMap]), () => readSkuMap(skuMap));
}
