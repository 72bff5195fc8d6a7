// What a row says of its order: shipped, cancelled, unpaid.

import type { OrderState, StateKind } from '../orders/plainOrder';
import { shopifyPaymentStates, statesWhere, wooCommerceStates } from '../orders/shopStates';
import type { Cells } from './cells';
import type { Format } from './formats';
import { spelling, type Role } from './roles';
import { textOf } from './table';

/** The columns that `statesOf` reads. */
export const STATE_ROLES: Role[] = ['status', 'payment', 'paid', 'shipped', 'cancelled'];

const YES = ['true', 'yes', 'y', 'x', '✓', '✔'];
const NO = ['', 'false', 'no', 'n', '0', '-', 'not yet', 'unpaid'];
const PICKUP = /^(local|store|in-store|customer)? ?pick[ -]?up\b(?! point)/i;

function wordIn(cells: Cells, role: Role): string {
	return textOf(cells.value(role)).toLowerCase();
}

/** Reads a column such as Shipped, which holds a date, a tick or nothing. */
function markStates(cells: Cells, role: Role, kind: StateKind, when: boolean): OrderState[] {
	if (!cells.hasColumn(role)) return [];
	const word = wordIn(cells, role);
	const isMarked = YES.includes(word) || word === role || /[1-9]/.test(word);
	if (!isMarked && !NO.includes(word)) return [{ kind: 'unknownStatus', status: word }];
	return isMarked === when ? [{ kind }] : [];
}

function statusStates(cells: Cells, { shop, statuses = {} }: Format): OrderState[] {
	if (!cells.hasColumn('status')) return [];
	const status = wordIn(cells, 'status');
	if (shop === 'wooCommerce') {
		// Its screens, and so some plugins, call `pending` "Pending payment".
		return wooCommerceStates(status.replace(/ payment$/, ''));
	}
	const key = spelling(status) || status;
	const [kind = 'unknownStatus'] =
		Object.entries(statuses).find(([, words]) => words.some((word) => spelling(word) === key)) ??
		[];
	return kind === 'open' ? [] : [{ kind: kind as StateKind, status }];
}

function paymentStates(cells: Cells): OrderState[] {
	if (!cells.hasColumn('payment')) return [];
	const word = wordIn(cells, 'payment').replace(/[ -]/g, '_');
	return word === 'unpaid' ? [{ kind: 'unpaid' }] : shopifyPaymentStates(word);
}

/** An export has the units as they were ordered, unless a column follows refunds. */
function hidesRefundedUnits(cells: Cells): boolean {
	const isRefunded =
		spelling(wordIn(cells, 'payment')) === 'partiallyrefunded' ||
		/[1-9]/.test(wordIn(cells, 'refundedAmount'));
	return isRefunded && !cells.hasColumn('quantityOwed') && !cells.hasColumn('quantityRefunded');
}

export function statesOf(cells: Cells, format: Format): OrderState[] {
	return [
		...markStates(cells, 'cancelled', 'cancelled', true),
		...markStates(cells, 'shipped', 'finished', true),
		...statusStates(cells, format),
		...paymentStates(cells),
		...markStates(cells, 'paid', 'unpaid', false),
		...statesWhere({
			pickup: PICKUP.test(wordIn(cells, 'shippingMethod')),
			onHold: !NO.includes(wordIn(cells, 'cancelRequested')),
			risky: ['high', 'medium'].includes(wordIn(cells, 'risk')),
			unitsUnknown: hidesRefundedUnits(cells),
		}),
	];
}
