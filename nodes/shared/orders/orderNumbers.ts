// Lasts for good: 3PLGuys takes each order number once. These derivations MUST NEVER CHANGE, as an
// order sent before the change and again after it would ship twice.

import { createHash } from 'node:crypto';

import { normalReference } from '../input/reference';

/** In [2^52, 2^53): a safe integer, hundreds of times larger than Shopify's IDs. */
function numberFrom(parts: unknown[]): number {
	const first52Bits = createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 13);
	return 2 ** 52 + Number.parseInt(first52Bits, 16);
}

export function normalChannel(channel: string): string {
	return channel.normalize('NFC').toLowerCase();
}

export function derivedOrderId(channel: string, reference: string): number {
	return numberFrom([normalChannel(channel), normalReference(reference)]);
}

/** For the second and later attempts. The first goes under the order's own number. */
export function attemptOrderId(orderId: number, attempt: number): number {
	return numberFrom([orderId, 'attempt', attempt]);
}
