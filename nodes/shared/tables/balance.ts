// Shopify's export keeps a line that an edit removed. Only the order's balance gives it away.

import type { OrderState } from '../orders/plainOrder';
import type { Cells } from './cells';
import type { Role } from './roles';
import { textOf } from './table';

const ROUNDING = 0.05;

function amount(cells: Cells, role: Role): number {
	const text = textOf(cells.value(role)).replace(/,(?=\d\d?$)/, '.');
	return Math.abs(Number(text.replace(/[^\d.]/g, ''))) || 0;
}

export function balanceStates(rows: Cells[]): OrderState[] {
	const [first] = rows;
	if (!first.has('balance')) return [];
	const balance = amount(first, 'balance');
	// An order that is not paid yet has a balance for that reason.
	if (balance <= ROUNDING || first.word('payment') !== 'paid') return [];
	// An app takes the money elsewhere, so Shopify may know of none of it, or not of a small part.
	const isFromCheckout = first.word('origin') === 'web';
	const isAllOfIt = Math.abs(balance - amount(first, 'total')) <= ROUNDING;
	const hasOneUnit = rows.length === 1 && amount(first, 'quantity') === 1;
	if (!isFromCheckout && (isAllOfIt || hasOneUnit)) return [];
	const prices = rows.map((cells) => amount(cells, 'price')).filter((price) => price > 0);
	// Half, as the unit may have had a discount.
	const couldBeUnit = prices.length === 0 || balance >= Math.min(...prices) / 2;
	if (!couldBeUnit && !(isFromCheckout && first.reading.rules.holdsDoubts)) return [];
	const evidence = `is paid but has a balance, as when an edit has removed a line, and the export does not say which (compare it with the shop, correct its rows and clear ${first.label('balance')})`;
	return [{ kind: 'unitsUnknown', evidence }];
}
