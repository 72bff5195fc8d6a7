// Reads the node's parameters.

import { Problem } from '../shared/base/problem';
import { isObject, objectsIn } from '../shared/base/values';
import { optionalDate } from '../shared/input/dates';
import { optionalJson } from '../shared/input/json';
import { hasValue, locatorValue } from '../shared/input/locator';
import { optionalDuration, readWholeNumber } from '../shared/input/numbers';
import {
	isBlank,
	optionalChoice,
	optionalText,
	readFlag,
	readTextList,
} from '../shared/input/text';
import { readLimits } from '../shared/node/connection';
import type { Item } from '../shared/node/item';
import { readPolicy } from '../shared/orders/policy';
import { readSkuMap, type SkuMap } from '../shared/orders/skuMap';
import type { Shop, ShopSettings } from '../shared/shops/shop';
import type { PlanSettings, SyncSettings } from '../shared/sync/settings';
import { DEFAULTS } from './options';
import { platformOf } from './platform';

function durationOr(initial: number, value: unknown, label: string): number {
	return isBlank(value) ? initial : (optionalDuration(value, label) ?? 0);
}

function readBothSkuMaps({ options: { skuMap, skuMapRows } }: Item): SkuMap {
	const rows = objectsIn(isObject(skuMapRows) && skuMapRows.row);
	// A row that was added and left alone has only its quantity.
	const typed = rows.map((row) => (isBlank(row.shopSku) && isBlank(row.sku) ? {} : row));
	return readSkuMap([...typed, ...[optionalJson(skuMap, 'SKU Map')].flat()]);
}

export function readPlanSettings(item: Item, createdAfter?: string): PlanSettings {
	const { options } = item;
	const holdMinutes = isBlank(options.holdMinutes) ? DEFAULTS.holdMinutes : options.holdMinutes;
	const locationId = locatorValue(item.parameter('locationId')) as string | undefined;
	return {
		platform: platformOf(item.context),
		policy: readPolicy({ ...options, holdMinutes, createdAfter, locationId }, item.timeZone),
		skuMap: readBothSkuMaps(item),
		onChange:
			optionalChoice(options.onChange, 'When an Order Changes', ['replace', 'tell']) === 'tell'
				? 'tell'
				: 'replace',
		stuckAfterHours: durationOr(
			DEFAULTS.stuckAfterHours,
			options.stuckAfterHours,
			'Stuck After Hours',
		),
	};
}

/** Nothing for the whole shop. Anyone can call a webhook, so what is no ID names no order. */
export function readOrderIds(items: Item[]): string[] | undefined {
	const given = items.map(({ options }) => options.orderId);
	if (given.some(isBlank)) return undefined;
	const platform = platformOf(items[0].context);
	return [...new Set(given.flatMap((id) => platform.orderIdIn(String(id).trim()) ?? []))];
}

function readJobs(item: Item): SyncSettings['jobs'] {
	const jobs = readTextList(item.parameter('jobs'), 'Jobs').map((job) =>
		optionalChoice(job, 'Jobs', ['orders', 'stock']),
	);
	if (jobs.length === 0) throw new Problem('Jobs is empty', 'Choose Orders, Stock or both.');
	return { orders: jobs.includes('orders'), stock: jobs.includes('stock') };
}

export function readSyncSettings(item: Item): SyncSettings & { stockEveryMinutes: number } {
	const { safetyStock, stockEveryMinutes } = item.options;
	const startDate = optionalDate(item.parameter('startDate'), 'Start Date', item.timeZone);
	if (!startDate) {
		throw new Problem(
			'Start Date is empty',
			'Choose the moment from which orders go to 3PLGuys through this node. Older ones are never sent.',
		);
	}
	if (platformOf(item.context).locations && !hasValue(item.parameter('locationId'))) {
		throw new Problem('Location is empty', 'Choose the location that stands for 3PLGuys.');
	}
	const dryRun = item.parameter('dryRun');
	return {
		...readPlanSettings(item, startDate),
		startDate,
		jobs: readJobs(item),
		// An expression that gives nothing must not start the shipping.
		dryRun: isBlank(dryRun) || readFlag(dryRun, 'Dry Run'),
		safetyStock: isBlank(safetyStock) ? 0 : readWholeNumber(safetyStock, 'Safety Stock', 0),
		stockEveryMinutes: durationOr(
			DEFAULTS.stockEveryMinutes,
			stockEveryMinutes,
			'Set Stock Every (Minutes)',
		),
	};
}

export async function openShop(
	item: Item,
	{ policy }: PlanSettings,
	writes: ShopSettings['writes'],
): Promise<Shop> {
	const { context, options } = item;
	return await platformOf(context).open(context, {
		channel: optionalText(options.channel, 'Channel'),
		locationId: policy.locationId,
		notifyCustomer: readFlag(options.notifyCustomer, 'Notify Customer'),
		extraStatuses: policy.extraStatuses,
		writes,
		limits: readLimits(options, DEFAULTS.maxWaitSeconds),
		stop: context.getExecutionCancelSignal(),
	});
}
