import type { OrderDetails } from '../testShop';
import { buyerAddress, mapAddress } from '../wooCommerce/address';
import { packageItems } from '../wooCommerce/checkout';
import { encodeField } from '../wooCommerce/html';
import { SHIPPING_PRICE } from '../wooCommerce/model';
import type { RealProduct } from './products';
import { OURS } from './rest';

/** The `count`th order, with its address and shipping line as the block checkout would store them. */
export function newOrder(
	count: number,
	lines: Array<RealProduct & { quantity: number }>,
	details: OrderDetails,
): object {
	const { isPaid = true, isPickup, note } = details;
	const address = mapAddress(buyerAddress(count, details.address), encodeField);
	const goods = lines.filter(({ isVirtual }) => !isVirtual);
	const shippingLine = {
		method_id: isPickup ? 'pickup_location' : 'flat_rate',
		total: String(SHIPPING_PRICE),
		meta_data: [{ key: 'Items', value: packageItems(goods) }],
	};
	return {
		status: isPaid ? 'processing' : 'on-hold',
		payment_method: isPaid ? 'card' : 'bacs',
		billing: { ...address, email: 'customer@example.com' },
		...(goods.length > 0 && { shipping: address, shipping_lines: [shippingLine] }),
		customer_note: note,
		line_items: lines.map(({ id, quantity }) => ({ product_id: id, quantity })),
		meta_data: [OURS],
	};
}
