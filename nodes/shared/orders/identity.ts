import { readWholeNumber } from '../input/numbers';
import { isBlank, optionalText, requiredText } from '../input/text';
import { attemptOrderId, derivedOrderId } from './orderNumbers';

/** What tells one order from every other. */
export interface Identity {
	/** 3PLGuys takes an order only once under this number. */
	id: number;
	orderNumber: number;
	reference: string;
	channel: string;
	/** The shop's own ID, which stays when the reference changes. */
	shopId?: string;
	/** Set from the second on. */
	attempt?: number;
}

export function derivedIdentity(channel: unknown, reference: string): Identity {
	const channelName = requiredText(channel, 'Channel');
	const id = derivedOrderId(channelName, reference);
	return { id, orderNumber: id, reference, channel: channelName };
}

/** GraphQL writes the ID 70 as gid://shopify/Location/70. */
export function withoutGid(id: string): string {
	return id.replace(/^gid:\/\/shopify\/\w+\//, '');
}

/** Shopify's IDs are unique across stores, so an order goes under its own. */
export function shopifyIdentity(shopId: unknown, name: unknown, number?: unknown): Identity {
	const id = readWholeNumber(withoutGid(requiredText(shopId, "The order's id")), "The order's id");
	const reference = optionalText(name, "The order's name");
	const orderNumber = isBlank(number)
		? Number(reference?.match(/\d{1,15}/g)?.at(-1)) || id
		: readWholeNumber(number, "The order's order_number");
	return {
		id,
		orderNumber,
		reference: reference ?? String(orderNumber),
		channel: 'shopify',
		shopId: String(id),
	};
}

/** Known by `id`, as plugins change a number and use it again. */
export function wooCommerceIdentity(channel: unknown, id: unknown, number: unknown): Identity {
	const shopId = String(readWholeNumber(id, "The order's id"));
	const reference = optionalText(number, "The order's number") ?? shopId;
	return { ...derivedIdentity(channel, shopId), reference, shopId };
}

export function withAttempt(identity: Identity, attempt: number): Identity {
	if (attempt === 1) return identity;
	const id = attemptOrderId(identity.id, attempt);
	return { ...identity, id, orderNumber: id, attempt };
}
