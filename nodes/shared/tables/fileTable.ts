// A file's text as a table: finds the delimiter and the header, and refuses rows that ran together.

import { pacer } from '../base/pace';
import { Problem, settle } from '../base/problem';
import {
	DELIMITERS,
	quoteProblem,
	readRecord,
	readRecords,
	type CsvRecord,
	type Position,
} from './csv';
import { checkHeader, likeliest, readHeader, type Header } from './header';
import type { Text } from './longText';
import type { NamedColumn, Reading } from './reading';
import { isEmpty, MOST_COLUMNS, Table, tooManyRows } from './table';

const HEADER_WITHIN_LINES = 50;
const HEADER_WITHIN_CHARACTERS = 100_000;
/** Excel can save all of a sheet's 1,048,576 rows, though nearly all are blank. */
const MOST_LINES = 2_000_000;

interface Origin {
	input: number;
	placeOf(line: number): string;
}

interface HeaderLine {
	header: Header;
	record: CsvRecord;
	delimiter: string;
}

/** The first lines that hold anything. */
function firstLines(text: Text): Position[] {
	const lines = text.slice(0, HEADER_WITHIN_CHARACTERS).matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g);
	return [...lines]
		.flatMap(({ 1: content, index = 0 }, line) =>
			/[^\s,;|"]/.test(content) ? { offset: index, line: line + 1 } : [],
		)
		.slice(0, HEADER_WITHIN_LINES);
}

async function findHeader(text: Text, named: NamedColumn[]): Promise<HeaderLine> {
	const pace = pacer();
	const tried: HeaderLine[] = [];
	for (const start of firstLines(text)) {
		const readings: HeaderLine[] = [];
		for (const delimiter of DELIMITERS) {
			await pace();
			const read = await settle(() => readRecord(text, start, { delimiter }));
			if (read.status === 'failed') continue;
			const header = readHeader(read.value.cells.slice(0, MOST_COLUMNS), named);
			readings.push({ header, record: read.value, delimiter });
		}
		tried.push(...readings.sort((a, b) => b.record.cells.length - a.record.cells.length));
		if (readings.some(({ header }) => header.faults.length === 0)) break;
	}
	const found = likeliest(tried);
	if (!found) {
		throw new Problem(
			'The file has no row that names its columns',
			'Give a CSV or tab-separated file with the names of the columns above the orders.',
		);
	}
	checkHeader(found.header);
	return found;
}

/**
 * Two stray quotes make one cell of all that lies between them. Such a cell has line breaks, and
 * the delimiters of at least the shortest row that could be an order's line.
 */
function swallowCheck({ header, record, delimiter }: HeaderLine): (row: CsvRecord) => void {
	const width = record.cells.length;
	const ofShortestRow = Math.max(
		2,
		...(['reference', 'sku', 'quantity'] as const).map((role) => header.columns.get(role) ?? 0),
	);
	const holdsRows = (cell: string): boolean => {
		const [, ...pieces] = cell.split(delimiter);
		if (pieces.length < ofShortestRow) return false;
		// Prose has a space after a comma. Rows that are typed so still have a cell that is a number.
		if (pieces.some((piece) => /^(\S|$)/.test(piece))) return true;
		return pieces.length >= width - 1 && pieces.some((piece) => /^ *\d+ *$/m.test(piece));
	};
	return ({ cells, line, next }) => {
		if (next.line === line + 1) return;
		// With a quote that closed in an earlier column, the rest of that row is left over.
		const hasLeftOvers = cells.length > width;
		if (!hasLeftOvers && !cells.some((cell) => /[\r\n]/.test(cell) && holdsRows(cell))) return;
		throw quoteProblem(
			line,
			`opens a cell that has swallowed the rows up to line ${next.line - 1}`,
		);
	};
}

function shapeFault(place: string, cells: number, width: number): Problem {
	return new Problem(
		`There are ${cells} cells on ${place}, but ${width} columns`,
		cells > width
			? 'Put quotes around a cell that holds a comma or another delimiter.'
			: 'The file seems to be cut off. Export it again, or complete its last row.',
	);
}

export async function fileTable(
	text: Text,
	reading: Reading,
	{ input, placeOf }: Origin,
): Promise<Table> {
	const found = await findHeader(text, reading.named);
	const { header, record, delimiter } = found;
	const table = new Table(header, reading);
	const pace = pacer();
	const top = { offset: 0, line: 1 };
	for (const { cells, line } of readRecords(text, top, { delimiter, plainQuotes: true })) {
		if (line >= record.line) break;
		table.addAboveHeader({ cells, place: placeOf(line), input });
		await pace();
	}
	const width = record.cells.length;
	const lastRead = table.lastColumnRead();
	const refuseSwallowed = swallowCheck(found);
	refuseSwallowed(record);
	const { plainQuotes, looseQuotes } = header.format;
	const dialect = { delimiter, plainQuotes: plainQuotes && delimiter === '\t', looseQuotes };
	let allWereWhole = true;
	for (const row of readRecords(text, record.next, dialect)) {
		const { cells, line, next } = row;
		if (line > MOST_LINES) throw tooManyRows();
		refuseSwallowed(row);
		const place = placeOf(line);
		const isLong = !cells.slice(width).every(isEmpty);
		// Some programs leave out a row's empty last cells, so only a lone short end is suspect.
		const isCutOff =
			allWereWhole &&
			table.rows.length > 0 &&
			next.offset > text.length &&
			cells.length <= lastRead;
		allWereWhole &&= cells.length >= width || cells.length === 1;
		const fault = isLong || isCutOff ? shapeFault(place, cells.length, width) : undefined;
		table.add({ cells, place, input, fault });
		await pace();
	}
	return table;
}
