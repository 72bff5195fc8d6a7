import type { OrderView, TestAddress, TestOrder, TestShop, Units } from '../testShop';
import { Checkout } from './checkout';
import { findMetafield, isJson, putMetafield } from './metafields';
import {
	fulfillmentStatus,
	hasShipped,
	hasWork,
	isReady,
	unfulfilled,
	type LineItem,
	type Order,
} from './model';

const RECORD = { namespace: 'threeplguys', key: 'record' };

const current = ({ quantity, removed }: LineItem) => quantity - removed;

/** What staff do in any shop, as it goes in Shopify. */
export class Staff extends Checkout implements TestShop {
	async pay(handle: TestOrder): Promise<void> {
		const order = Object.assign(this.orderOf(handle), { payment: 'PAID' });
		if (this.fulfilsAutomatically) this.store.fulfilAll(order);
		this.store.settle(order);
	}

	async hold(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		for (const part of order.fulfillmentOrders.filter(isReady)) {
			Object.assign(part, { wait: 'ON_HOLD', progress: undefined });
		}
		this.store.changedQuietly(order);
	}

	async release(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		for (const part of order.fulfillmentOrders) if (part.wait === 'ON_HOLD') part.wait = undefined;
		this.store.changedQuietly(order);
	}

	async cancel(handle: TestOrder): Promise<void> {
		this.orderOf(handle).cancelledAt ??= Date.now();
		await this.refundInFull(handle);
	}

	async refund(handle: TestOrder, units: Units): Promise<void> {
		const order = this.orderOf(handle);
		for (const [sku, quantity] of Object.entries(units)) this.takeOff(order, sku, quantity);
		if (order.payment === 'PAID') order.payment = 'PARTIALLY_REFUNDED';
		this.store.settle(order);
	}

	/** What has left is not restocked. */
	async refundInFull(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		for (const part of order.fulfillmentOrders) {
			for (const { item, remaining } of part.lines) this.store.assign(part, item, -remaining);
		}
		for (const item of order.lineItems) item.removed = item.quantity;
		order.payment = /PENDING|AUTHORIZED|VOIDED/.test(order.payment) ? 'VOIDED' : 'REFUNDED';
		this.store.settle(order);
	}

	async changeAddress(handle: TestOrder, address: Partial<TestAddress>): Promise<void> {
		const order = this.orderOf(handle);
		order.address &&= { ...order.address, ...address };
		this.store.changed(order);
	}

	async addLine(handle: TestOrder, sku: string, quantity: number): Promise<void> {
		const order = this.orderOf(handle);
		this.newLine(order, sku, quantity, [this.wayOfEdit(order)]);
		this.reopened(order);
	}

	async setQuantity(handle: TestOrder, sku: string, quantity: number): Promise<void> {
		const order = this.orderOf(handle);
		const [item] = this.linesOf(order, sku);
		const more = quantity - current(item);
		if (more > 0) this.addUnits(order, item, more, this.wayOfEdit(order));
		else this.store.takeOff(order, item, -more);
		if (more > 0) this.reopened(order);
		else this.store.settle(order);
	}

	/** Staff release a hold to do so. Deliveries that are not due stay. */
	async fulfilByHand(handle: TestOrder): Promise<void> {
		await this.release(handle);
		this.store.fulfilAll(this.orderOf(handle));
	}

	/** The old fulfillment order stays closed with its totals, and a new one has the units again. */
	async reopen(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		for (const fulfillment of order.fulfillments.filter(({ isCancelled }) => !isCancelled)) {
			fulfillment.isCancelled = true;
			const { place, method } = fulfillment.parts[0].from;
			const part = this.store.newFulfillmentOrder(order, { place, method });
			for (const { line, units } of fulfillment.parts) {
				const owed = Math.min(units, current(line.item) - unfulfilled(order, line.item));
				if (owed <= 0) continue;
				if (line.item.variant.isTracked)
					this.store.level(line.item.variant, place).available += owed;
				this.store.assign(part, line.item, owed);
			}
		}
		this.reopened(order);
	}

	/** Its units go back on sale, as Shopify deletes only an order that is over. */
	async remove(handle: TestOrder): Promise<void> {
		const order = this.orderOf(handle);
		this.store.orders.delete(order.id);
		for (const part of order.fulfillmentOrders) {
			for (const { item, remaining } of part.lines) this.store.assign(part, item, -remaining);
			this.store.fulfillmentOrders.delete(part.id);
		}
	}

	/** A text that is no JSON can only be put there as a metafield of another type. */
	async writeRecord(handle: TestOrder, value?: string): Promise<void> {
		const order = this.orderOf(handle);
		if (value === undefined) {
			const old = findMetafield(order, RECORD);
			order.metafields = order.metafields.filter((each) => each !== old);
			return this.store.changed(order);
		}
		const type = isJson(value) ? 'json' : 'multi_line_text_field';
		putMetafield(this.store, order, { ...RECORD, type, value });
	}

	/** Lines that need no parcel may stay open in an order that counts as fulfilled. */
	async view(handle: TestOrder): Promise<OrderView> {
		const order = this.orderOf(handle);
		const open = order.fulfillmentOrders.filter(hasWork);
		return {
			isFulfilled: hasShipped(order) && open.every(({ method }) => method === 'NONE'),
			isOver: order.cancelledAt !== undefined || ['REFUNDED', 'VOIDED'].includes(order.payment),
			marks: order.marks.map(({ units }) => units),
			staffSees: [
				...order.tags,
				...open.flatMap(({ progress }) =>
					progress === undefined ? [] : progress || 'In progress',
				),
			],
			record: findMetafield(order, RECORD)?.value,
		};
	}

	protected takeOff(order: Order, sku: string, units: number): void {
		const lines = this.linesOf(order, sku);
		for (const most of [(item: LineItem) => unfulfilled(order, item), current]) {
			for (const item of lines) {
				const taken = Math.min(units, most(item));
				this.store.takeOff(order, item, taken);
				units -= taken;
			}
		}
		if (units > 0) throw new Error(`Order ${order.name} has too few ${sku}`);
	}

	private linesOf(order: Order, sku: string): LineItem[] {
		const lines = order.lineItems.filter((item) => [item.sku, item.variant.sku].includes(sku));
		if (lines.length === 0) throw new Error(`Order ${order.name} has no ${sku}`);
		return lines;
	}

	/** What is added to an order that is wholly on hold is held with it. */
	private wayOfEdit(order: Order) {
		const isHeld = fulfillmentStatus(order) === 'ON_HOLD';
		return { place: this.routesTo, wait: isHeld ? ('ON_HOLD' as const) : undefined };
	}

	private reopened(order: Order): void {
		if (!order.cancelledAt && order.fulfillmentOrders.some(hasWork)) order.closedAt = undefined;
		this.store.changed(order);
	}
}
