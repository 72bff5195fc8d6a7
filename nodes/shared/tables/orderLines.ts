// An order's rows as its lines.

import { asProblem, listProblems, Problem } from '../base/problem';
import { readWholeNumber } from '../input/numbers';
import { readFlag } from '../input/text';
import type { PlainLine } from '../orders/plainOrder';
import type { Cells } from './cells';
import { SHEET, type Format } from './formats';
import { spelling, type Role } from './roles';
import { STATE_ROLES, statesOf } from './states';
import { textOf } from './table';

const WAITING = ['', 'pending', 'unfulfilled'];
const MARKETPLACE_SHIPS = /amazon|^afn$|tiktok/i;

function count(cells: Cells, role: Role, smallest = 0): number {
	return readWholeNumber(cells.value(role), cells.label(role), smallest);
}

function units(cells: Cells, format: Format): Pick<PlainLine, 'quantity' | 'fulfilled' | 'hold'> {
	const fulfilled = cells.has('quantityShipped') ? count(cells, 'quantityShipped') : 0;
	if (cells.hasColumn('quantityOwed')) return { quantity: count(cells, 'quantityOwed'), fulfilled };
	// WooCommerce counts refunded units below zero.
	const refunded = cells.has('quantityRefunded')
		? Math.abs(count(cells, 'quantityRefunded', Number.MIN_SAFE_INTEGER))
		: 0;
	const ordered = count(cells, 'quantity', format === SHEET ? 1 : 0);
	const quantity = Math.max(0, ordered - fulfilled - refunded);
	const status = spelling(textOf(cells.value('lineStatus')));
	if (status === 'fulfilled') return { quantity: 0, fulfilled: ordered };
	if (status === 'restocked') return { quantity: 0 };
	// A line that is partly fulfilled does not say how far.
	return { quantity, fulfilled, hold: WAITING.includes(status) ? undefined : 'unitsUnknown' };
}

function readLine(cells: Cells, format: Format): PlainLine {
	const fulfilledBy = cells.text('fulfilledBy') ?? '';
	const needsParcel =
		!cells.has('requiresShipping') ||
		readFlag(cells.value('requiresShipping'), cells.label('requiresShipping'));
	return {
		place: cells.row.place,
		sku: cells.text('sku'),
		name: textOf(cells.value('product')) || undefined,
		...units(cells, format),
		noParcel: needsParcel ? undefined : 'noShipping',
		service: MARKETPLACE_SHIPS.test(fulfilledBy) ? fulfilledBy : undefined,
	};
}

/** The first row decides for the order, so a row that says otherwise must not ship under it. */
function checkSameState(cells: Cells, first: Cells, format: Format): void {
	const differs = (role: Role): boolean =>
		cells.has(role) && cells.value(role) !== first.value(role);
	const role = STATE_ROLES.find(differs);
	if (!role) return;
	const kinds = (row: Cells): string => JSON.stringify(statesOf(row, format));
	if (kinds(cells.over(first)) === kinds(first)) return;
	throw new Problem(
		`${cells.label(role)} differs from that of ${first.row.place}, in the same order`,
		'Give all rows of an order one status, and remove those that are not to ship.',
	);
}

/** Whether the first row only heads the order, and is none of its lines. */
function hasHeading([first, ...others]: Cells[], { summaryRow }: Format): boolean {
	const ofLine: Role[] = summaryRow
		? ['sku', 'listing', 'product']
		: ['sku', 'product', 'quantity', 'quantityOwed'];
	return others.length > 0 && !ofLine.some((role) => first.has(role));
}

function checkTotal(summary: Cells, lines: PlainLine[]): void {
	const total = count(summary, 'quantity');
	const sum = lines.reduce((units, { quantity }) => units + quantity, 0);
	if (sum === total) return;
	throw new Problem(
		`${summary.label('quantity')} is ${total}, but the order's items add up to ${sum}`,
		'A row is missing or was changed. Download the report again.',
	);
}

export function orderLines(rows: Cells[], format: Format): PlainLine[] {
	const [first] = rows;
	const isHeaded = hasHeading(rows, format);
	const problems: Problem[] = [];
	const lines = rows.slice(isHeaded ? 1 : 0).flatMap((cells) => {
		try {
			checkSameState(cells, first, format);
			return readLine(cells, format);
		} catch (error) {
			problems.push(asProblem(error));
			return [];
		}
	});
	if (problems.length > 0) throw listProblems(problems);
	if (isHeaded && first.has('quantity')) checkTotal(first, lines);
	return lines;
}
