// One cell's value, without what an export put around it.

import { optionalText } from '../input/text';
import { ROLE_LABELS, type Role } from './roles';
import type { Row, Table } from './table';

const ENTITIES: Record<string, string> = {
	amp: '&',
	apos: "'",
	gt: '>',
	lt: '<',
	nbsp: ' ',
	quot: '"',
};

/** As in text copied from a terminal. Without its control character, the rest would be printed. */
const COLOUR_CODE = /\p{Cc}\[\d[\d;]{0,20}m/gu;

/** Exports write '01970 or ="01970" so that a spreadsheet keeps it as text. */
function unguarded(text: string): string {
	return text.replace(/^\s*(?:'(?=[\d=+@-])|="(.*)"\s*$)/, '$1');
}

function withoutEntities(text: string): string {
	return text.replace(
		/&(?:#(\d{1,5}|x[\da-f]{1,4})|(amp|apos|gt|lt|nbsp|quot));/g,
		(_, code?: string, name = '') =>
			code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
	);
}

/** One row's cells by their roles, each with the label that an error gives it. */
export class Cells {
	constructor(
		private readonly table: Table,
		readonly row: Row,
	) {}

	has(role: Role): boolean {
		return this.row.values[role] !== undefined;
	}

	hasColumn(role: Role): boolean {
		return this.table.header.columns.has(role);
	}

	label(role: Role): string {
		return `${this.table.nameOf(role) ?? ROLE_LABELS[role]} of ${this.row.place}`;
	}

	value(role: Role): unknown {
		const value = this.row.values[role];
		if (typeof value !== 'string') return value;
		const text = value.replace(COLOUR_CODE, '');
		return unguarded(this.table.header.format.htmlEntities ? withoutEntities(text) : text);
	}

	/** This row, with its blank cells taken from another. */
	over(other: Cells): Cells {
		const values = { ...other.row.values, ...this.row.values };
		return new Cells(this.table, { ...this.row, values });
	}

	text(role: Role): string | undefined {
		return optionalText(this.value(role), this.label(role));
	}
}
