import type { OrderDetails } from '../testShop';
import { buyerAddress, mapAddress, NO_ADDRESS } from './address';
import { encodeField } from './html';
import { SHIPPING_PRICE, UNIT_PRICE, type Line, type Order, type Product } from './model';
import { inSeconds, type Store } from './store';

export interface WooOrderDetails extends OrderDetails {
	/** The classic checkout stores text as it was typed. The block checkout encodes it. */
	isClassic?: boolean;
	/** Processing, with no date of payment. */
	isCashOnDelivery?: boolean;
	/** In place of the one that its payment gives, such as `pending` or `checkout-draft`. */
	status?: string;
	number?: string;
}

export function newLine(store: Store, product: Product, quantity: number): Line {
	const { name } = product;
	return { id: store.nextId(), name, product, quantity, price: UNIT_PRICE, reduced: 0, marked: 0 };
}

/** What the checkout notes on a shipping line. No later edit changes it. */
export const packageItems = (lines: Array<{ name: string; quantity: number }>): string =>
	lines.map(({ name, quantity }) => `${name} &times; ${quantity}`).join(', ');

function shippingLine(store: Store, goods: Line[], { isPickup, isClassic }: WooOrderDetails) {
	const pickup = isClassic ? 'local_pickup' : 'pickup_location';
	const method = isPickup ? pickup : 'flat_rate';
	return { id: store.nextId(), method, total: SHIPPING_PRICE, items: packageItems(goods) };
}

function paymentMethod({ isCashOnDelivery, isPaid = true }: WooOrderDetails): string {
	if (isCashOnDelivery) return 'cod';
	return isPaid ? 'card' : 'bacs';
}

/** Makes the shop's `count`th order. */
export function checkOut(store: Store, count: number, lines: Line[], details: WooOrderDetails) {
	const { isClassic, isPaid = true, note = '' } = details;
	const [id, createdAt] = [store.nextId(), inSeconds(details.placedAt)];
	const typed = buyerAddress(count, details.address);
	const address = isClassic ? typed : mapAddress(typed, encodeField);
	const goods = lines.filter(({ product }) => !product.isVirtual);
	const needsParcel = goods.length > 0;
	const order: Order = {
		id,
		number: details.number ?? String(store.numbering === 'id' ? id : 1000 + count),
		status: 'pending',
		createdVia: isClassic ? 'checkout' : 'store-api',
		paymentMethod: paymentMethod(details),
		createdAt,
		modifiedAt: createdAt,
		billing: address,
		shipping: { ...(needsParcel ? address : NO_ADDRESS) },
		shippingLine: needsParcel ? shippingLine(store, goods, details) : undefined,
		customerNote: note.replace(/<[^<>]*>/g, '').replaceAll('<', '&lt;'),
		lines,
		refunds: [],
		meta: [{ id: store.nextId(), key: 'is_vat_exempt', value: 'no' }],
		notes: [],
		marks: [],
		mails: [],
	};
	store.orders.set(id, order);
	store.setStatus(order, details.status ?? (isPaid ? 'processing' : 'on-hold'));
	order.paidAt &&= createdAt;
	store.save(order, false);
	return order;
}
