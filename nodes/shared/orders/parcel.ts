import { createHash } from 'node:crypto';

import { totals } from '../base/values';
import type { Address } from '../input/address';
import { checkLineCount } from '../input/lines';
import type { Identity } from './identity';
import type { MappedLine } from './mappedOrder';
import { defused, orderHeading, orderMarker } from './marker';
import type { Rules } from './rules';
import type { SkuQuantity } from './skuMap';

export interface ParcelLine extends SkuQuantity {
	id?: number;
}

/** All that the warehouse is told about an order. */
export interface Parcel {
	identity: Identity;
	address: Address;
	lines: ParcelLine[];
	note: string;
}

export function summed(lines: SkuQuantity[]): SkuQuantity[] {
	const sums = totals(lines.map(({ sku, quantity }) => [sku, quantity]));
	return [...sums].map(([sku, quantity]) => ({ sku, quantity }));
}

/** Of two lists that are summed. */
export function isSameGoods(one: SkuQuantity[], other: SkuQuantity[]): boolean {
	const units = new Map(one.map(({ sku, quantity }) => [sku, quantity]));
	return (
		one.length === other.length && other.every(({ sku, quantity }) => units.get(sku) === quantity)
	);
}

/**
 * The marker's `check`. Markers store it, so it MUST NEVER CHANGE. It passes over what differs
 * between a webhook and an export: case, spacing, punctuation, the phone's prefix and line order.
 */
export function contentsCheck({ address, lines }: Pick<Parcel, 'address' | 'lines'>): string {
	const { name, company, address1, address2, city, state, zip, country, phone = '' } = address;
	const place = [name, company, address1, address2, city, state, zip, country].map((part = '') =>
		part
			.normalize('NFC')
			.toLowerCase()
			.replace(/[\s.,]/g, ''),
	);
	const goods = summed(lines).map(({ sku, quantity }) => `${sku} ${quantity}`);
	const text = JSON.stringify([place, phone.replace(/\D/g, '').slice(-10), goods.sort()]);
	return createHash('sha256').update(text).digest('hex').slice(0, 10);
}

/** True of a Shopify order's first attempt. Every other goes under a derived number. */
function goesUnderShopId({ id, shopId }: Identity): boolean {
	return String(id) === shopId;
}

export function productsIn(lines: Array<Pick<MappedLine, 'products' | 'quantity'>>): SkuQuantity[] {
	return lines.flatMap(({ products, quantity }) =>
		products.map((product) => ({ sku: product.sku, quantity: product.quantity * quantity })),
	);
}

function parcelLines(identity: Identity, ours: MappedLine[], rules: Rules): ParcelLine[] {
	const lines = productsIn(ours);
	const isAsOrdered = ours.every(
		({ sku, products }) => products.length === 1 && products[0].sku === sku,
	);
	const sums = isAsOrdered && !rules.sumsEqualSkus ? lines : summed(lines);
	const keepsShopIds = isAsOrdered && sums.length === ours.length && goesUnderShopId(identity);
	if (!keepsShopIds) return sums;
	return sums.map((line, index) => {
		const id = Number(ours[index].id);
		return { ...line, id: Number.isSafeInteger(id) && id > 0 ? id : undefined };
	});
}

function noteOf(identity: Identity, check: string, text: string, rules: Rules): string {
	const marker = orderMarker({ ...identity, orderId: identity.id, check });
	// The warehouse sees a Shopify order under its own number, so that never had the heading.
	const heading = !goesUnderShopId(identity) && orderHeading(identity.channel, identity.reference);
	const parts = rules.keepsPlainHeading
		? [heading, defused(text), marker]
		: [marker, defused(text)];
	return parts.filter(Boolean).join('\n');
}

export function buildParcel(
	identity: Identity,
	{ address, ours }: { address: Address; ours: MappedLine[] },
	text: string,
	rules: Rules,
): Parcel {
	const lines = checkLineCount(parcelLines(identity, ours, rules), 'The order');
	const note = noteOf(identity, contentsCheck({ address, lines }), text, rules);
	return { identity, address, lines, note };
}
