// An order's rows as its lines.

import { asProblem, listProblems, Problem } from '../base/problem';
import { checkLineCount } from '../input/lines';
import { readWholeNumber } from '../input/numbers';
import { readFlag } from '../input/text';
import type { PlainLine } from '../orders/plainOrder';
import type { Cells } from './cells';
import { isNo, isYes, saysNothing } from './cellWords';
import type { Format } from './format';
import { spelling, type Role } from './roles';
import { rowItems } from './rowItems';
import { SHEET } from './sheetFormats';
import { STATE_ROLES, statesOf } from './states';
import { textOf } from './table';

const WAITING = ['', 'pending', 'unfulfilled'];
const MARKETPLACE_SHIPS = /amazon|^afn$|tiktok|^wfs/i;

function count(cells: Cells, role: Role, smallest = 0): number {
	return readWholeNumber(cells.value(role), cells.label(role), smallest);
}

function units(cells: Cells): Pick<PlainLine, 'quantity' | 'fulfilled' | 'hold'> {
	const fulfilled = cells.has('quantityShipped') ? count(cells, 'quantityShipped') : 0;
	if (cells.hasColumn('quantityOwed')) return { quantity: count(cells, 'quantityOwed'), fulfilled };
	// WooCommerce counts refunded units below zero.
	const refunded =
		cells.has('quantityRefunded') && !saysNothing(cells.word('quantityRefunded'))
			? Math.abs(count(cells, 'quantityRefunded', Number.MIN_SAFE_INTEGER))
			: 0;
	const ordered = count(cells, 'quantity', cells.format === SHEET ? 1 : 0);
	const quantity = Math.max(0, ordered - fulfilled - refunded);
	const status = spelling(textOf(cells.value('lineStatus')));
	if (status === 'fulfilled') return { quantity: 0, fulfilled: ordered };
	if (status === 'restocked') return { quantity: 0 };
	// A line that is partly fulfilled does not say how far.
	return { quantity, fulfilled, hold: WAITING.includes(status) ? undefined : 'unitsUnknown' };
}

function needsParcel(cells: Cells): boolean {
	if (!cells.has('requiresShipping')) return true;
	const word = cells.word('requiresShipping');
	return isYes(word) || (!isNo(word) && readFlag(word, cells.label('requiresShipping')));
}

function readLine(cells: Cells): PlainLine {
	const fulfilledBy = cells.text('fulfilledBy') ?? '';
	return {
		place: cells.row.place,
		sku: cells.text('sku'),
		name: textOf(cells.value('product')) || undefined,
		...units(cells),
		noParcel: needsParcel(cells) ? undefined : 'noShipping',
		service: MARKETPLACE_SHIPS.test(fulfilledBy) ? fulfilledBy : undefined,
	};
}

/** The first row decides for the order, so a row that says otherwise must not ship under it. */
function checkSameState(cells: Cells, first: Cells): void {
	const differs = (role: Role): boolean =>
		cells.has(role) && cells.value(role) !== first.value(role);
	const role = STATE_ROLES.find(differs);
	if (!role) return;
	const kinds = (row: Cells): string => JSON.stringify(statesOf(row));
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

function checkTotal(summary: Cells, role: Role, lines: PlainLine[]): void {
	if (!summary.has(role)) return;
	const total = count(summary, role);
	const sum = lines.reduce((units, { quantity }) => units + quantity, 0);
	if (sum === total) return;
	throw new Problem(
		`${summary.label(role)} is ${total}, but the order's items add up to ${sum}`,
		'A row is missing or was changed. Download the report again.',
	);
}

function linesOfRow(cells: Cells): PlainLine[] {
	const { slots } = cells.table.header;
	if (slots.length === 0) return [readLine(cells)];
	const lines = rowItems(cells, slots).map(readLine);
	checkTotal(cells, 'totalQuantity', lines);
	return lines;
}

export function orderLines(rows: Cells[]): PlainLine[] {
	const [first] = rows;
	const isHeaded = first.table.header.slots.length === 0 && hasHeading(rows, first.format);
	const problems: Problem[] = [];
	const lines = rows.slice(isHeaded ? 1 : 0).flatMap((cells) => {
		try {
			checkSameState(cells, first);
			return linesOfRow(cells);
		} catch (error) {
			problems.push(asProblem(error));
			return [];
		}
	});
	if (problems.length > 0) throw listProblems(problems);
	if (isHeaded) checkTotal(first, 'quantity', lines);
	if (lines.length > 0) return checkLineCount(lines, `The order on ${first.row.place}`);
	throw new Problem(
		`There is no item on ${first.row.place}`,
		'Fill in what is to ship, or remove the row.',
	);
}

/** A line that is listed as left out, and so is not checked. */
export function closedLine(cells: Cells, hasShipped: boolean): PlainLine {
	const fulfilled = hasShipped ? Number(textOf(cells.value('quantity'))) || 0 : 0;
	return {
		place: cells.row.place,
		sku: textOf(cells.value('sku')) || undefined,
		quantity: 0,
		fulfilled,
	};
}
