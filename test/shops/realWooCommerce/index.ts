import type { OrderDetails, OrderView, TestAddress, TestOrder, TestShop, Units } from '../testShop';
import { addressFields, buyerAddress, mapAddress } from '../wooCommerce/address';
import { packageItems } from '../wooCommerce/checkout';
import { asRead, encodeField } from '../wooCommerce/html';
import { SHIPPING_PRICE, UNIT_PRICE } from '../wooCommerce/model';
import { OVER, RECORD_KEY } from '../wooCommerce/shop';
import { Ledger, type PlacedLine } from './ledger';
import { OURS, type Rest } from './rest';

/** The API does not say who wrote a note. These are WooCommerce's own, in English. */
const SHOPS_OWN_NOTE = /^(Order status |Stock levels |Item #|Adjusted stock|Email |Payment )/;

/** A real, empty shop, in which the REST API stands for the staff and the customers. */
export class RealWooCommerce implements TestShop {
	readonly platform = 'wooCommerce';
	readonly parameters = { platform: this.platform };
	private readonly products = new Map<string, PlacedLine['product']>();
	private readonly ledgers = new Map<string, Ledger>();

	constructor(private readonly rest: Rest) {}

	get credential() {
		return { type: 'threePlGuysWooCommerceApi', data: { ...this.rest.target, keysInQuery: false } };
	}

	async addProduct(sku: string, details: { stock?: number; isVirtual?: boolean } = {}) {
		const { stock, isVirtual = false } = details;
		const { id, name } = await this.rest.call('POST', 'products?_fields=id,name', {
			name: `Product ${sku}`,
			sku,
			regular_price: String(UNIT_PRICE),
			virtual: isVirtual,
			manage_stock: stock !== undefined,
			stock_quantity: stock,
			meta_data: [OURS],
		});
		this.products.set(sku, { id, name, sku, isVirtual });
	}

	async renameSku(from: string, to: string): Promise<void> {
		for (const id of this.ledgers.keys()) await this.readNotes({ id });
		const product = this.product(from);
		await this.rest.call('PUT', `products/${product.id}?_fields=id`, { sku: to });
		this.products.delete(from);
		this.products.set(to, Object.assign(product, { sku: to }));
	}

	async sellable(sku: string): Promise<number | null> {
		const path = `products/${this.product(sku).id}?_fields=stock_quantity`;
		return (await this.rest.call('GET', path)).stock_quantity;
	}

	/** The address and the shipping line are as the block checkout would store them. */
	async place(units: Units, details: OrderDetails = {}): Promise<TestOrder> {
		const { isPaid = true, isPickup, note, placedAt } = details;
		const address = mapAddress(buyerAddress(this.ledgers.size + 1, details.address), encodeField);
		const lines = Object.entries(units).map(([sku, quantity]) => this.newLine(sku, quantity));
		const goods = Object.entries(units)
			.map(([sku, quantity]) => ({ ...this.product(sku), quantity }))
			.filter(({ isVirtual }) => !isVirtual);
		const needsParcel = goods.length > 0;
		const shippingLine = {
			method_id: isPickup ? 'pickup_location' : 'flat_rate',
			total: String(SHIPPING_PRICE),
			meta_data: [{ key: 'Items', value: packageItems(goods) }],
		};
		const placed = await this.rest.call('POST', 'orders', {
			status: isPaid ? 'processing' : 'on-hold',
			payment_method: isPaid ? 'card' : 'bacs',
			billing: { ...address, email: 'customer@example.com' },
			shipping: needsParcel ? address : undefined,
			customer_note: note,
			line_items: lines,
			shipping_lines: needsParcel ? [shippingLine] : [],
			meta_data: [OURS],
		});
		const order = { id: String(placed.id), number: placed.number };
		this.ledgers.set(order.id, new Ledger());
		this.keepLines(order, placed.line_items);
		if (placedAt !== undefined) await this.backdate(order, placedAt, isPaid);
		return order;
	}

	pay = (order: TestOrder) => this.setStatus(order, 'processing');
	hold = (order: TestOrder) => this.setStatus(order, 'on-hold');
	release = (order: TestOrder) => this.setStatus(order, 'processing');
	cancel = (order: TestOrder) => this.setStatus(order, 'cancelled');

	async fulfilByHand(order: TestOrder): Promise<void> {
		await this.readNotes(order);
		await this.setStatus(order, 'completed');
		await this.readNotes(order, 'staff');
	}

	async reopen(order: TestOrder): Promise<void> {
		await this.readNotes(order);
		for (const line of this.ledger(order).lines) line.marked = 0;
		await this.setStatus(order, 'processing');
	}

	async refund(order: TestOrder, units: Units): Promise<void> {
		const parts = Object.entries(units).flatMap(([sku, wanted]) =>
			this.ledger(order)
				.linesOf(this.product(sku).id)
				.reverse()
				.map((line): [PlacedLine, number] => {
					const quantity = Math.min(wanted, line.quantity - line.refunded);
					wanted -= quantity;
					return [line, quantity];
				}),
		);
		await this.addRefund(order, parts);
	}

	async refundInFull(order: TestOrder): Promise<void> {
		const { total, refunds } = await this.rest.call('GET', `orders/${order.id}`);
		const left = refunds.reduce((sum, refund) => sum + Number(refund.total), Number(total));
		const { lines } = this.ledger(order);
		await this.addRefund(
			order,
			lines.map((line) => [line, line.quantity - line.refunded]),
			left.toFixed(2),
		);
	}

	async changeAddress(order: TestOrder, address: Partial<TestAddress>): Promise<void> {
		await this.update(order, { shipping: addressFields(address) });
	}

	async addLine(order: TestOrder, sku: string, quantity: number): Promise<void> {
		const { status } = await this.changeLine(order, this.newLine(sku, quantity));
		if (status === 'completed') await this.setStatus(order, 'processing');
	}

	async setQuantity(order: TestOrder, sku: string, quantity: number): Promise<void> {
		const [{ id }] = this.ledger(order).linesOf(this.product(sku).id);
		const total = String(quantity * UNIT_PRICE);
		await this.changeLine(order, { id, quantity, total, subtotal: total });
	}

	async remove(order: TestOrder): Promise<void> {
		await this.rest.call('DELETE', `orders/${order.id}?force=true`);
		this.ledgers.delete(order.id);
	}

	async writeRecord(order: TestOrder, text?: string): Promise<void> {
		await this.update(order, { meta_data: [{ key: RECORD_KEY, value: text ?? null }] });
	}

	async view(order: TestOrder): Promise<OrderView> {
		const notes = await this.readNotes(order);
		const { status, meta_data } = await this.rest.call('GET', `orders/${order.id}`);
		return {
			isFulfilled: status === 'completed',
			isOver: OVER.includes(status),
			marks: [...this.ledger(order).marks],
			staffSees: notes.filter((note) => !SHOPS_OWN_NOTE.test(note)),
			record: meta_data.find(({ key }) => key === RECORD_KEY)?.value,
		};
	}

	private product(sku: string): PlacedLine['product'] {
		const product = this.products.get(sku);
		if (!product) throw new Error(`The shop does not sell ${sku}`);
		return product;
	}

	private ledger({ id }: { id: string }): Ledger {
		const ledger = this.ledgers.get(id);
		if (!ledger) throw new Error(`The shop has no order ${id}`);
		return ledger;
	}

	private newLine(sku: string, quantity: number) {
		return { product_id: this.product(sku).id, quantity };
	}

	private async update({ id }: TestOrder, changes: object) {
		return await this.rest.call('PUT', `orders/${id}`, changes);
	}

	private async setStatus(order: TestOrder, status: string): Promise<void> {
		await this.update(order, { status });
	}

	/** The API has no field for it, but WooCommerce takes meta data under a property's name for that. */
	private async backdate(order: TestOrder, ms: number, isPaid: boolean): Promise<void> {
		const time = new Date(ms).toISOString().slice(0, 19);
		const keys = isPaid ? ['_date_created', '_date_paid'] : ['_date_created'];
		const meta_data = keys.map((key) => ({ key, value: `${time}Z` }));
		const { date_created_gmt } = await this.update(order, { meta_data });
		if (date_created_gmt !== time) throw new Error('The shop did not take the date of the order');
	}

	private async changeLine(order: TestOrder, line: object) {
		await this.readNotes(order);
		const changed = await this.update(order, { line_items: [line] });
		this.keepLines(order, changed.line_items);
		return changed;
	}

	private keepLines(order: TestOrder, items: Array<Record<string, number>>): void {
		const ledger = this.ledger(order);
		ledger.lines = items.map(({ id, product_id, quantity }) => {
			const product = [...this.products.values()].find((each) => each.id === product_id);
			const known = ledger.lines.find((line) => line.id === id);
			return { id, product, refunded: 0, marked: 0, ...known, quantity } as PlacedLine;
		});
	}

	/** Without an amount, it is that of the units. */
	private async addRefund(order: TestOrder, parts: Array<[PlacedLine, number]>, amount?: string) {
		await this.readNotes(order);
		const line_items = parts
			.filter(([, quantity]) => quantity > 0)
			.map(([{ id }, quantity]) => ({ id, quantity, refund_total: quantity * UNIT_PRICE }));
		const refund = { line_items, amount, api_refund: false, api_restock: true };
		await this.rest.call('POST', `orders/${order.id}/refunds`, refund);
		for (const [line, quantity] of parts) line.refunded += quantity;
	}

	/** The private ones, oldest first. Brings the ledger up to date. */
	private async readNotes(order: { id: string }, by: 'api' | 'staff' = 'api'): Promise<string[]> {
		const stored = await this.rest.call('GET', `orders/${order.id}/notes?type=internal`);
		const notes = stored.sort((a, b) => a.id - b.id).map(({ note }) => asRead(note));
		this.ledger(order).count(notes, by);
		return notes;
	}
}
