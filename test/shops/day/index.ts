import type { IDataObject } from 'n8n-workflow';

import type { Execution } from '../../n8n/restClient';
import type { Stack } from '../../n8n/stack';
import { shipmentsOf } from '../customers';
import { attentionIn, Loop } from '../loop';
import type { Mailbox } from '../mailbox';
import type { StandIn } from '../standIn';
import type { Units } from '../testShop';
import { COUNTED, fillShelves, SKU_MAP } from './catalogue';
import { HOUR, PLAIN } from './stories';
import { Trade, type Case } from './trade';

const INTAKE = 'POST /v0/shopify/orders';

/** Plays a day against a shop's workflow, one run of the schedule an hour, and takes notes. */
export class Day {
	readonly trade: Trade;
	readonly loop: Loop;
	/** The Attention items of the runs that succeeded, and so sent their email. */
	readonly told: IDataObject[] = [];
	/** What the shop offered after each hour's run, and what there was. */
	readonly stockChecks: Array<{ offered: Units; available: Units }> = [];
	/** The mishaps that did take place, so that a test can tell that it was not spared them. */
	readonly mishaps = new Set<string>();
	private readonly announced = new Set<Case>();
	private readonly startDate = new Date(Date.now() - 150 * HOUR).toISOString();

	constructor(
		private readonly stack: Stack,
		private readonly standIn: StandIn,
		private readonly mailbox: Mailbox,
		seed: number,
	) {
		this.trade = new Trade(standIn.shop, stack.sim.org, seed);
		this.loop = new Loop(stack, standIn.shop, mailbox);
	}

	async play(): Promise<void> {
		await fillShelves(this.standIn.shop, this.stack.sim.org);
		await this.hour(110);
		await this.hour(16, () => this.overlappingRuns());
		await this.hour(16, () => this.kill());
		await this.hour(16, () => this.shopOutage());
		await this.hour(16, () => this.mailOutage());
		await this.hour(16, () => this.warehouseOutage());
		await this.hour(16, () => this.saleDuringPush());
		for (let n = 0; n < 8; n++) await this.hour(0);
		await this.loop.switchOff();
	}

	private async hour(newOrders: number, mishap?: () => Promise<void>): Promise<void> {
		const { trade, standIn } = this;
		await trade.passHour();
		await trade.workWarehouse();
		trade.moveStock();
		await trade.placeOrders(newOrders);
		await this.moveHoldWindow();
		await this.sendWebhooks();
		await mishap?.();
		const { error } = await this.run();
		if (error) throw new Error(`A run failed in good weather: ${error.message}`);
		const offered: Units = {};
		for (const sku of COUNTED) offered[sku] = Number(await standIn.shop.sellable(sku));
		this.stockChecks.push({ offered, available: trade.trulyAvailable() });
	}

	/** A shop cannot make its orders older, so the window is made to end half an hour before this hour. */
	private async moveHoldWindow(): Promise<void> {
		const holdMinutes = this.trade.hoursAgo * 60 + 30;
		await this.loop.switchOn({
			dryRun: false,
			startDate: this.startDate,
			options: {
				holdMinutes,
				skuMapRows: { row: SKU_MAP },
				stockEveryMinutes: 0,
				maxWaitSeconds: 1,
			},
		});
	}

	private async run(): Promise<Execution> {
		await this.loop.tick();
		return await this.takeNotes();
	}

	/** Gives the last run. */
	private async takeNotes(): Promise<Execution> {
		const runs = await this.loop.newRuns();
		this.told.push(...runs.filter(({ status }) => status === 'success').flatMap(attentionIn));
		return runs[runs.length - 1];
	}

	/** For orders that have ended while the warehouse has them: lost, sent once or sent twice. */
	private async sendWebhooks(): Promise<void> {
		for (const each of this.trade.cases) {
			const { isOver, order } = each.sale;
			if (!isOver || this.announced.has(each)) continue;
			this.announced.add(each);
			const isSent = shipmentsOf(this.stack.sim.org, order).length > 0;
			if (!isSent || !(await this.standIn.shop.view(order)).isOver) continue;
			const times = this.trade.deliveries();
			this.mishaps.add(`webhook delivered ${times} times`);
			for (let n = 0; n < times; n++) {
				await this.loop.sendWebhook(this.standIn.webhookBody(order));
				// One at a time: runs that overlap may tell a problem twice.
				await this.takeNotes();
			}
		}
	}

	/** Two runs start while the first is in the middle of sending, and one reply of the intake is lost. */
	private async overlappingRuns(): Promise<void> {
		const { sim } = this.stack;
		let others: Promise<unknown> | undefined;
		sim.onRequest = async ({ signature }) => {
			if (signature !== INTAKE || others) return undefined;
			others = Promise.all([this.loop.tick(), this.loop.tick()]);
			await this.loop.untilStarted(3);
			this.mishaps.add('overlapping runs');
			return { afterActing: true, connection: 'drop' };
		};
		await this.loop.tick();
		await others;
		sim.onRequest = undefined;
	}

	/** n8n is killed with orders sent and not recorded, and some leave before it is back. */
	private async kill(): Promise<void> {
		const { sim, server } = this.stack;
		const before = new Set(sim.org.shipments.keys());
		sim.onRequest = async ({ signature }) => {
			if (signature !== INTAKE || sim.org.shipments.size < before.size + 8) return;
			this.mishaps.add('killed while sending');
			await server.stop('SIGKILL');
		};
		await this.loop.tick().catch(() => undefined);
		sim.onRequest = undefined;
		const unrecorded = this.trade.cases.filter(
			({ story, sale }) =>
				story === PLAIN && shipmentsOf(sim.org, sale.order).some(({ id }) => !before.has(id)),
		);
		for (let n = 0; n < 2; n++) await this.trade.workWarehouse(unrecorded);
		if (unrecorded.length > 0) this.mishaps.add('left before it was recorded');
		await this.stack.restart();
		await this.moveHoldWindow();
	}

	/** The shop carries out one fulfilment without answering, and is then down for three more runs. */
	private async shopOutage(): Promise<void> {
		let isDown = false;
		this.standIn.onRequest = (purpose) => {
			if (isDown) return 'down';
			isDown = purpose === 'fulfil';
			if (isDown) this.mishaps.add('shop down while fulfilling');
			return isDown ? 'replyLost' : undefined;
		};
		for (let n = 0; n < 4; n++) await this.run();
		this.standIn.onRequest = undefined;
	}

	private async mailOutage(): Promise<void> {
		this.mailbox.isDown = true;
		await this.run();
		if (this.mailbox.refused > 0) this.mishaps.add('email refused');
		this.mailbox.isDown = false;
	}

	/** It begins in the middle of sending, and is over by the next run. */
	private async warehouseOutage(): Promise<void> {
		const { sim } = this.stack;
		let intakes = 0;
		sim.onRequest = ({ signature }) => {
			if (signature === INTAKE) intakes++;
			if (intakes <= 4) return undefined;
			this.mishaps.add('warehouse down while sending');
			return { status: 503 };
		};
		await this.run();
		sim.onRequest = undefined;
	}

	/** Arms the hour's run, so that the sale is in the figures that are checked after it. */
	private async saleDuringPush(): Promise<void> {
		this.trade.receive('SCARF', 50);
		this.standIn.onRequest = async (purpose) => {
			if (purpose !== 'pushStock') return;
			this.standIn.onRequest = undefined;
			await this.trade.place(PLAIN, { SCARF: 4 });
			this.mishaps.add('sale between reading and pushing');
		};
	}
}
