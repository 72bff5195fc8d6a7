// What a row says of its order: shipped, cancelled, unpaid.

import { remember } from '../base/values';
import type { OrderState, StateKind } from '../orders/plainOrder';
import { shopifyPaymentStates, statesWhere, wooCommerceStates } from '../orders/shopStates';
import type { Cells } from './cells';
import { isMark, isNo, isPickup, saysToKeepBack } from './cellWords';
import type { Format, Words } from './format';
import { spelling, type Role } from './roles';
import { SHEET } from './sheetFormats';

/** The columns that `statesOf` reads. */
export const STATE_ROLES: Role[] = ['status', 'payment', 'paid', 'shipped', 'cancelled'];
const REMARKS: Role[] = ['note', 'shippingMethod'];

/** Reads a column such as Shipped, which holds a date, a tick or nothing. */
function markStates(cells: Cells, role: Role, kind: StateKind, when: boolean): OrderState[] {
	if (!cells.hasColumn(role)) return [];
	const word = cells.word(role);
	const isMarked = isMark(word) || word === role;
	if (!isMarked && !isNo(word)) return [{ kind: 'unknownStatus', status: word }];
	return isMarked === when ? [{ kind }] : [];
}

/** Spelling every word anew for each row would be most of the cost of a table. */
const kindsBySpelling = new Map<Words, Map<string, string>>();

function kindAmong(words: Words | undefined, word: string): StateKind | 'open' {
	const kinds =
		words &&
		remember(
			kindsBySpelling,
			words,
			() =>
				new Map(
					Object.entries(words).flatMap(([kind, some]) =>
						some.map((each) => [spelling(each), kind]),
					),
				),
		);
	return (kinds?.get(spelling(word) || word) ?? 'unknownStatus') as StateKind | 'open';
}

/** For a word outside the column of statuses, where the export's owner may have typed it. */
export function kindOfStatus(word: string, { statuses }: Format): StateKind | 'open' {
	const kind = kindAmong(statuses, word);
	return kind === 'unknownStatus' ? kindAmong(SHEET.statuses, word) : kind;
}

function statusStates(cells: Cells): OrderState[] {
	if (!cells.hasColumn('status')) return [];
	const { shop, statuses } = cells.format;
	const status = cells.word('status');
	if (shop === 'wooCommerce') {
		// Its screens, and so some plugins, call `pending` "Pending payment".
		return wooCommerceStates(status.replace(/ payment$/, ''));
	}
	const kind = kindAmong(statuses, status);
	return kind === 'open' ? [] : [{ kind, status }];
}

function paymentStates(cells: Cells): OrderState[] {
	if (!cells.hasColumn('payment')) return [];
	const word = cells.word('payment').replace(/[ -]/g, '_');
	const kind = kindAmong(cells.format.payments, word);
	if (kind !== 'unknownStatus') return kind === 'open' ? [] : [{ kind, payment: word }];
	return word === 'unpaid' ? [{ kind: 'unpaid' }] : shopifyPaymentStates(word);
}

/** An export has the units as they were ordered, unless a column follows refunds. */
export function tellsUnitsLeft(cells: Cells): boolean {
	return cells.hasColumn('quantityOwed') || cells.hasColumn('quantityRefunded');
}

/** What stops the whole order on whichever of its rows it stands. */
export function statesOfAnyRow(cells: Cells): OrderState[] {
	const says = (role: Role, test: (word: string) => boolean): boolean =>
		cells.has(role) && test(cells.word(role));
	const isRefunded =
		says('payment', (word) => spelling(word) === 'partiallyrefunded') ||
		says('refundedAmount', (word) => /[1-9]/.test(word));
	const states = statesWhere({
		pickup: says('shippingMethod', isPickup),
		risky: says('risk', (word) => ['high', 'medium'].includes(word)),
		unitsUnknown: isRefunded && !tellsUnitsLeft(cells),
	});
	const holding = (role: Role, what: string): OrderState[] => [
		...states,
		{ kind: 'onHold', evidence: `has ${what} (${cells.label(role)})` },
	];
	if (says('cancelRequested', (word) => !isNo(word))) {
		return holding('cancelRequested', 'a request to cancel or return');
	}
	const readsRemarks = cells.format === SHEET && cells.reading.rules.holdsDoubts;
	const remark = readsRemarks && REMARKS.find((role) => says(role, saysToKeepBack));
	return remark ? holding(remark, 'a remark that it may not be for shipping') : states;
}

/** What an order's first row decides. */
export function statesOf(cells: Cells): OrderState[] {
	return [
		...markStates(cells, 'cancelled', 'cancelled', true),
		...markStates(cells, 'shipped', 'finished', true),
		...statusStates(cells),
		...paymentStates(cells),
		...markStates(cells, 'paid', 'unpaid', false),
	];
}
