import type { IDataObject } from 'n8n-workflow';

import {
	ADDRESS_PARTS,
	readAddress,
	type Address,
	type AddressLabels,
	type AddressPart,
} from '../../shared/input/address';
import { readJsonObject } from '../../shared/input/json';
import { readWholeNumber } from '../../shared/input/numbers';
import {
	isBlank,
	optionalParagraphs,
	optionalText,
	readFlag,
	requiredText,
} from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import { Problem } from '../../shared/problem';
import { isObject, objectsIn } from '../../shared/values';
import { allowsInternational } from '../addressFields';
import { linesIn, type Line } from '../lines';
import { derivedIdentity, type Identity } from './identity';
import {
	buildOrder,
	noteWithReference,
	readOrderLine,
	type Order,
	type OrderLine,
} from './orderInput';

export interface OrderSource {
	identify(item: Item): Identity;
	parse(item: Item): Order;
}

/** For each part of the address, the shop's fields that may hold it, best first. */
type AddressKeys = Record<AddressPart, string[]>;

const SAME_IN_BOTH = { name: ['name'], company: ['company'], city: ['city'], phone: ['phone'] };
const SHOPIFY_ADDRESS: AddressKeys = {
	...SAME_IN_BOTH,
	address1: ['address1'],
	address2: ['address2'],
	state: ['province_code', 'province'],
	zip: ['zip'],
	country: ['country_code', 'country'],
};
const WOO_ADDRESS: AddressKeys = {
	...SAME_IN_BOTH,
	name: ['first_name'],
	address1: ['address_1'],
	address2: ['address_2'],
	state: ['state'],
	zip: ['postcode'],
	country: ['country'],
};
const WOO_DEAD_STATUSES = ['cancelled', 'refunded', 'failed', 'trash'];

function orderOf(item: Item, shop: string): IDataObject {
	const order = readJsonObject(item.parameter('order'), 'Order');
	if (Array.isArray(order.line_items)) return order;
	throw new Problem(
		`Order is not a ${shop} order: it has no line_items`,
		`Connect this node to the ${shop} Trigger and set Order to {{ $json }}.`,
	);
}

function shopAddress(item: Item, order: IDataObject, field: string, keys: AddressKeys): Address {
	const fields = order[field];
	if (!isObject(fields)) {
		throw new Problem(
			`The order has lines to ship but no ${field}`,
			'Filter out orders that are picked up, or add the address in the shop.',
		);
	}
	const perPart = (value: (part: AddressPart) => unknown): Record<string, unknown> =>
		Object.fromEntries(ADDRESS_PARTS.map((part) => [part, value(part)]));
	const typed = perPart((part) => keys[part].map((key) => fields[key]).find((v) => !isBlank(v)));
	const labels = perPart((part) => `${field}.${keys[part][0]}`) as AddressLabels;
	const fullName = ['first_name', 'last_name']
		.flatMap((key) => optionalText(fields[key], `${field}.${key}`) ?? [])
		.join(' ');
	const name = isBlank(fields.name) ? fullName : fields.name;
	return readAddress({ ...typed, name }, labels, allowsInternational(item));
}

function notShipped(reference: string, state: string): Problem {
	return new Problem(
		`Order ${reference} is ${state} in the shop, so it was not sent`,
		'Filter such orders out before this node.',
	);
}

function shopifyLine(item: Item, line: Line): OrderLine[] {
	const requiresShipping = line.value('requires_shipping');
	const fulfilment = line.value('fulfillment_status');
	const needsShipping =
		isBlank(requiresShipping) || readFlag(requiresShipping, line.label('requires_shipping'));
	if (!needsShipping || fulfilment === 'fulfilled') return [];
	// `quantity` is what was ordered at first; these two follow edits, refunds and part shipments.
	const left = [
		fulfilment === 'partial' ? line.value('fulfillable_quantity') : undefined,
		line.value('current_quantity'),
	].find((quantity) => !isBlank(quantity));
	if (left !== undefined && readWholeNumber(left, line.label('Quantity'), 0) === 0) return [];
	const id = Number(line.value('id'));
	return readOrderLine(item, line, left).map((orderLine) => ({
		...orderLine,
		id: Number.isSafeInteger(id) && id > 0 ? id : undefined,
	}));
}

export const shopify: OrderSource = {
	identify(item) {
		const order = orderOf(item, 'Shopify');
		const idText = requiredText(order.id, "The order's id").replace('gid://shopify/Order/', '');
		const id = readWholeNumber(idText, "The order's id");
		if (isBlank(order.order_number)) {
			throw new Problem(
				'Order is not a Shopify order: it has no order_number',
				'Check Source, and pass the whole order as the Shopify Trigger gives it.',
			);
		}
		const orderNumber = readWholeNumber(order.order_number, "The order's order_number");
		const reference = optionalText(order.name, "The order's name") ?? String(orderNumber);
		return { id, orderNumber, reference, channel: 'shopify' };
	},
	parse(item) {
		const order = orderOf(item, 'Shopify');
		const identity = shopify.identify(item);
		if (!isBlank(order.cancelled_at)) throw notShipped(identity.reference, 'cancelled');
		return buildOrder(
			identity,
			linesIn(order.line_items as unknown[], 'line').flatMap((line) => shopifyLine(item, line)),
			() => shopAddress(item, order, 'shipping_address', SHOPIFY_ADDRESS),
			optionalParagraphs(order.note, "The order's note"),
		);
	},
};

/** WooCommerce links each order to itself, which names the store. */
function storeAddress(order: IDataObject): string | undefined {
	const [link] = objectsIn(isObject(order._links) && order._links.self);
	return /^https?:\/\/(?:www\.)?([^?]+?)\/(?:index\.php\/?)?(?:wp-json|\?rest_route)/.exec(
		String(link?.href),
	)?.[1];
}

export const wooCommerce: OrderSource = {
	identify(item) {
		const order = orderOf(item, 'WooCommerce');
		const channel = optionalText(item.parameter('channel'), 'Channel') ?? storeAddress(order);
		return derivedIdentity(channel, requiredText(order.number, "The order's number"));
	},
	parse(item) {
		const order = orderOf(item, 'WooCommerce');
		const identity = wooCommerce.identify(item);
		const status = String(order.status);
		if (WOO_DEAD_STATUSES.includes(status)) throw notShipped(identity.reference, status);
		// A checkout can leave a default country and state in an otherwise empty shipping address.
		const { address_1, address_2, city, postcode } = isObject(order.shipping)
			? order.shipping
			: ({} as IDataObject);
		const field = [address_1, address_2, city, postcode].every(isBlank) ? 'billing' : 'shipping';
		return buildOrder(
			identity,
			linesIn(order.line_items as unknown[], 'line').flatMap((line) => readOrderLine(item, line)),
			() => shopAddress(item, order, field, WOO_ADDRESS),
			noteWithReference(identity, optionalParagraphs(order.customer_note, 'customer_note')),
		);
	},
};
