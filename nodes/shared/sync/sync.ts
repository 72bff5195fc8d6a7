import { settle } from '../base/problem';
import { apply } from './apply/apply';
import type { Sides } from './apply/batch';
import { checkWholeShop } from './look/checkWholeShop';
import { lookAtOrders } from './look/lookAtOrders';
import { lookAtShop } from './look/lookAtShop';
import type { SyncSettings } from './settings';
import { pushStock } from './stock/pushStock';

/** One run: look at both sides, work out afresh what each order needs, do it, and set the stock. */
export async function sync(sides: Sides, settings: SyncSettings): Promise<void> {
	const { shop, warehouse, report } = sides;
	const { jobs, orderIds } = settings;
	if (orderIds) {
		await apply(await lookAtOrders(shop, warehouse.api, settings, orderIds), sides, settings);
		return;
	}

	const levels = jobs.stock ? await settle(async () => await shop.readStock()) : undefined;
	const look = await lookAtShop(shop, warehouse.api, settings);
	const plans = await apply(look, sides, settings);
	if (jobs.orders) await checkWholeShop(look, plans, settings, report);
	if (levels) await pushStock(levels, look, plans, sides, settings);
}
