// A look at only the orders that a webhook named. One fires for every change, our own included.

import { settleNow } from '../../base/problem';
import { stopsOf } from '../../orders/decide';
import type { Stop } from '../../orders/reasons';
import type { Shop, ShopOrder } from '../../shops/shop';
import type { ApiClient } from '../../warehouse/api/client';
import { isIntent, readRecord } from '../record';
import { MINUTE_MS, type SyncSettings } from '../settings';
import type { Look } from './lookAtShop';
import { Planner } from './planner';
import { ShipmentsSeen } from './shipmentsSeen';

const SENDING_MS = 5 * MINUTE_MS;

function stopsNow({ plain }: ShopOrder, { policy }: SyncSettings): Array<Stop['kind']> {
	const judging = settleNow(() =>
		stopsOf(plain, { ...policy, createdAfter: undefined }, Date.now()),
	);
	return judging.status === 'done' ? judging.value.map(({ kind }) => kind) : [];
}

/** The run that wrote its intent is on the way to the intake, and must not be raced there. */
function isBeingSent(order: ShopOrder, settings: SyncSettings): boolean {
	const { attempts } = readRecord(order).record;
	const isFresh = attempts.some(
		(attempt) => isIntent(attempt) && Date.now() - Date.parse(attempt.at) < SENDING_MS,
	);
	return isFresh && stopsNow(order, settings).every((kind) => kind === 'tooNew');
}

/** A record names its shipments, and a new order that only waits has none to cancel. */
function needsOpenShipments(order: ShopOrder, settings: SyncSettings): boolean {
	const { status, record } = readRecord(order);
	if (status === 'whole') return record.attempts.some(({ shipmentId }) => !shipmentId);
	const stops = stopsNow(order, settings);
	return !stops.includes('tooNew') || stops.some((kind) => kind !== 'tooNew' && kind !== 'unpaid');
}

export async function lookAtOrders(
	shop: Shop,
	api: ApiClient,
	settings: SyncSettings,
	ids: string[],
): Promise<Look> {
	const orders = (await shop.byIds(ids)).filter((order) => !isBeingSent(order, settings));
	const seen = new ShipmentsSeen(api);
	if (orders.some((order) => needsOpenShipments(order, settings))) await seen.readOpen();
	const planner = new Planner(seen, settings, !settings.dryRun);
	planner.meet(orders);
	return { orders, planner, concerns: [] };
}
