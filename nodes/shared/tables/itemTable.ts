// Input items as a table: their field names are the header, unless a title stood above it.

import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { pacer } from '../base/pace';
import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import { checkHeader, likeliest, readHeader } from './header';
import type { Reading } from './reading';
import { MOST_COLUMNS, MOST_ROWS, Table, tooManyRows, type RawRow } from './table';

const HEADER_WITHIN_ROWS = 20;
/** Google Sheets adds it to each row. */
const ROW_NUMBER = 'row_number';

/** Without its option Header Row, Extract From File gives each row of a sheet as a list. */
function listOf({ json }: INodeExecutionData): unknown[] | undefined {
	return Array.isArray(json.row) && Object.keys(json).length === 1 ? json.row : undefined;
}

export function isSheetRow(item: INodeExecutionData): boolean {
	return listOf(item) !== undefined;
}

/** Airtable can put a record's cells under `fields`. */
function fieldsOf({ json }: INodeExecutionData): IDataObject {
	return isObject(json.fields) ? json.fields : json;
}

function rowOf(item: INodeExecutionData, input: number, keys: string[]): RawRow {
	const list = listOf(item);
	if (list)
		return { cells: Array.from(list.slice(0, MOST_COLUMNS)), input, place: `row ${input + 1}` };
	const fields = fieldsOf(item);
	const cells = keys.map((key) => {
		const cell = Object.hasOwn(fields, key) ? fields[key] : undefined;
		// Airtable gives a looked-up value as a list of one.
		return Array.isArray(cell) && cell.length <= 1 ? cell[0] : cell;
	});
	const number = fields[ROW_NUMBER];
	return { cells, input, place: typeof number === 'number' ? `row ${number}` : `item ${input}` };
}

/** Extract From File makes one cell of all rows between two stray quotes. */
function checked(row: RawRow, width: number): RawRow {
	const hasSwallowed = (cell: unknown): boolean =>
		typeof cell === 'string' &&
		cell.includes('\n') &&
		(cell.match(/[,;\t](?![ \r\n])/g)?.length ?? 0) >= width - 1;
	if (!row.cells.some(hasSwallowed)) return row;
	throw new Problem(
		`A cell of ${row.place} seems to have swallowed other rows, as happens between two stray quotes`,
		'Remove the stray quotes from the file that the rows come from.',
	);
}

export async function itemTable(items: INodeExecutionData[], reading: Reading): Promise<Table> {
	const { named } = reading;
	if (items.length > MOST_ROWS) throw tooManyRows();
	const pace = pacer();
	// Some nodes leave a row's empty cells out, so no one row need have all columns.
	const fields = new Set<string>();
	for (const item of items) {
		for (const key of Object.keys(fieldsOf(item))) fields.add(key);
		await pace();
	}
	fields.delete(ROW_NUMBER);
	const keys = [...fields];
	if (keys.length > MOST_COLUMNS) {
		throw new Problem('The rows have more than 1,000 columns', 'Give each row the same fields.');
	}
	const byKeys = { header: readHeader(keys, named), index: -1 };
	const tried = [byKeys];
	for (const [index, item] of items.slice(0, HEADER_WITHIN_ROWS).entries()) {
		if (tried.some(({ header }) => header.faults.length === 0)) break;
		tried.push({ header: readHeader(rowOf(item, index, keys).cells, named), index });
		await pace();
	}
	const { header, index: headerIndex } = likeliest(tried) ?? byKeys;
	if (header.columns.size === 0 && Object.keys(items[0].binary ?? {}).length > 0) {
		throw new Problem('The input is a file, not rows', 'Set Source to File.');
	}
	checkHeader(header);
	const table = new Table(header, reading);
	if (headerIndex >= 0 && !listOf(items[0]))
		table.addAboveHeader({ cells: keys, input: 0, place: 'the first row' });
	for (const [index, item] of items.entries()) {
		if (index < headerIndex) table.addAboveHeader(rowOf(item, index, keys));
		if (index > headerIndex) table.add(checked(rowOf(item, index, keys), header.names.length));
		await pace();
	}
	return table;
}
