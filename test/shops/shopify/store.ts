import {
	fulfillmentStatus,
	hasShipped,
	hasWork,
	isReady,
	wholeSeconds,
	type Fulfillment,
	type FulfillmentOrder,
	type FulfillmentOrderLine,
	type Level,
	type LineItem,
	type Order,
	type Place,
	type Variant,
} from './model';
import { SearchIndex } from './searchIndex';

export type Destination = Pick<FulfillmentOrder, 'place' | 'method' | 'wait' | 'fulfillAt'>;
export type Portion = [FulfillmentOrder, FulfillmentOrderLine, number];

/** A shop's data, and the bookkeeping that Shopify does whoever asks for a change. */
export class Store {
	readonly orders = new Map<number, Order>();
	readonly fulfillmentOrders = new Map<number, FulfillmentOrder>();
	readonly fulfillments = new Map<number, Fulfillment>();
	readonly variants = new Map<number, Variant>();
	readonly index = new SearchIndex();
	onOrderUpdated?: (order: Order) => void;

	private lastId = 5_800_000_000_000;
	private timers: Array<{ at: number; run: () => void }> = [];

	/** No two things share an ID, so a mix-up of two kinds fails. */
	nextId(): number {
		return ++this.lastId;
	}

	at(time: number, run: () => void): void {
		this.timers.push({ at: time, run });
	}

	/** Does what Shopify would have done by itself by now. */
	catchUp(): void {
		const now = Date.now();
		const due = this.timers.filter(({ at }) => at <= now);
		this.timers = this.timers.filter(({ at }) => at > now);
		for (const { run } of due) run();
	}

	changed(order: Order): void {
		order.updatedAt = wholeSeconds(Date.now());
		this.changedQuietly(order);
		this.onOrderUpdated?.(order);
	}

	/** Without moving `updatedAt` or firing a webhook. */
	changedQuietly(order: Order): void {
		if (this.orders.has(order.id)) this.index.add(order, fulfillmentStatus(order));
	}

	/** After a change of what is paid or left to ship. */
	settle(order: Order): void {
		const isDone = !order.fulfillmentOrders.some(hasWork) && order.payment !== 'PENDING';
		const isEmpty = order.lineItems.every(({ quantity, removed }) => quantity === removed);
		if (isDone && (isEmpty || hasShipped(order))) order.closedAt ??= Date.now();
		this.changed(order);
	}

	level(variant: Variant, place: Place): Level {
		return (variant.levels[place] ??= { available: 0, committed: 0, reserved: 0 });
	}

	/** Moves units from `available` to `committed`, or back. */
	commit({ variant }: LineItem, place: Place, units: number): void {
		if (!variant.isTracked) return;
		this.level(variant, place).available -= units;
		this.level(variant, place).committed += units;
	}

	newFulfillmentOrder(order: Order, { place, method, wait, fulfillAt }: Destination) {
		const now = Date.now();
		const part: FulfillmentOrder = {
			...{ id: this.nextId(), order, place, method, wait, fulfillAt },
			...{ createdAt: now, updatedAt: now, lines: [] },
		};
		order.fulfillmentOrders.push(part);
		this.fulfillmentOrders.set(part.id, part);
		if (wait === 'SCHEDULED') this.at(fulfillAt ?? Infinity, () => this.openScheduled(part));
		return part;
	}

	/** Shopify commits a scheduled delivery's stock only when it comes due. */
	openScheduled(part: FulfillmentOrder): void {
		if (part.wait !== 'SCHEDULED') return;
		part.wait = undefined;
		for (const { item, remaining } of part.lines) this.commit(item, part.place, remaining);
		this.changedQuietly(part.order);
	}

	/** Gives a fulfillment order more units to ship, or with a negative number fewer. */
	assign(part: FulfillmentOrder, item: LineItem, units: number): void {
		let line = part.lines.find((each) => each.item === item);
		if (!line) part.lines.push((line = { id: this.nextId(), item, total: 0, remaining: 0 }));
		line.total += units;
		line.remaining += units;
		if (part.wait !== 'SCHEDULED') this.commit(item, part.place, units);
	}

	/** Takes units off a line, the last to ship first. Those that have left come back as a return. */
	takeOff(order: Order, item: LineItem, units: number): void {
		if (units > item.quantity - item.removed) throw new Error(`Too few ${item.sku} are left`);
		item.removed += units;
		for (const part of order.fulfillmentOrders.toReversed()) {
			const taken = Math.min(units, part.lines.find((line) => line.item === item)?.remaining ?? 0);
			if (taken > 0) this.assign(part, item, -taken);
			units -= taken;
		}
		if (item.variant.isTracked) this.level(item.variant, 'warehouse').available += units;
	}

	fulfil(order: Order, portions: Portion[]) {
		const parts = portions.map(([from, line, units]) => {
			line.remaining -= units;
			from.updatedAt = Date.now();
			if (line.item.variant.isTracked) this.level(line.item.variant, from.place).committed -= units;
			return { id: this.nextId(), from, line, units };
		});
		const fulfillment = { id: this.nextId(), createdAt: Date.now(), isCancelled: false, parts };
		order.fulfillments.push(fulfillment);
		this.fulfillments.set(fulfillment.id, fulfillment);
		this.settle(order);
		return fulfillment;
	}

	fulfilAll(order: Order, parts = order.fulfillmentOrders.filter(isReady)): void {
		for (const part of parts) this.fulfil(order, allOf(part));
	}
}

export const allOf = (part: FulfillmentOrder): Portion[] =>
	part.lines.filter(({ remaining }) => remaining > 0).map((line) => [part, line, line.remaining]);
