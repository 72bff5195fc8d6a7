// The shops' words for an order's state, which their APIs and their exports share.

import type { OrderState, StateKind } from './plainOrder';

const SHOPIFY_PAID = ['paid', 'partially_refunded'];
const SHOPIFY_NEVER_PAID = new Map<string, StateKind>([
	['refunded', 'refunded'],
	['voided', 'voided'],
	['expired', 'voided'],
]);

const WOO_STATUSES = new Map<string, StateKind>([
	['pending', 'unpaid'],
	['checkout-draft', 'unpaid'],
	['on-hold', 'onHold'],
	['completed', 'finished'],
	['cancelled', 'cancelled'],
	['trash', 'cancelled'],
	['refunded', 'refunded'],
	['failed', 'failed'],
]);

/** WordPress stores a status with "wc-" before it, and exports write it as a label. */
export function normalStatus(word: string): string {
	return word
		.toLowerCase()
		.replace(/^wc-/, '')
		.replace(/[\s_]+/g, '-');
}

export function shopifyPaymentStates(word?: string): OrderState[] {
	if (!word) return [{ kind: 'paymentUnknown' }];
	const payment = word.toLowerCase().replace(/\s+/g, '_');
	if (SHOPIFY_PAID.includes(payment)) return [];
	return [{ kind: SHOPIFY_NEVER_PAID.get(payment) ?? 'unpaid', payment }];
}

export function wooCommerceStates(word?: string): OrderState[] {
	const status = word && normalStatus(word);
	if (status === 'processing') return [];
	return [{ kind: WOO_STATUSES.get(status ?? '') ?? 'unknownStatus', status }];
}

/** The states whose condition holds. */
export function statesWhere(conditions: Partial<Record<StateKind, boolean>>): OrderState[] {
	const kinds = Object.keys(conditions) as StateKind[];
	return kinds.filter((kind) => conditions[kind]).map((kind) => ({ kind }));
}
