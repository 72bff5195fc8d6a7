import type { OrderView, Units } from '../testShop';
import { asRead } from '../wooCommerce/html';
import { UNIT_PRICE } from '../wooCommerce/model';
import { OVER, RECORD_KEY } from '../wooCommerce/shop';
import type { Products, RealProduct } from './products';
import type { Rest } from './rest';

/** The API does not say who wrote a note. These are WooCommerce's own, in English. */
const SHOPS_OWN_NOTE = /^(Order status |Stock levels |Item #|Adjusted stock|Email |Payment )/;
const COMPLETION = /^Order status changed from .+ to Completed\.$/;

interface Line {
	id: number;
	product: RealProduct;
	quantity: number;
	refunded: number;
	marked: number;
}

type Reply = { id: number; line_items: Array<Record<string, number>> };

/**
 * An order that the check has made. WooCommerce notes that an order was completed, but not by whom
 * or with which goods, so the notes are read before anything changes the goods.
 */
export class RealOrder {
	private readonly path: string;
	private readonly marks: Units[] = [];
	private lines: Line[] = [];
	private completions = 0;

	constructor(
		private readonly rest: Rest,
		private readonly products: Products,
		placed: Reply,
	) {
		this.path = `orders/${placed.id}`;
		this.keepLines(placed);
	}

	async update(changes: object) {
		return await this.rest.call('PUT', this.path, changes);
	}

	/** The API has no field for it, but WooCommerce takes meta data under a property's name for that. */
	async backdate(ms: number): Promise<void> {
		const time = new Date(ms).toISOString().slice(0, 19);
		const changed = await this.update({ meta_data: [{ key: '_date_created', value: `${time}Z` }] });
		if (changed.date_created_gmt !== time) throw new Error("The shop kept the order's date");
	}

	async completeByHand(): Promise<void> {
		await this.readNotes();
		await this.update({ status: 'completed' });
		await this.readNotes('staff');
	}

	async reopen(): Promise<void> {
		await this.readNotes();
		for (const line of this.lines) line.marked = 0;
		await this.update({ status: 'processing' });
	}

	async addLine(sku: string, quantity: number): Promise<void> {
		const { status } = await this.changeLine({ product_id: this.products.bySku(sku).id, quantity });
		if (status === 'completed') await this.update({ status: 'processing' });
	}

	async setQuantity(sku: string, quantity: number): Promise<void> {
		const total = String(quantity * UNIT_PRICE);
		await this.changeLine({ id: this.linesOf(sku)[0].id, quantity, total, subtotal: total });
	}

	async refund(units: Units): Promise<void> {
		const parts = new Map<Line, number>();
		for (const sku of Object.keys(units)) {
			let wanted = units[sku];
			for (const line of this.linesOf(sku).reverse()) {
				parts.set(line, Math.min(wanted, line.quantity - line.refunded));
				wanted -= Number(parts.get(line));
			}
		}
		await this.addRefund([...parts]);
	}

	async refundInFull(): Promise<void> {
		const { total, refunds } = await this.rest.call('GET', this.path);
		const left = refunds.reduce((sum, refund) => sum + Number(refund.total), Number(total));
		const parts = this.lines.map((line): [Line, number] => [line, line.quantity - line.refunded]);
		await this.addRefund(parts, left.toFixed(2));
	}

	async view(): Promise<OrderView> {
		const notes = await this.readNotes();
		const { status, meta_data } = await this.rest.call('GET', this.path);
		return {
			isFulfilled: status === 'completed',
			isOver: OVER.includes(status),
			marks: [...this.marks],
			staffSees: notes.filter((note) => !SHOPS_OWN_NOTE.test(note)),
			record: meta_data.find(({ key }) => key === RECORD_KEY)?.value,
		};
	}

	/** The private ones, oldest first. Completions that are new among them were made `by`. */
	async readNotes(by: 'api' | 'staff' = 'api'): Promise<string[]> {
		const stored = await this.rest.call('GET', `${this.path}/notes?type=internal`);
		const notes: string[] = stored.sort((a, b) => a.id - b.id).map(({ note }) => asRead(note));
		const completions = notes.filter((note) => COMPLETION.test(note)).length;
		for (; this.completions < completions; this.completions++) {
			const units = markAll(this.lines);
			if (by === 'api') this.marks.push(units);
		}
		return notes;
	}

	private linesOf(sku: string): Line[] {
		return this.lines.filter(({ product }) => product.sku === sku);
	}

	private async changeLine(line: object) {
		await this.readNotes();
		const changed = await this.update({ line_items: [line] });
		this.keepLines(changed);
		return changed;
	}

	private keepLines({ line_items }: Reply): void {
		this.lines = line_items.map(({ id, product_id, quantity }) => {
			const [product] = this.products.all.filter((each) => each.id === product_id);
			const known = this.lines.find((line) => line.id === id);
			return { id, product, refunded: 0, marked: 0, ...known, quantity };
		});
	}

	/** Without an amount, it is that of the units. */
	private async addRefund(parts: Array<[Line, number]>, amount?: string): Promise<void> {
		await this.readNotes();
		const line_items = parts
			.filter(([, quantity]) => quantity > 0)
			.map(([{ id }, quantity]) => ({ id, quantity, refund_total: quantity * UNIT_PRICE }));
		const refund = { line_items, amount, api_refund: false, api_restock: true };
		await this.rest.call('POST', `${this.path}/refunds`, refund);
		for (const [line, quantity] of parts) line.refunded += quantity;
	}
}

function markAll(lines: Line[]): Units {
	const units: Units = {};
	for (const line of lines) {
		const { sku, isVirtual } = line.product;
		const added = line.quantity - line.refunded - line.marked;
		if (isVirtual || added <= 0) continue;
		units[sku] = (units[sku] ?? 0) + added;
		line.marked += added;
	}
	return units;
}
