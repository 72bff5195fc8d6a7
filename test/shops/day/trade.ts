import type { Organization, Product } from '../../simulator/organization';
import { range, seededRandom } from '../../support/random';
import { placeOrder, shipmentsOf, sum, unitsIn } from '../customers';
import type { TestShop, Units } from '../testShop';
import { atWarehouse, inShop, ON_SALE, STOCKED } from './catalogue';
import { Sale } from './sale';
import { HOUR, STORIES, type Story } from './stories';

export interface Case {
	story: Story;
	sale: Sale;
	/** In hours. */
	age: number;
}

const NEXT_STATUS: Record<string, string | undefined> = {
	pending: 'processing',
	processing: 'forwarded',
	pending_cancel: 'cancelled',
};

/** The customers, the shop's staff and the warehouse's staff, acting out the stories. */
export class Trade {
	readonly cases: Case[] = [];
	/** Orders that reached the warehouse while they had to wait. */
	readonly sentEarly = new Set<string>();
	/** The day is played quickly, in the past: this is how many hours ago it is now. */
	hoursAgo = 20;
	private readonly random: ReturnType<typeof seededRandom>;
	private readonly staged = new Set<string>();
	private deck: Story[] = [];

	constructor(
		private readonly shop: TestShop,
		private readonly org: Organization,
		seed: number,
	) {
		this.random = seededRandom(seed);
	}

	async placeOrders(count: number): Promise<void> {
		for (let n = 0; n < count; n++) {
			const lines = range(1 + this.random.below(3)).map(() => [
				this.random.pick(ON_SALE),
				2 + this.random.below(2),
			]);
			const story = this.draw();
			await this.place(story, story.basket ?? Object.fromEntries(lines));
		}
	}

	async place(story: Story, units: Units): Promise<void> {
		const street = `${this.cases.length + 1} Elm Street`;
		const order = await placeOrder(this.shop, units, {
			...story.details,
			address: { street, ...story.details?.address },
			placedAt: Date.now() - (this.hoursAgo + (story.hoursOld ?? 0)) * HOUR,
		});
		const sale = new Sale(this.shop, order, { street, units });
		await story.placed?.(sale);
		this.cases.push({ story, sale, age: 0 });
	}

	async passHour(): Promise<void> {
		this.hoursAgo--;
		for (const each of this.cases) {
			const { story, sale } = each;
			const isSent = shipmentsOf(this.org, sale.order).length > 0;
			if (isSent && !sale.whenDue) this.sentEarly.add(sale.order.number);
			each.age++;
			if (each.age === 1) await story.inHoldWindow?.(sale);
			if (each.age !== (story.released ? 3 : 1)) continue;
			await story.released?.(sale);
			sale.whenDue = sale.now;
		}
	}

	/** Each shipment meets what its story has for its status, or else moves on. */
	async workWarehouse(cases = this.cases): Promise<void> {
		const { org, staged } = this;
		for (const { story, sale } of cases) {
			const { whenPending, whenProcessing, whenCancelled } = story;
			const events = { pending: whenPending, processing: whenProcessing, cancelled: whenCancelled };
			for (const shipment of shipmentsOf(org, sale.order)) {
				const { status } = shipment;
				const event = events[status as keyof typeof events];
				const scene = `${sale.order.id} ${status}`;
				const next = NEXT_STATUS[status];
				if (event && !staged.has(scene)) {
					staged.add(scene);
					await event(sale, shipment, org);
				} else if (next && status !== story.restsAt) org.setStatus(shipment, next);
			}
		}
	}

	/** Goods arrive or are written off, and another sales channel takes some. */
	moveStock(): void {
		for (const sku of STOCKED) this.receive(sku, this.random.below(40) - 15);
		const productId = this.org.productBySku(this.random.pick(STOCKED))?.id;
		this.org.addShipment({ items: [{ id: 'other-channel', productId, quantity: 5 }] });
	}

	receive(sku: string, units: number): void {
		const product = this.org.productBySku(sku) as Product;
		this.org.setStock(product, product.stock['wh-west'] + units);
	}

	/** For each of the shop's SKUs, how many more could be sold and sent. */
	trulyAvailable(): Units {
		const { org } = this;
		const changes: Array<[string, number]> = [...org.products.values()].flatMap(({ sku, stock }) =>
			Object.values(stock).map((count): [string, number] => [sku, count]),
		);
		const take = (units: Units) =>
			Object.entries(units).forEach(([sku, count]) => changes.push([sku, -Math.max(0, count)]));
		for (const shipment of org.shipments.values()) {
			if (!['forwarded', 'cancelled'].includes(shipment.status)) take(unitsIn(org, shipment));
		}
		for (const { story, sale } of this.cases) {
			if (sale.isOver || story.isNotOurs) continue;
			const sent = shipmentsOf(org, sale.order)
				.filter(({ status }) => status !== 'cancelled')
				.flatMap((shipment) => Object.entries(unitsIn(org, shipment)))
				.map(([sku, count]): [string, number] => [sku, -count]);
			take(sum([...Object.entries(atWarehouse(sale.now.units)), ...sent]));
		}
		return inShop(sum(changes));
	}

	/** How often the shop's webhook for one change arrives. */
	deliveries(): number {
		return this.random.pick([0, 1, 1, 2]);
	}

	/** From a shuffled deck, so that every story comes up. */
	private draw(): Story {
		if (this.deck.length === 0) {
			this.deck = STORIES.flatMap((story) => range(story.share ?? 1).map(() => story));
		}
		return this.deck.splice(this.random.below(this.deck.length), 1)[0];
	}
}
