import type { OrderDetails, TestAddress, TestOrder, TestShop, Units } from '../testShop';
import { addressFields } from '../wooCommerce/address';
import { RECORD_KEY } from '../wooCommerce/shop';
import { newOrder } from './newOrder';
import { RealOrder } from './order';
import { Products } from './products';
import type { Rest } from './rest';

/** A real shop, in which the REST API stands for the staff and the customers. */
export class RealWooCommerce implements TestShop {
	readonly platform = 'wooCommerce';
	readonly parameters = { platform: this.platform };
	private readonly products: Products;
	private readonly orders = new Map<string, RealOrder>();
	private buyers = 0;

	constructor(private readonly rest: Rest) {
		this.products = new Products(rest);
	}

	get credential() {
		return { type: 'threePlGuysWooCommerceApi', data: { ...this.rest.target, keysInQuery: false } };
	}

	async addProduct(sku: string, details: { stock?: number; isVirtual?: boolean } = {}) {
		await this.products.add(sku, details.stock, details.isVirtual);
	}

	async renameSku(from: string, to: string): Promise<void> {
		for (const order of this.orders.values()) await order.readNotes();
		await this.products.rename(from, to);
	}

	sellable = (sku: string) => this.products.sellable(sku);

	async place(units: Units, details: OrderDetails = {}): Promise<TestOrder> {
		const lines = Object.entries(units).map(([sku, quantity]) => {
			return { ...this.products.bySku(sku), quantity };
		});
		const placed = await this.rest.call('POST', 'orders', newOrder(++this.buyers, lines, details));
		const order = new RealOrder(this.rest, this.products, placed);
		this.orders.set(String(placed.id), order);
		if (details.placedAt !== undefined) await order.backdate(details.placedAt);
		return { id: String(placed.id), number: placed.number };
	}

	pay = (order: TestOrder) => this.update(order, { status: 'processing' });
	hold = (order: TestOrder) => this.update(order, { status: 'on-hold' });
	release = (order: TestOrder) => this.update(order, { status: 'processing' });
	cancel = (order: TestOrder) => this.update(order, { status: 'cancelled' });
	refund = (order: TestOrder, units: Units) => this.real(order).refund(units);
	refundInFull = (order: TestOrder) => this.real(order).refundInFull();
	fulfilByHand = (order: TestOrder) => this.real(order).completeByHand();
	reopen = (order: TestOrder) => this.real(order).reopen();
	view = (order: TestOrder) => this.real(order).view();

	async changeAddress(order: TestOrder, address: Partial<TestAddress>): Promise<void> {
		await this.update(order, { shipping: addressFields(address) });
	}

	async addLine(order: TestOrder, sku: string, quantity: number): Promise<void> {
		await this.real(order).addLine(sku, quantity);
	}

	async setQuantity(order: TestOrder, sku: string, quantity: number): Promise<void> {
		await this.real(order).setQuantity(sku, quantity);
	}

	async writeRecord(order: TestOrder, text?: string): Promise<void> {
		await this.update(order, { meta_data: [{ key: RECORD_KEY, value: text ?? null }] });
	}

	async remove({ id }: TestOrder): Promise<void> {
		await this.rest.call('DELETE', `orders/${id}?force=true`);
		this.orders.delete(id);
	}

	private real({ id }: TestOrder): RealOrder {
		const order = this.orders.get(id);
		if (!order) throw new Error(`The shop has no order ${id}`);
		return order;
	}

	private async update(order: TestOrder, changes: object): Promise<void> {
		await this.real(order).update(changes);
	}
}
