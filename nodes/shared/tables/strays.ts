// A row without an address hangs on its order number alone, and a typed number can be wrong.

import { pacer } from '../base/pace';
import type { OrderState } from '../orders/plainOrder';
import { Cells } from './cells';
import { endOf } from './orderStates';
import { SHEET } from './sheetFormats';
import { textOf, type Row, type Table } from './table';

const hasAddress = ({ values }: Row): boolean => values.address1 !== undefined;

function namesAnother({ values }: Row, above: Row): boolean {
	return (['name', 'lastName', 'company'] as const).some(
		(role) => values[role] !== undefined && values[role] !== above.values[role],
	);
}

function suspicion(row: Row, above: Row): OrderState {
	const [number, numberAbove] = [row, above].map(({ values }) => textOf(values.reference));
	return {
		kind: 'strayRow',
		evidence: `is in doubt, as ${row.place} has the number ${number} and no address, but stands under order ${numberAbove} (correct its number, move it under its order or fill in its address)`,
	};
}

/**
 * Finds each such row that stands under another order than its own, and gives both orders a reason
 * to wait: one may be short of an item, and the other may have one too many.
 */
export async function strayRows(table: Table, orders: Row[][]): Promise<Map<Row[], OrderState>> {
	const doubts = new Map<Row[], OrderState>();
	if (table.header.format !== SHEET || table.rows.every(hasAddress)) return doubts;
	const orderOf = new Map<Row, Row[]>();
	for (const order of orders) for (const row of order) orderOf.set(row, order);
	const pace = pacer();
	let above: Row | undefined;
	for (const row of table.rows) {
		await pace();
		if (hasAddress(row)) above = row;
		const [own, home] = [orderOf.get(row), above && orderOf.get(above)];
		if (!above || !own || !home || own === home || row.fault) continue;
		// A sorted sheet parts an order's rows too, so only a number that no order has is plainly wrong.
		if (hasAddress(own[0]) && !table.reading.rules.holdsDoubts) continue;
		// A pickup, for one, has no address of its own accord.
		if (namesAnother(row, above) || endOf(new Cells(table, row))) continue;
		for (const order of [own, home])
			if (!doubts.has(order)) doubts.set(order, suspicion(row, above));
	}
	return doubts;
}
