import type { TestOrder, Units } from '../testShop';
import {
	hasWork,
	isReady,
	isStarted,
	statusOf,
	type FulfillmentOrder,
	type Order,
	type Place,
} from './model';
import { Staff } from './staff';
import { allOf, type Portion } from './store';

/** What happens only in Shopify. */
export class ShopifyShop extends Staff {
	/**
	 * Moves these units, or all, to another location. Shopify offers no Move while progress is
	 * reported, so staff mark the order as open first.
	 */
	async move(handle: TestOrder, place: Place, units?: Units): Promise<void> {
		const order = this.orderOf(handle);
		for (const part of order.fulfillmentOrders.filter(isReady)) {
			if (part.place === place) continue;
			part.progress = undefined;
			if (units || isStarted(part)) {
				this.splitOff(part, place, units);
				continue;
			}
			for (const { item, remaining } of part.lines) {
				this.store.commit(item, part.place, -remaining);
				this.store.commit(item, place, remaining);
			}
			part.place = place;
		}
		this.store.changedQuietly(order);
	}

	/** Puts these units into a fulfillment order of their own, which may be held. */
	async split(handle: TestOrder, units: Units, { isHeld = false } = {}): Promise<void> {
		const order = this.orderOf(handle);
		const [part] = order.fulfillmentOrders.filter(isReady);
		this.splitOff(part, part.place, units, isHeld ? 'ON_HOLD' : undefined);
		this.store.changedQuietly(order);
	}

	/** Those that are merged away keep their totals, with nothing remaining. */
	async merge(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		const parts = order.fulfillmentOrders.filter(
			(part) => isReady(part) && !isStarted(part) && part.place === 'warehouse',
		);
		const merged = this.store.newFulfillmentOrder(order, parts[0]);
		for (const part of parts.filter(({ method }) => method === merged.method)) {
			for (const line of part.lines) {
				this.store.assign(merged, line.item, line.remaining);
				this.store.commit(line.item, part.place, -line.remaining);
				line.remaining = 0;
			}
			part.isMergedAway = true;
		}
		this.store.changedQuietly(order);
	}

	/** Takes goods back, and adds a line for those that go out in their place. */
	async exchange(handle: TestOrder, back: Units, out: Units): Promise<void> {
		for (const [sku, units] of Object.entries(back)) this.takeOff(this.orderOf(handle), sku, units);
		for (const [sku, units] of Object.entries(out)) await this.addLine(handle, sku, units);
	}

	/** Staff fulfil only these units, or another service does. */
	async fulfilSome(handle: TestOrder, units: Units): Promise<void> {
		const order = this.orderOf(handle);
		const left = { ...units };
		for (const part of order.fulfillmentOrders.filter(isReady)) {
			const portions = take(part, left);
			if (portions.length > 0) this.store.fulfil(order, portions);
		}
	}

	async archive(handle: TestOrder): Promise<void> {
		this.store.changed(Object.assign(this.orderOf(handle), { closedAt: Date.now() }));
	}

	async setRisk(handle: TestOrder, risk: Order['risk']): Promise<void> {
		this.orderOf(handle).risk = risk;
	}

	/** Staff set units aside, or with a negative number put them back on sale. */
	async reserve(sku: string, units: number): Promise<void> {
		const level = this.store.level(this.variantOf(sku), 'warehouse');
		level.available -= units;
		level.reserved += units;
	}

	/** The statuses of the fulfillment orders that have something left to ship. */
	async openWork(handle: TestOrder): Promise<string[]> {
		return this.orderOf(handle).fulfillmentOrders.filter(hasWork).map(statusOf);
	}

	private splitOff(part: FulfillmentOrder, place: Place, units?: Units, wait?: 'ON_HOLD'): void {
		const portions = units ? take(part, { ...units }) : allOf(part);
		if (portions.length === 0) return;
		const other = this.store.newFulfillmentOrder(part.order, { place, method: part.method, wait });
		for (const [, { item }, count] of portions) {
			this.store.assign(part, item, -count);
			this.store.assign(other, item, count);
		}
		part.lines = part.lines.filter(({ total }) => total > 0);
	}
}

/** As many of the wanted units as this fulfillment order has. They are counted off `wanted`. */
function take(part: FulfillmentOrder, wanted: Units): Portion[] {
	return allOf(part).flatMap(([, line, remaining]): Portion[] => {
		const { sku } = line.item.variant;
		const units = Math.min(remaining, wanted[sku] ?? 0);
		if (units === 0) return [];
		wanted[sku] -= units;
		return [[part, line, units]];
	});
}
