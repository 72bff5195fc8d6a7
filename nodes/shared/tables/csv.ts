// Delimited text as records of cells. It knows nothing of orders.

import { Problem } from '../base/problem';
import type { Text } from './longText';

export const DELIMITERS = [',', ';', '\t', '|'];

/** Far beyond any export. It bounds the work that one record can cost. */
const LONGEST_RECORD = 200_000;
const LINE_BREAK = /\r\n|\r|\n/g;

export interface Dialect {
	delimiter: string;
	/** A quote never hides a delimiter or a line break, as in Amazon's reports. */
	plainQuotes?: boolean;
	/** A quote inside a quoted cell may not be doubled, as in eBay's titles. */
	looseQuotes?: boolean;
}

export interface Position {
	offset: number;
	line: number;
}

export interface CsvRecord {
	cells: string[];
	line: number;
	/** Where the next record begins. */
	next: Position;
}

export function quoteProblem(line: number, fault: string): Problem {
	return new Problem(
		`A quote (") on line ${line} ${fault}`,
		'Remove the stray quote, or save the file from a spreadsheet, which writes quotes correctly.',
	);
}

/** Where the quote that closes a cell is, or -1. Two quotes in a row stand for one. */
function closingQuote(text: string, opening: number): number {
	let at = text.indexOf('"', opening + 1);
	while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
	return at;
}

function endsCell(character: string | undefined, delimiter: string): boolean {
	return (
		character === delimiter || character === '\n' || character === '\r' || character === undefined
	);
}

/** The first quote of the line that ends a cell, or -1. In prose, a space follows a comma. */
function looseClosing(text: string, opening: number, delimiter: string): number {
	for (let at = opening + 1; at < text.length && text[at] !== '\n' && text[at] !== '\r'; at++) {
		if (text[at] === '"' && endsCell(text[at + 1], delimiter) && text[at + 2] !== ' ') return at;
	}
	return -1;
}

function afterSpaces(text: string, offset: number): number {
	let at = offset;
	while (text[at] === ' ') at++;
	return at;
}

export function readRecord(file: Text, start: Position, dialect: Dialect): CsvRecord {
	const { delimiter, plainQuotes, looseQuotes } = dialect;
	const text = file.slice(start.offset, start.offset + LONGEST_RECORD);
	const cells: string[] = [];
	let { line } = start;
	let end = -1;
	do {
		const begin = end + 1;
		end = begin;
		while (!endsCell(text[end], delimiter)) end++;
		const opening = afterSpaces(text, begin);
		if (text[opening] === '"') {
			let closing = closingQuote(plainQuotes ? text.slice(0, end) : text, opening);
			if (
				looseQuotes &&
				(closing < 0 || !endsCell(text[afterSpaces(text, closing + 1)], delimiter))
			) {
				const loose = looseClosing(text, opening, delimiter);
				if (loose >= 0) closing = loose;
			}
			const after = afterSpaces(text, closing + 1);
			if (closing >= 0 && endsCell(text[after], delimiter)) {
				const cell = text.slice(opening + 1, closing).replaceAll('""', '"');
				line += cell.match(LINE_BREAK)?.length ?? 0;
				cells.push(cell);
				end = after;
				continue;
			}
			// A pair of quotes inside one cell, as in `"Harbor" lamp`, hides nothing.
			if (!plainQuotes && (closing < 0 || closing > end)) {
				throw quoteProblem(line, 'opens a cell, and no quote closes it at the end of a cell');
			}
		}
		cells.push(text.slice(begin, end));
	} while (text[end] === delimiter);
	if (end >= LONGEST_RECORD - 1) {
		throw new Problem(
			`The row on line ${start.line} is too long to be an order`,
			'Give a CSV or tab-separated file with one row on each line.',
		);
	}
	const offset = start.offset + end + (text.startsWith('\r\n', end) ? 2 : 1);
	return { cells, line: start.line, next: { offset, line: line + 1 } };
}

export function* readRecords(file: Text, start: Position, dialect: Dialect): Generator<CsvRecord> {
	for (let position = start; position.offset < file.length;) {
		const record = readRecord(file, position, dialect);
		position = record.next;
		yield record;
	}
}
