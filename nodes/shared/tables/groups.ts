// Which rows make one order.

import { pacer } from '../base/pace';
import { normalReference, optionalReference } from '../input/reference';
import { Cells } from './cells';
import { textOf, type Row, type Table } from './table';

/** Shopify's order names are not unique, so a row with another Id begins another order. */
function isAnotherOrder([first]: Row[], { values: { shopId } }: Row): boolean {
	const known = first.values.shopId;
	return shopId !== undefined && known !== undefined && textOf(shopId) !== textOf(known);
}

/** A sorted sheet may no longer begin an order with the row that has its address and state. */
function add(order: Row[], row: Row): void {
	const heads = ({ values }: Row): boolean => (values.shopId ?? values.address1) !== undefined;
	if (heads(row) && !heads(order[0])) order.unshift(row);
	else order.push(row);
}

/** Nothing for a number that is missing or damaged. Reading the order says which. */
function keyOf(cells: Cells): string | undefined {
	try {
		const reference = optionalReference(cells.value('reference'), '');
		return reference && normalReference(reference);
	} catch {
		return undefined;
	}
}

/** Whether a row's address lets it be one more line of the order above. */
function continues([first]: Row[], { values: { address1 } }: Row): boolean {
	return address1 === undefined || address1 === first.values.address1;
}

/** An order goes whole or not at all, so a faulty row joins each order that it may belong to. */
export async function groupRows(table: Table): Promise<Row[][]> {
	const pace = pacer();
	const orders: Row[][] = [];
	const byReference = new Map<string, Row[]>();
	const shifted: Row[] = [];
	let above: Row[] | undefined;
	let isAboveNumbered = false;
	for (const row of table.rows) {
		await pace();
		if (row.shiftedReferences) {
			shifted.push(row);
			continue;
		}
		const key = keyOf(new Cells(table, row));
		const known = key ? byReference.get(key) : undefined;
		if (known && !isAnotherOrder(known, row)) {
			add(known, row);
			above = known;
		} else if (above && (!key || !isAboveNumbered) && continues(above, row)) {
			above.push(row);
		} else {
			above = [row];
			orders.push(above);
			isAboveNumbered = false;
		}
		if (key) {
			byReference.set(key, above);
			isAboveNumbered = true;
		}
	}
	for (const row of shifted) {
		await pace();
		const keys = (row.shiftedReferences ?? []).map((cell) => normalReference(textOf(cell)));
		const owners = new Set(keys.map((key) => byReference.get(key)));
		owners.delete(undefined);
		for (const order of owners) order?.push(row);
		if (owners.size === 0) orders.push([row]);
	}
	return orders;
}
