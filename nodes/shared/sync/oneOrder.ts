// Finds an order by the number that staff see, and plans it without doing anything.

import { Problem } from '../base/problem';
import { show } from '../input/text';
import type { Shop } from '../shops/shop';
import type { ApiClient } from '../warehouse/api/client';
import { Planner } from './look/planner';
import { ShipmentsSeen } from './look/shipmentsSeen';
import type { Plan } from './plan/steps';
import { isIntent, readRecord } from './record';
import type { PlanSettings } from './settings';

export async function planByReference(
	reference: string,
	shop: Shop,
	api: ApiClient,
	settings: PlanSettings,
): Promise<Plan | undefined> {
	const orders = await shop.byReference(reference);
	if (orders.length > 1) {
		throw new Problem(
			`${shop.name} has ${orders.length} orders with the number ${show(reference)}: ${orders.map(({ url }) => url).join(', ')}`,
			'It cannot be told which one is meant. Look at them in the shop.',
		);
	}
	if (orders.length === 0) return undefined;
	const seen = new ShipmentsSeen(api);
	await seen.readOpen();
	// Whatever sent it may have left no record, and the order may be long finished.
	const { attempts } = readRecord(orders[0]).record;
	if (attempts.length === 0 || attempts.some(isIntent)) await seen.fetch({ need: 'closed' });
	const planner = new Planner(seen, settings, false);
	planner.meet(orders);
	return await planner.readAndPlan(orders[0]);
}
