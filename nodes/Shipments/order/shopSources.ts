// The sources Shopify Order and WooCommerce Order.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import { isObject } from '../../shared/base/values';
import { readJsonObject } from '../../shared/input/json';
import { optionalText } from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import type { PlainOrder } from '../../shared/orders/plainOrder';
import { fromShopify } from '../../shared/shops/shopify/translate';
import { fromWooCommerce } from '../../shared/shops/wooCommerce/translate';
import type { OrderSource } from './offer';
import { versionOf } from './versions';

/** The REST API wraps an order in `order`; GraphQL in `data`, `order` or an edge's `node`. */
function unwrap(value: IDataObject): IDataObject {
	if (value.id !== undefined) return value;
	if (value.errors) {
		throw new Problem(
			'Order is a reply with errors, so parts of the order may be missing',
			'Look at "errors" in the output of the node that asks the shop.',
		);
	}
	const inner = [value.order, value.data, value.node].find(isObject);
	return inner ? unwrap(inner) : value;
}

/** One order in the Order parameter of each item. */
function shopSource(translate: (order: IDataObject, item: Item) => PlainOrder): OrderSource {
	const read = (item: Item): PlainOrder =>
		translate(unwrap(readJsonObject(item.parameter('order'), 'Order')), item);
	return {
		offers: async (items) => items.map((item) => ({ items: [item], read: () => read(item) })),
	};
}

export const shopify = shopSource((order, item) => fromShopify(order, item.timeZone));

export const wooCommerce = shopSource((order, item) =>
	fromWooCommerce(
		order,
		optionalText(item.parameter('channel'), 'Channel'),
		versionOf(item).wooCommerceKey,
	),
);
