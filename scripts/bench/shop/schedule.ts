import { Simulator } from '../../../test/simulator';
import { LARGE_PLAN } from '../../../test/simulator/rateLimits';
import { clock } from '../../../test/support/clock';
import type { ShopNode } from '../../../test/support/shopNode';
import { onEngine } from './engine';
import { MINUTE_MS, Trade, type ShopName } from './trade';

export const TICK_MS = 10 * MINUTE_MS;

export interface Run {
	/** The `action` of each item on Done. */
	actions: string[];
	/** What each request was for. */
	toWarehouse: string[];
	toShop: string[];
}

/** The Shop node with its default settings, on a schedule of ten minutes. */
export class Schedule {
	private readonly node: ShopNode;
	private lastTick = Date.now();

	constructor(
		Node: typeof ShopNode,
		readonly trade: Trade,
		jobs: string[],
	) {
		this.node = new Node(trade.standIn.shop, trade.sim, { jobs });
		this.node.parameters.options = {};
	}

	async run(): Promise<Run> {
		const { sim, standIn } = this.trade;
		const [warehouseFrom, shopFrom] = [sim.log.length, standIn.log.length];
		const { done, attention, error, executionId } = await this.node.sync();
		const [trouble] = error ? [error] : attention;
		if (trouble) throw new Error(`Sync said: ${trouble.message}`);
		this.node.executions.delete(String(Number(executionId) - 1));
		return {
			actions: done.map(({ action }) => action),
			toWarehouse: sim.log.slice(warehouseFrom).map(({ signature }) => signature),
			toShop: standIn.log.slice(shopFrom),
		};
	}

	async tick(afterMs = TICK_MS): Promise<Run> {
		this.lastTick = Math.max(this.lastTick + afterMs, Date.now());
		clock.skip(this.lastTick - Date.now());
		return await this.run();
	}

	/** Sells this many orders, and runs until all are pending at the warehouse. */
	async fill(count: number): Promise<void> {
		await this.trade.sell(count);
		while ((await this.run()).actions.includes('send'));
		if (!(await this.trade.areOrdersRight())) throw new Error('The open orders were not all sent');
		this.lastTick = Date.now();
	}
}

/** Gives the work a new shop and a new warehouse, with no limit on requests. */
export async function withSchedule(
	name: ShopName,
	{ skuCount, jobs }: { skuCount: number; jobs: string[] },
	work: (schedule: Schedule) => Promise<void>,
): Promise<void> {
	await onEngine(async (Node) => {
		const trade = new Trade(name, await Simulator.start());
		trade.sim.rateLimits.setPlan(LARGE_PLAN);
		try {
			await trade.open(skuCount);
			await work(new Schedule(Node, trade, jobs));
		} finally {
			await Promise.all([trade.sim.stop(), trade.standIn.stop()]);
		}
	});
}

/** Such as "2 × readOrders, 1 × record". */
export function tally(requests: string[]): string {
	const counts = new Map<string, number>();
	for (const request of requests) {
		const kind = request.replace(/\/[a-z]+_\w{10}\b/, '/:id');
		counts.set(kind, (counts.get(kind) ?? 0) + 1);
	}
	return [...counts].map(([kind, count]) => `${count} × ${kind}`).join(', ');
}
