import { batch, invalid, listParameter, one, pick, Refusal } from './call';
import type { Call, Fields, Routes } from './call';
import { cleanHtml, unslash } from './html';
import { list } from './lists';
import type { Order } from './model';
import type { Store } from './store';
import { noteView, orderView, refundView } from './views';

function existing({ store }: Call, id: unknown, status: 400 | 404): Order {
	const order = store.orders.get(Number(id));
	if (order) return order;
	const message = status === 404 ? 'Invalid ID.' : 'ID is invalid.';
	throw new Refusal(status, 'woocommerce_rest_shop_order_invalid_id', message);
}

/** The ID must be the whole term. Addresses and the names of lines need only hold it. */
function isFound(store: Store, order: Order, term: string): boolean {
	const texts = [
		Object.values(order.billing).join(' '),
		Object.values(order.shipping).join(' '),
		...order.lines.map(({ name }) => name),
		store.numbering === 'plugin' ? order.number : '',
	];
	return String(order.id) === term || texts.some((text) => text.toLowerCase().includes(term));
}

function listOrders(call: Call) {
	const { store, query } = call;
	const known = ['any', 'trash', 'auto-draft', ...Object.keys(store.statuses)];
	const statuses = listParameter(query, 'status');
	const bad = statuses.findIndex((status) => !known.includes(status));
	if (bad >= 0) throw invalid('status', `status[${bad}] is not one of ${known.join(', ')}.`, false);

	const isDefault = statuses.length === 0 && (store.storage === 'hpos' || !query.has('status'));
	const isAny = isDefault || statuses.includes('any');
	const term = query.get('search')?.toLowerCase();
	const matches = (order: Order) =>
		(isAny
			? !['trash', 'checkout-draft'].includes(order.status)
			: statuses.includes(order.status)) &&
		(!term || isFound(store, order, term));
	const keys = listParameter(query, 'include_meta');
	return list(call, store.orders, matches, (order) => orderView(call, order, keys));
}

/** Nothing guards it: a cancelled, refunded or trashed order completes like any other. */
function update(call: Call, id: unknown, changes: Fields): Fields {
	const { store } = call;
	const order = existing(call, id, 400);
	const before = order.status;
	for (const row of (changes.meta_data ?? []) as Array<{ id?: number; key: string } & Fields>) {
		store.setMeta(order, row.key, row.value ?? null, row.id);
	}
	if (changes.status) {
		const status = String(changes.status);
		store.setStatus(order, status in store.statuses ? status : 'pending', 'api');
	}
	store.save(order, store.storage === 'hpos' || order.status !== before);
	return orderView(call, order);
}

function updateOne(call: Call) {
	const { status } = call.body;
	if (status !== undefined && !(String(status) in call.store.statuses)) {
		throw invalid('status', `status is not one of ${Object.keys(call.store.statuses).join(', ')}.`);
	}
	return one(call, update(call, call.ids[0], call.body));
}

/** All at once and newest first, but those of one second in no order that can be relied on. */
function listNotes(call: Call) {
	const order = existing(call, call.ids[0], 404);
	const type = call.query.get('type') ?? 'any';
	const body = order.notes
		.filter(({ isHidden }) => !isHidden)
		.filter(({ isForCustomer }) => type === 'any' || isForCustomer === (type === 'customer'))
		.sort((a, b) => b.createdAt - a.createdAt)
		.map((note) => pick(noteView(call, order, note), listParameter(call.query, '_fields')));
	return { status: 200, body };
}

function addNote(call: Call) {
	const { store, ids, body } = call;
	if (typeof body.note !== 'string') {
		throw new Refusal(400, 'rest_missing_callback_param', 'Missing parameter(s): note', true);
	}
	const order = store.orders.get(ids[0]);
	if (!order) throw new Refusal(404, 'woocommerce_rest_order_invalid_id', 'Invalid order ID.');
	const details = { isForCustomer: Boolean(body.customer_note), isFromApi: true };
	return one(
		call,
		noteView(call, order, store.addNote(order, cleanHtml(unslash(body.note)), details)),
		201,
	);
}

function countOrders({ store }: Call) {
	const orders = [...store.orders.values()];
	const body = Object.entries(store.statuses).map(([slug, name]) => {
		return { slug, name, total: orders.filter(({ status }) => status === slug).length };
	});
	return { status: 200, body };
}

export const orderRoutes: Routes = {
	'GET /reports/orders/totals': countOrders,
	'GET /orders': listOrders,
	// Only a list splits `include_meta` at its commas.
	'GET /orders/:id': (call) =>
		one(call, orderView(call, existing(call, call.ids[0], 404), call.query.getAll('include_meta'))),
	'PUT /orders/:id': updateOne,
	'PUT /orders/batch': (call) => batch(call, (entry) => update(call, entry.id, entry)),
	'GET /orders/:id/notes': listNotes,
	'PUT /orders/:id/notes': addNote,
	'GET /orders/:id/refunds': (call) =>
		list(
			call,
			call.store.refunds,
			({ orderId, isHidden }) => orderId === call.ids[0] && !isHidden,
			(refund) => refundView(call, refund),
		),
	// It takes `parent`, and ignores it.
	'GET /refunds': (call) =>
		list(
			call,
			call.store.refunds,
			({ isHidden }) => !isHidden,
			(refund) => ({ ...refundView(call, refund), parent_id: refund.orderId }),
		),
};
