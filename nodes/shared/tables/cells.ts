// One cell's value, without what an export put around it.

import { optionalText } from '../input/text';
import type { Format } from './format';
import type { ItemRole } from './numberedColumns';
import type { OtherColumn } from './otherColumns';
import type { Reading } from './reading';
import { ROLE_LABELS, type Role } from './roles';
import { isEmpty, textOf, type Row, type Table } from './table';

export interface OtherCell extends OtherColumn {
	text: string;
}

/** One of a row's several items: each value, with what an error calls its cell. */
export type ItemCells = Record<ItemRole, [value: unknown, name: string]>;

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
	private otherCells?: OtherCell[];

	constructor(
		readonly table: Table,
		readonly row: Row,
		private readonly itemNames?: Partial<Record<Role, string>>,
	) {}

	get format(): Format {
		return this.table.header.format;
	}

	get reading(): Reading {
		return this.table.reading;
	}

	has(role: Role): boolean {
		return this.row.values[role] !== undefined;
	}

	hasColumn(role: Role): boolean {
		return this.table.header.columns.has(role);
	}

	label(role: Role): string {
		return `${this.itemNames?.[role] ?? this.table.nameOf(role) ?? ROLE_LABELS[role]} of ${this.row.place}`;
	}

	value(role: Role): unknown {
		return this.plain(this.row.values[role]);
	}

	/** As `cellWords` takes it. */
	word(role: Role): string {
		return textOf(this.value(role)).toLowerCase();
	}

	/** Its filled cells in the columns that have no role but bear on the parcel. */
	others(): OtherCell[] {
		return (this.otherCells ??= (this.row.others ?? []).map(([other, value]) => ({
			...other,
			text: textOf(this.plain(value)),
		})));
	}

	/** This row, as if the item were its only one. */
	withItem(item: ItemCells): Cells {
		const values = { ...this.row.values };
		const names: Partial<Record<Role, string>> = {};
		for (const role of Object.keys(item) as ItemRole[]) {
			const [value, name] = item[role];
			values[role] = isEmpty(value) ? undefined : value;
			names[role] = name;
		}
		return new Cells(this.table, { ...this.row, values }, names);
	}

	/** This row, with its blank cells taken from another. */
	over(other: Cells): Cells {
		const values = { ...other.row.values, ...this.row.values };
		return new Cells(this.table, { ...this.row, values });
	}

	text(role: Role): string | undefined {
		return optionalText(this.value(role), this.label(role));
	}

	private plain(value: unknown): unknown {
		if (typeof value !== 'string') return value;
		const text = value.replace(COLOUR_CODE, '');
		return unguarded(this.format.htmlEntities ? withoutEntities(text) : text);
	}
}
