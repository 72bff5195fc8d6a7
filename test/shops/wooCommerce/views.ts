import type { Call, Fields } from './call';
import {
	skuOf,
	stockHolder,
	totalOf,
	type Line,
	type Note,
	type Order,
	type Product,
	type Refund,
} from './model';

type Site = Pick<Call, 'store' | 'api'>;

const money = (amount: number): string => amount.toFixed(2);
const time = (ms?: number) => (ms === undefined ? null : new Date(ms).toISOString().slice(0, 19));

/** Neither says its zone. */
const dates = ({ store }: Site, name: string, ms?: number) => ({
	[name]: time(ms && ms + store.utcOffsetHours * 3_600_000),
	[`${name}_gmt`]: time(ms),
});

const links = ({ api }: Site, collection: string, id: number) => ({
	_links: {
		self: [{ href: `${api}/${collection}/${id}` }],
		collection: [{ href: `${api}/${collection}` }],
	},
});

const lineMeta = (id: number, key: string, value: number | string) => [
	{ id, key, value: String(value), display_key: key, display_value: String(value) },
];

/** The name is as it was ordered. The rest is looked up now. */
function lineView({ store }: Site, line: Line, quantity: number, total: number) {
	const { product } = line;
	const { parent } = product;
	const exists = store.products.has(product.id);
	const parentExists = parent && store.products.has(parent.id);
	return {
		id: line.id,
		name: line.name,
		product_id: parentExists ? parent.id : Number(exists && product.id),
		variation_id: parent && exists ? product.id : 0,
		quantity,
		subtotal: money(total),
		total: money(total),
		total_tax: '0.00',
		meta_data: [
			// A variation's attributes outlast it.
			...(parent ? lineMeta(line.id, 'size', line.name) : []),
			...(line.reduced ? lineMeta(line.id, '_reduced_stock', line.reduced) : []),
		],
		sku: exists ? skuOf(product) : parentExists ? parent.sku : null,
		price: quantity ? total / quantity : 0,
		parent_name: parent && exists ? parent.name : null,
	};
}

/** `keys` narrow its meta data. */
export function orderView(site: Site, order: Order, keys: string[] = []): Fields {
	const { shippingLine } = order;
	const meta = order.meta.filter(({ key }) => keys.length === 0 || keys.includes(key));
	return {
		id: order.id,
		parent_id: 0,
		status: order.status,
		currency: 'USD',
		...dates(site, 'date_created', order.createdAt),
		...dates(site, 'date_modified', order.modifiedAt),
		...dates(site, 'date_paid', order.paidAt),
		...dates(site, 'date_completed', order.completedAt),
		shipping_total: money(shippingLine?.total ?? 0),
		total: money(totalOf(order)),
		total_tax: '0.00',
		billing: { ...order.billing, email: 'customer@example.com' },
		shipping: order.shipping,
		payment_method: order.paymentMethod,
		created_via: order.createdVia,
		customer_note: order.customerNote,
		number: order.number,
		meta_data: meta,
		line_items: order.lines.map((line) => ({
			...lineView(site, line, line.quantity, line.quantity * line.price),
			...line.extras,
		})),
		shipping_lines: (shippingLine ? [shippingLine] : []).map(({ id, method, total, items }) => ({
			id,
			method_title: method === 'flat_rate' ? 'Flat rate' : 'Pickup',
			method_id: method,
			meta_data: lineMeta(id, 'Items', items),
			total: money(total),
		})),
		fee_lines: [],
		refunds: order.refunds
			.filter(({ isHidden }) => !isHidden)
			.map(({ id, reason, amount }) => ({ id, reason, total: money(-amount) })),
		needs_payment: ['pending', 'failed'].includes(order.status),
		needs_processing: true,
		...links(site, 'orders', order.id),
	};
}

export const refundView = (site: Site, refund: Refund): Fields => ({
	id: refund.id,
	...dates(site, 'date_created', refund.createdAt),
	amount: money(refund.amount),
	reason: refund.reason,
	line_items: refund.lines.map(({ id, line, quantity, amount }) => ({
		...lineView(site, line, -quantity, -amount),
		id,
		meta_data: lineMeta(id, '_refunded_item_id', line.id),
	})),
	shipping_lines: [],
	...links(site, `orders/${refund.orderId}/refunds`, refund.id),
});

export const noteView = (site: Site, order: Order, note: Note): Fields => ({
	id: note.id,
	author: 'WooCommerce',
	...dates(site, 'date_created', note.createdAt),
	note: note.html,
	customer_note: note.isForCustomer,
	...links(site, `orders/${order.id}/notes`, note.id),
});

export function productView(site: Site, product: Product): Fields {
	const { id, parent } = product;
	const variations = product.variations.filter((each) => site.store.products.has(each));
	const holder = stockHolder(product);
	const stock = holder?.stock ?? null;
	return {
		id,
		name: product.name,
		type: product.type,
		status: product.status,
		sku: skuOf(product),
		virtual: product.isVirtual,
		downloadable: false,
		manage_stock: holder && holder === parent ? 'parent' : Boolean(holder),
		stock_quantity: stock,
		stock_status: stock === null || stock > 0 ? 'instock' : 'outofstock',
		backorders: 'no',
		meta_data: [],
		parent_id: parent?.id ?? 0,
		...(parent ? {} : { variations }),
		...links(site, parent ? `products/${parent.id}/variations` : 'products', id),
	};
}
