import { createHash } from 'node:crypto';

import { normalReference } from '../../shared/input/reference';
import { requiredText } from '../../shared/input/text';

/** What tells one order from every other. */
export interface Identity {
	/** 3PLGuys takes an order only once under this number. */
	id: number;
	orderNumber: number;
	reference: string;
	channel: string;
}

/**
 * MUST NEVER CHANGE: an order sent before the change and again after it would ship twice.
 * The result lies in [2^52, 2^53): a safe integer, hundreds of times larger than Shopify's IDs.
 */
export function derivedOrderId(channel: string, reference: string): number {
	const text = JSON.stringify([channel.normalize('NFC').toLowerCase(), normalReference(reference)]);
	const first52Bits = createHash('sha256').update(text).digest('hex').slice(0, 13);
	return 2 ** 52 + Number.parseInt(first52Bits, 16);
}

export function derivedIdentity(channel: unknown, reference: string): Identity {
	const channelName = requiredText(channel, 'Channel');
	const id = derivedOrderId(channelName, reference);
	return { id, orderNumber: id, reference, channel: channelName };
}
