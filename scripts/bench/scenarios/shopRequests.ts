// What the Shop node's runs cost in requests. These need no n8n server.

import { isDeepStrictEqual } from 'node:util';

import { ShopifyStandIn } from '../../../test/shops/shopify';
import { clock } from '../../../test/support/clock';
import { range } from '../../../test/support/random';
import { target } from '../report';
import { tally, TICK_MS, withSchedule, type Run, type Schedule } from '../shop/schedule';
import { MINUTE_MS, SHOPS, type ShopName } from '../shop/trade';

type Limits = Record<'warehouse' | ShopName, number>;

const NAMES = Object.keys(SHOPS) as ShopName[];
const HOUR_MS = 60 * MINUTE_MS;
const SMALL = { skuCount: 40, jobs: ['orders'] };
const LARGE = { skuCount: 5000, jobs: ['orders', 'stock'] };

const limits = (warehouse: number, Shopify: number, WooCommerce: number): Limits => ({
	warehouse,
	Shopify,
	WooCommerce,
});

/** Each starts where the last ended. `open` orders are sent before the run that counts. */
const STORIES = [
	[
		{ label: 'quiet, 30 open', open: 30, most: limits(4, 3, 4) },
		{ label: '100 open, 5 new', open: 70, send: 5, most: limits(14, 6, 16) },
		{ label: '1,000 open, 5 new', open: 895, send: 5, most: limits(35, 10, 30) },
	],
	[
		{ label: '130 new', send: 130, most: limits(140, 15, 150) },
		{ label: '130 to mark', fulfil: 130, most: limits(140, 15, 200) },
	],
] as Array<Array<{ label: string; most: Limits; open?: number; send?: number; fulfil?: number }>>;

function requestTarget(to: string, requests: string[], most?: number): void {
	const text = `${requests.length} requests to ${to}`;
	if (most === undefined) return console.log(`         ${text}`);
	target(`${text}, at most ${most} (${tally(requests)})`, requests.length <= most);
}

const did = ({ actions }: Run, action: string, count: number): boolean =>
	actions.filter((each) => each === action).length === count;

/** Under the documented rule Shopify's pages are small, and only the work is a target. */
function chooseCostRule({ trade: { standIn } }: Schedule, isDocumented: boolean): void {
	if (standIn instanceof ShopifyStandIn) standIn.costRule = isDocumented ? 'documented' : 'fitted';
}

const VARIANTS = [
	...NAMES.map((name) => ({ name, title: name, isDocumented: false })),
	{ name: 'Shopify' as const, title: 'Shopify by the documented cost rule', isDocumented: true },
];

async function shopOrders(): Promise<void> {
	for (const { name, title, isDocumented } of VARIANTS) {
		for (const story of STORIES) {
			await withSchedule(name, SMALL, async (schedule) => {
				for (const { label, most, open = 0, send = 0, fulfil = 0 } of story) {
					console.log(`\n${title}: ${label}`);
					chooseCostRule(schedule, false);
					if (open > 0) await schedule.fill(open);
					chooseCostRule(schedule, isDocumented);
					// So that the new orders are placed after Sync has begun.
					clock.skip(HOUR_MS);
					await schedule.trade.sell(send);
					schedule.trade.forward(fulfil);
					const run = await schedule.tick();
					const actions = [...Array(send).fill('send'), ...Array(fulfil).fill('fulfil')];
					target(
						`${send} sent and ${fulfil} marked, each once`,
						isDeepStrictEqual(run.actions, actions) && (await schedule.trade.areOrdersRight()),
					);
					requestTarget('3PLGuys', run.toWarehouse, most.warehouse);
					requestTarget(name, run.toShop, isDocumented ? undefined : most[name]);
				}
			});
		}
	}
}

async function shopStock(): Promise<void> {
	const most = limits(150, 30, 100);
	for (const { name, title, isDocumented } of VARIANTS) {
		console.log(`\n${title}: both jobs, 5,000 SKUs, 12 changes, 1,000 open shipments`);
		await withSchedule(name, LARGE, async (schedule) => {
			await schedule.fill(1000);
			chooseCostRule(schedule, isDocumented);
			schedule.trade.restock(12);
			const run = await schedule.tick(HOUR_MS);
			target(
				'12 figures set, and all 5,000 right',
				did(run, 'setStock', 12) && (await schedule.trade.isStockRight()),
			);
			requestTarget('3PLGuys', run.toWarehouse, most.warehouse);
			requestTarget(name, run.toShop, isDocumented ? undefined : most[name]);
		});
	}
}

/** The most of these ascending times that lie within any one hour. */
function busiestHour(times: number[]): number {
	let first = 0;
	return times.reduce((most, time, last) => {
		while (time - times[first] >= HOUR_MS) first++;
		return Math.max(most, last - first + 1);
	}, 0);
}

async function shopDay(): Promise<void> {
	const ticks = (24 * HOUR_MS) / TICK_MS;
	for (const name of NAMES) {
		console.log(`\n${name}: a day of 1,008 orders, 5,000 SKUs, 1,000 open shipments`);
		await withSchedule(name, LARGE, async (schedule) => {
			const { trade } = schedule;
			await schedule.fill(1000);
			trade.sim.rateLimits.setPlan({});
			trade.sim.log = [];
			const runs: Run[] = [];
			const stockRightAt = [0];
			for (const tick of range(ticks)) {
				await trade.sell(7);
				trade.forward(7);
				trade.restock(2);
				runs.push(await schedule.tick());
				if (await trade.isStockRight()) stockRightAt.push(tick + 1);
			}
			target(
				'each run sent 7 and marked 7, each once',
				runs.every((run) => did(run, 'send', 7) && did(run, 'fulfil', 7)) &&
					(await trade.areOrdersRight()),
			);
			const gaps = stockRightAt.map((tick, index) => (stockRightAt[index + 1] ?? ticks) - tick);
			const minutes = (Math.max(...gaps) * TICK_MS) / MINUTE_MS;
			target(`all stock was right every ${minutes} minutes, at most 70`, minutes <= 70);
			const busiest = busiestHour(trade.sim.log.map(({ at }) => at));
			target(`${busiest} requests to 3PLGuys in the busiest hour, under 1,000`, busiest < 1000);
			requestTarget(
				`${name} in the day`,
				runs.flatMap(({ toShop }) => toShop),
			);
		});
	}
}

export const shopRequests = { shopOrders, shopStock, shopDay };
