import type { OrderView, TestAddress, TestOrder, TestShop, Units } from '../testShop';
import { addressFields, mapAddress } from './address';
import { Catalogue } from './catalogue';
import { checkOut, newLine, type WooOrderDetails } from './checkout';
import { asRead, decode } from './html';
import { unrefundedAmount, unrefundedUnits, type Line, type Order, type Refund } from './model';
import type { Store } from './store';

export const RECORD_KEY = '_3plguys';
export const OVER = ['cancelled', 'refunded', 'trash'];

export const asTestOrder = ({ id, number }: Order): TestOrder => ({ id: String(id), number });

/** What customers do at the checkout, and staff in wp-admin. */
export class WooShop extends Catalogue implements TestShop {
	readonly platform = 'wooCommerce';
	readonly parameters = { platform: this.platform };
	/** Deleted ones too, so that a test can still see what was done to them. */
	private readonly placed = new Map<string, Order>();

	constructor(
		store: Store,
		private readonly login: () => Record<string, unknown>,
	) {
		super(store);
	}

	get credential() {
		return { type: 'threePlGuysWooCommerceApi', data: this.login() };
	}

	async place(units: Units, details: WooOrderDetails = {}): Promise<TestOrder> {
		const lines = Object.entries(units).map(([sku, quantity]) =>
			newLine(this.store, this.product(sku), quantity),
		);
		const order = checkOut(this.store, this.placed.size + 1, lines, details);
		this.placed.set(String(order.id), order);
		return asTestOrder(order);
	}

	pay = (order: TestOrder) => this.setStatus(order, 'processing');
	hold = (order: TestOrder) => this.setStatus(order, 'on-hold');
	release = (order: TestOrder) => this.setStatus(order, 'processing');
	cancel = (order: TestOrder) => this.setStatus(order, 'cancelled');
	trash = (order: TestOrder) => this.setStatus(order, 'trash');
	fulfilByHand = (order: TestOrder) => this.setStatus(order, 'completed');

	/** `refunded` makes a refund without lines, and restocks nothing. */
	async setStatus(order: TestOrder, status: string): Promise<void> {
		this.edit(order, (stored) => this.store.setStatus(stored, status));
	}

	async reopen(order: TestOrder): Promise<void> {
		for (const line of this.stored(order).lines) line.marked = 0;
		await this.setStatus(order, 'processing');
	}

	async refund(order: TestOrder, units: Units): Promise<void> {
		const lines = Object.entries(units).flatMap(([sku, wanted]) => {
			const product = this.product(sku);
			const candidates = this.stored(order).lines.filter((line) => line.product === product);
			return candidates.toReversed().flatMap((line) => {
				const quantity = Math.min(wanted, unrefundedUnits(this.stored(order), line));
				wanted -= quantity;
				return quantity > 0 ? this.restock(line, quantity) : [];
			});
		});
		const amount = lines.reduce((sum, line) => sum + line.amount, 0);
		this.edit(order, (stored) => this.store.addRefund(stored, lines, amount));
	}

	async refundInFull(order: TestOrder): Promise<void> {
		this.edit(order, (stored) => {
			const lines = stored.lines
				.filter((line) => unrefundedUnits(stored, line) > 0)
				.map((line) => this.restock(line, unrefundedUnits(stored, line)));
			this.store.addRefund(stored, lines, unrefundedAmount(stored));
		});
	}

	/** Money without a quantity: for no line, or for the line with this SKU. */
	async refundAmount(order: TestOrder, amount: number, sku?: string): Promise<void> {
		const lines = sku
			? [{ id: this.store.nextId(), line: this.line(order, sku), quantity: 0, amount }]
			: [];
		this.edit(order, (stored) => this.store.addRefund(stored, lines, amount));
	}

	/** Update in wp-admin also decodes what the block checkout encoded, so `{}` is a change too. */
	async changeAddress(order: TestOrder, address: Partial<TestAddress>): Promise<void> {
		const stored = this.stored(order);
		stored.billing = mapAddress(stored.billing, decode);
		stored.shipping = { ...mapAddress(stored.shipping, decode), ...addressFields(address) };
		this.store.save(stored, this.store.storage === 'hpos');
	}

	async addLine(order: TestOrder, sku: string, quantity: number): Promise<void> {
		const [stored, line] = [this.stored(order), newLine(this.store, this.product(sku), quantity)];
		stored.lines.push(line);
		this.store.takeStock(stored, line);
		if (stored.status === 'completed') await this.setStatus(order, 'processing');
		else this.store.save(stored, false);
	}

	async setQuantity(order: TestOrder, sku: string, quantity: number): Promise<void> {
		const [stored, line] = [this.stored(order), this.line(order, sku)];
		line.quantity = quantity;
		if (quantity > 0) this.store.takeStock(stored, line);
		else this.store.moveStock(line, -line.reduced);
		stored.lines = stored.lines.filter((each) => each.quantity > 0);
		this.store.save(stored, this.store.storage === 'hpos');
	}

	async remove(order: TestOrder): Promise<void> {
		for (const { id } of this.stored(order).refunds) this.store.refunds.delete(id);
		this.store.orders.delete(Number(order.id));
	}

	async writeRecord(order: TestOrder, text?: string): Promise<void> {
		this.edit(order, (stored) => this.store.setMeta(stored, RECORD_KEY, text ?? null));
	}

	/** A second row under the record's key, as two first writes at once leave. */
	async addRecordRow(order: TestOrder, value: unknown): Promise<void> {
		this.edit(order, ({ meta }) => meta.push({ id: this.store.nextId(), key: RECORD_KEY, value }));
	}

	async view(order: TestOrder): Promise<OrderView> {
		const { status, marks, notes, meta } = this.stored(order);
		return {
			isFulfilled: status === 'completed',
			isOver: OVER.includes(status),
			marks: [...marks],
			staffSees: notes
				.filter(({ isFromApi, isForCustomer }) => isFromApi && !isForCustomer)
				.map(({ html }) => asRead(html)),
			record: meta.find(({ key }) => key === RECORD_KEY)?.value as string | undefined,
		};
	}

	/** As it is stored, for a test to read or change: its status, mails, notes and meta rows. */
	stored({ id }: TestOrder): Order {
		const order = this.placed.get(id) ?? this.store.orders.get(Number(id));
		if (!order) throw new Error(`The shop has no order ${id}`);
		return order;
	}

	/** The order's first line with this product, as it is stored. */
	line(order: TestOrder, sku: string): Line {
		const line = this.stored(order).lines.find(({ product }) => product === this.product(sku));
		if (!line) throw new Error(`Order ${order.number} has no ${sku}`);
		return line;
	}

	private edit(order: TestOrder, change: (stored: Order) => void): void {
		change(this.stored(order));
		this.store.save(this.stored(order));
	}

	private restock(line: Line, quantity: number): Refund['lines'][number] {
		this.store.moveStock(line, -Math.min(quantity, line.reduced));
		return { id: this.store.nextId(), line, quantity, amount: quantity * line.price };
	}
}
