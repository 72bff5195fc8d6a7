import type { Units } from '../testShop';
import {
	skuOf,
	STATUS_NAMES,
	stockHolder,
	unrefundedAmount,
	unrefundedUnits,
	type Line,
	type Order,
	type Product,
	type Refund,
} from './model';

const TRASH_KEY = '_wp_trash_meta_status';
const TAKE_STOCK = ['processing', 'on-hold', 'completed'];
const GIVE_STOCK_BACK = ['cancelled', 'pending'];

/** WooCommerce keeps whole seconds. */
export const inSeconds = (ms = Date.now()): number => Math.floor(ms / 1000) * 1000;

/** The shop's database, and what WooCommerce does by itself whoever makes a change. */
export class Store {
	storage: 'hpos' | 'posts' = 'hpos';
	/** Of the shop's time zone. */
	utcOffsetHours = -8;
	/** With a plugin, an order's number is not its ID. Not every such plugin teaches the search. */
	numbering: 'id' | 'plugin' | 'unsearchablePlugin' = 'plugin';
	/** Names by slug. Add one, as a plugin does. */
	readonly statuses = { ...STATUS_NAMES };
	/** For a shop in another language, change this and the names of the statuses. */
	statusNote = (from: string, to: string) => `Order status changed from ${from} to ${to}.`;
	/** Runs after each change of stock that was made through the API. */
	onStockPush?: (sku: string, stock: number) => void;

	readonly products = new Map<number, Product>();
	readonly orders = new Map<number, Order>();
	readonly refunds = new Map<number, Refund>();
	private lastId = 7000;

	constructor(private readonly onSaved: (order: Order) => void) {}

	nextId(): number {
		return ++this.lastId;
	}

	/** Fires the webhook. Some changes leave the date of the last change as it was. */
	save(order: Order, movesDate = true): void {
		if (movesDate) order.modifiedAt = inSeconds();
		this.onSaved(order);
	}

	addNote(order: Order, html: string, { isForCustomer = false, isFromApi = false } = {}) {
		const note = { id: this.nextId(), createdAt: inSeconds(), html, isForCustomer, isFromApi };
		order.notes.push(note);
		if (isForCustomer) order.mails.push('note');
		return note;
	}

	/** Changes the key's first row and drops its others. Null drops them all. */
	setMeta(order: Order, key: string, value: unknown, rowId?: number): void {
		const row = order.meta.find((each) => (rowId ? each.id === rowId : each.key === key));
		order.meta = order.meta.filter((each) => each === row || each.key !== key || (rowId && row));
		if (row) Object.assign(row, { key, value });
		else order.meta.push({ id: this.nextId(), key, value });
		order.meta = order.meta.filter((each) => each.value !== null);
	}

	/** Any status may follow any other. The caller saves. */
	setStatus(order: Order, status: string, by: 'api' | 'staff' = 'staff'): void {
		const from = order.status;
		if (from === status) return;
		order.status = status;
		if (this.storage === 'posts' && (status === 'trash' || (from === 'trash' && by === 'staff'))) {
			// They go into the trash with the order, and only Restore brings them back.
			for (const each of [...order.notes, ...order.refunds]) each.isHidden = status === 'trash';
		}
		if (status === 'trash') return this.setMeta(order, TRASH_KEY, `wc-${from}`);
		if (by === 'staff') this.setMeta(order, TRASH_KEY, null);
		if (status === 'completed') this.complete(order, by);
		if (status === 'completed' || (status === 'processing' && order.paymentMethod !== 'cod')) {
			order.paidAt ??= inSeconds();
		}
		// All that was ordered is taken, refunded or not.
		const takesStock = TAKE_STOCK.includes(status) && !order.hasTakenStock;
		order.hasTakenStock = !GIVE_STOCK_BACK.includes(status) && (takesStock || order.hasTakenStock);
		for (const line of order.lines) {
			if (takesStock) this.moveStock(line, line.quantity);
			if (GIVE_STOCK_BACK.includes(status)) this.moveStock(line, -line.reduced);
		}
		if (status === 'refunded' && unrefundedAmount(order) > 0) {
			this.addRefund(order, [], unrefundedAmount(order), 'Order fully refunded.');
		}
		if (from === 'checkout-draft') return;
		const [before, after] = [from, status].map((slug) => this.statuses[slug] ?? slug);
		this.addNote(order, this.statusNote(before, after));
	}

	/** Brings what a line has taken from the stock up to date with its quantity. */
	takeStock(order: Order, line: Line): void {
		if (!TAKE_STOCK.includes(order.status)) return;
		this.moveStock(line, unrefundedUnits(order, line) - line.reduced);
	}

	moveStock(line: Line, taken: number): void {
		const holder = stockHolder(line.product);
		if (!holder) return;
		holder.stock = Number(holder.stock) - taken;
		line.reduced += taken;
	}

	/** The order turns Refunded only when no money is left, whatever became of its goods. */
	addRefund(order: Order, lines: Refund['lines'], amount: number, reason = ''): void {
		const id = this.nextId();
		const refund = { id, orderId: order.id, createdAt: inSeconds(), amount, reason, lines };
		order.refunds.unshift(refund);
		this.refunds.set(id, refund);
		if (unrefundedAmount(order) <= 0) this.setStatus(order, 'refunded');
	}

	private complete(order: Order, by: 'api' | 'staff'): void {
		const units: Units = {};
		for (const line of order.lines.filter(({ product }) => !product.isVirtual)) {
			const [sku, added] = [skuOf(line.product), unrefundedUnits(order, line) - line.marked];
			if (added <= 0) continue;
			units[sku] = (units[sku] ?? 0) + added;
			line.marked += added;
		}
		if (by === 'api') order.marks.push(units);
		order.completedAt = inSeconds();
		order.mails.push('completed');
		this.addNote(order, 'Email "Completed order" sent.');
	}
}
