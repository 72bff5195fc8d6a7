import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import { hasValue } from './locator';
import { cleanText, isBlank, show } from './text';

const MAX_LINES = 1000;

/** Gives a line's value for a column, and says how an error should name it. */
export interface Line {
	place: string;
	value(column: string): unknown;
	label(column: string): string;
}

function lineOf(row: IDataObject, place: string): Line {
	// Spreadsheet headers come in any case.
	const cells = new Map(
		Object.entries(row).map(([column, value]) => [cleanText(column).toLowerCase(), value]),
	);
	return {
		place,
		value: (column) => cells.get(column.toLowerCase()),
		label: (column) => `${column} of ${place}`,
	};
}

/** Blank rows are left out, and the others keep the number that the user sees. */
export function linesIn(rows: unknown[], noun: string): Line[] {
	return rows.flatMap((row, index) => {
		const place = `${noun} ${index + 1}`;
		if (isObject(row)) return Object.values(row).some(hasValue) ? lineOf(row, place) : [];
		if (isBlank(row)) return [];
		throw new Problem(
			`The JSON for ${place} must be an object, but is ${show(row)}`,
			'Give a list of objects, as in the example under the field.',
		);
	});
}

export function checkLineCount<T>(lines: T[], label: string): T[] {
	if (lines.length === 0) throw new Problem(`${label} is empty`, 'Add at least one.');
	if (lines.length <= MAX_LINES) return lines;
	throw new Problem(
		`${label} has ${lines.length} entries, and one shipment holds at most 1,000`,
		'Split it into several shipments, each with its own reference.',
	);
}
