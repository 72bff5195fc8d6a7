import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject, objectsIn } from '../../base/values';
import { optionalDate } from '../../input/dates';
import { isBlank, optionalParagraphs, optionalText, requiredText } from '../../input/text';
import { derivedIdentity, wooCommerceIdentity, type Identity } from '../../orders/identity';
import type { PlainLine, PlainOrder } from '../../orders/plainOrder';
import { statesWhere, wooCommerceStates } from '../../orders/shopStates';
import { shopAddress, type AddressKeys } from '../translation';
import { decoded } from './entities';
import { readLines, type FindProduct } from './lines';

const ADDRESS: AddressKeys = {
	name: ['first_name'],
	nameParts: ['first_name', 'last_name'],
	company: ['company'],
	address1: ['address_1'],
	address2: ['address_2'],
	city: ['city'],
	state: ['state'],
	zip: ['postcode'],
	country: ['country'],
	phone: ['phone'],
};

/** WooCommerce links each order to itself, which names the store. */
export function storeAddress(order: IDataObject): string | undefined {
	const [link] = objectsIn(isObject(order._links) && order._links.self);
	return /^https?:\/\/(?:www\.)?([^?]+?)\/(?:index\.php\/?)?(?:wp-json|\?rest_route)/.exec(
		String(link?.href),
	)?.[1];
}

function identify(
	order: IDataObject,
	named: string | undefined,
	knownBy: 'id' | 'number',
): Identity {
	const channel = named ?? storeAddress(order);
	if (knownBy === 'id') {
		return wooCommerceIdentity(channel, order.id, order.number);
	}
	const identity = derivedIdentity(channel, requiredText(order.number, "The order's number"));
	return { ...identity, shopId: isBlank(order.id) ? undefined : String(order.id) };
}

/** For each shipping line, whether it is a pickup. */
function pickups(order: IDataObject): boolean[] {
	return objectsIn(order.shipping_lines).map(({ method_id }) =>
		/local_pickup|pickup_location/.test(String(method_id)),
	);
}

function readShippedLines(order: IDataObject, find?: FindProduct): PlainLine[] {
	const lines = readLines(order, find);
	if (new Set(pickups(order)).size < 2) return lines;
	throw new Problem(
		'A part is picked up and a part is shipped, and WooCommerce does not say which lines',
		'Split the order in the shop, or send its shipped lines with the source Fields Below.',
	);
}

/** An order stays Processing until its shipping is refunded too. */
function areGoodsRefunded(order: IDataObject, find?: FindProduct): boolean {
	const hasUnits = (refund: IDataObject): boolean =>
		objectsIn(refund.line_items).some(({ quantity }) => Number(quantity));
	if (!objectsIn(order.refunds).some(hasUnits)) return false;
	try {
		const goods = readLines(order, find).filter(({ noParcel }) => !noParcel);
		return goods.length > 0 && goods.every(({ quantity, hold }) => quantity === 0 && !hold);
	} catch {
		// The fault is told when the lines are asked for.
		return false;
	}
}

function readAddress(order: IDataObject): ReturnType<PlainOrder['readAddress']> {
	// A checkout can leave a default country and state in an otherwise empty shipping address.
	const shipping = isObject(order.shipping) ? order.shipping : {};
	const isEmpty = ['address_1', 'address_2', 'city', 'postcode'].every((key) =>
		isBlank(shipping[key]),
	);
	const field = isEmpty ? 'billing' : 'shipping';
	const stored = order[field] ?? {};
	const typed = isObject(stored)
		? Object.fromEntries(Object.entries(stored).map(([key, value]) => [key, decoded(value)]))
		: stored;
	return shopAddress(typed, field, ADDRESS);
}

/** Without a channel, the store's address is it. */
export function fromWooCommerce(
	order: IDataObject,
	channel?: string,
	knownBy: 'id' | 'number' = 'id',
	find?: FindProduct,
): PlainOrder {
	const status = optionalText(order.status, "The order's status");
	return {
		identity: identify(order, channel, knownBy),
		states: [
			...wooCommerceStates(status),
			...statesWhere({
				pickup: pickups(order).length > 0 && !pickups(order).includes(false),
				refunded: status !== 'completed' && areGoodsRefunded(order, find),
			}),
		],
		readCreatedAt: () =>
			optionalDate(order.date_created_gmt, "The order's date_created_gmt", 'UTC'),
		readLines: () => readShippedLines(order, find),
		readAddress: () => readAddress(order),
		readNote: () => optionalParagraphs(decoded(order.customer_note), 'customer_note'),
	};
}
