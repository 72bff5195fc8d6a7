import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject, objectsIn } from '../../base/values';
import { optionalDate } from '../../input/dates';
import type { Line } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank, optionalParagraphs, optionalText, requiredText } from '../../input/text';
import { derivedIdentity, wooCommerceIdentity, type Identity } from '../../orders/identity';
import type { PlainLine, PlainOrder } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { statesWhere, wooCommerceStates } from '../../orders/shopStates';
import { lineItems, shopAddress, type AddressKeys } from '../translation';
import { refundedUnits } from './refunds';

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
function storeAddress(order: IDataObject): string | undefined {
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

/** For each part of a bundle or composite, the ID of that line. Either side may say so. */
function bundlesOf(lines: Line[]): Map<string, string> {
	const ids = new Set(lines.map((line) => String(line.value('id'))));
	const bundles = new Map<string, string>();
	for (const line of lines) {
		const id = String(line.value('id'));
		for (const part of [line.value('bundled_items'), line.value('composite_children')].flat()) {
			if (!isBlank(part) && !bundles.has(String(part))) bundles.set(String(part), id);
		}
		const parent = String(line.value('bundled_by') || line.value('composite_parent'));
		if (ids.has(parent) && parent !== 'undefined') bundles.set(id, parent);
	}
	return bundles;
}

function readLines(order: IDataObject): PlainLine[] {
	const lines = lineItems(order, 'WooCommerce');
	if (pickups(order).includes(true)) {
		throw new Problem(
			'A part is picked up and a part is shipped, and WooCommerce does not say which lines',
			'Split the order in the shop, or send its shipped lines with the source Fields Below.',
		);
	}
	const bundles = bundlesOf(lines);
	const refunded = refundedUnits(order, lines);
	const isRefunded = (id?: string): boolean => (refunded?.get(String(id)) ?? 0) > 0;
	return lines.map((line) =>
		readLine(line, () => {
			const id = String(line.value('id'));
			const ordered = readWholeNumber(line.value('quantity'), line.label('Quantity'), 0);
			const partOf = bundles.get(id);
			const isParentOfRefund = [...bundles].some(([part, of]) => of === id && isRefunded(part));
			// A bundle refunded without its parts, or the reverse, leaves open what the other is owed.
			const isHalfRefunded = !isRefunded(id) && (isRefunded(partOf) || isParentOfRefund);
			return {
				quantity: Math.max(0, ordered - (refunded?.get(id) ?? 0)),
				hold: ordered > 0 && (!refunded || isHalfRefunded) ? 'unitsUnknown' : undefined,
				partOf,
			};
		}),
	);
}

function readAddress(order: IDataObject): ReturnType<PlainOrder['readAddress']> {
	// A checkout can leave a default country and state in an otherwise empty shipping address.
	const shipping = isObject(order.shipping) ? order.shipping : {};
	const isEmpty = ['address_1', 'address_2', 'city', 'postcode'].every((key) =>
		isBlank(shipping[key]),
	);
	const field = isEmpty ? 'billing' : 'shipping';
	return shopAddress(order[field] ?? {}, field, ADDRESS);
}

/** Without a channel, the store's address is it. */
export function fromWooCommerce(
	order: IDataObject,
	channel?: string,
	knownBy: 'id' | 'number' = 'id',
): PlainOrder {
	return {
		identity: identify(order, channel, knownBy),
		states: [
			...wooCommerceStates(optionalText(order.status, "The order's status")),
			...statesWhere({ pickup: pickups(order).length > 0 && !pickups(order).includes(false) }),
		],
		readCreatedAt: () =>
			optionalDate(order.date_created_gmt, "The order's date_created_gmt", 'UTC'),
		readLines: () => readLines(order),
		readAddress: () => readAddress(order),
		readNote: () => optionalParagraphs(order.customer_note, 'customer_note'),
	};
}
