// Input items as a table: their field names are the header, unless a title stood above it.

import type { IDataObject } from 'n8n-workflow';

import { pacer } from '../base/pace';
import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import type { Item } from '../node/item';
import { checkHeader, likeliest, readHeader, type NamedColumn } from './header';
import { MOST_ROWS, Table, tooManyRows, type RawRow } from './table';

const HEADER_WITHIN_ROWS = 20;
const MOST_COLUMNS = 1000;
/** Google Sheets adds it to each row. */
const ROW_NUMBER = 'row_number';

/** Airtable can put a record's cells under `fields`. */
function fieldsOf({ data: { json } }: Item): IDataObject {
	return isObject(json.fields) ? json.fields : json;
}

function rowOf(item: Item, keys: string[]): RawRow {
	const fields = fieldsOf(item);
	const cells = keys.map((key) => {
		const cell = Object.hasOwn(fields, key) ? fields[key] : undefined;
		// Airtable gives a looked-up value as a list of one.
		return Array.isArray(cell) && cell.length <= 1 ? cell[0] : cell;
	});
	const number = fields[ROW_NUMBER];
	return {
		cells,
		item,
		place: typeof number === 'number' ? `row ${number}` : `item ${item.index}`,
	};
}

/** Extract From File makes one cell of all rows between two stray quotes. */
function checked(row: RawRow): RawRow {
	const hasSwallowed = (cell: unknown): boolean =>
		typeof cell === 'string' &&
		cell.includes('\n') &&
		(cell.match(/[,;\t](?![ \r\n])/g)?.length ?? 0) >= row.cells.length - 1;
	if (!row.cells.some(hasSwallowed)) return row;
	throw new Problem(
		`A cell of ${row.place} seems to have swallowed other rows, as happens between two stray quotes`,
		'Remove the stray quotes from the file that the rows come from.',
	);
}

export async function itemTable(items: Item[], named: NamedColumn[]): Promise<Table> {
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
		tried.push({ header: readHeader(rowOf(item, keys).cells, named), index });
		await pace();
	}
	const { header, index: headerIndex } = likeliest(tried) ?? byKeys;
	if (header.columns.size === 0 && Object.keys(items[0].data.binary ?? {}).length > 0) {
		throw new Problem('The input is a file, not rows', 'Set Source to File.');
	}
	checkHeader(header);
	const table = new Table(header);
	if (headerIndex >= 0)
		table.addAboveHeader({ cells: keys, item: items[0], place: 'the first row' });
	for (const [index, item] of items.entries()) {
		if (index < headerIndex) table.addAboveHeader(rowOf(item, keys));
		if (index > headerIndex) table.add(checked(rowOf(item, keys)));
		await pace();
	}
	return table;
}
