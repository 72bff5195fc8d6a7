// All that an order's rows say of it.

import type { OrderState } from '../orders/plainOrder';
import { weightiest, type Stop } from '../orders/reasons';
import { balanceStates } from './balance';
import type { Cells } from './cells';
import { otherStates } from './otherStates';
import { statesOf, statesOfAnyRow } from './states';

export function orderStates(rows: Cells[]): OrderState[] {
	return [
		...statesOf(rows[0]),
		...rows.flatMap(statesOfAnyRow),
		...otherStates(rows),
		...balanceStates(rows),
	];
}

/** Why a row, taken alone, is not to ship at any time. */
export function endOf(cells: Cells): Stop | undefined {
	return weightiest(orderStates([cells]), 'skipped');
}
