// The rows under a header, without those that cannot be orders.

import { Problem } from '../base/problem';
import { cleanText, isBlank } from '../input/text';
import type { Header } from './header';
import { wordsOf } from './headerWords';
import { columnsOf } from './layouts';
import { otherColumns, type OtherColumn } from './otherColumns';
import type { Reading } from './reading';
import { spelling, type Role } from './roles';

export const MOST_ROWS = 100_000;
export const MOST_COLUMNS = 1000;

export interface RawRow {
	cells: unknown[];
	/** As an error names it, such as "line 4". */
	place: string;
	/** Which of the caller's inputs it comes from. */
	input: number;
	/** Its cells may not be under their headers. */
	fault?: Problem;
}

export interface Row extends Omit<RawRow, 'cells'> {
	values: Partial<Record<Role, unknown>>;
	/** Kept only where a row can have several items. */
	cells?: unknown[];
	/** What it has in the columns that have no role but bear on the parcel. */
	others?: Array<[OtherColumn, unknown]>;
	/** All its cells, by which a row that was pasted twice is known. */
	whole: string;
	/** How often the header came again above it, as where exports were joined. */
	part: number;
	/** For a row with too many cells, those that may be its order number. */
	shiftedReferences?: unknown[];
}

const TOTAL =
	/^((grand|sub)[ -]?)?(totals?|sum)( (orders|units|items|quantity|qty))?( ?:[ \d]*)?$/i;
const FOOTER =
	/record\(s\) downloaded|^seller id ?:|^(report |file )?(generated|exported|printed|downloaded)\b|^end of\b|^page \d|^(source|notes?):|^\d+ (rows|records|orders)\b|^# [a-z]/i;
const DATED = /\b(date|time|at|on|by|paid|shipped|cancell?ed)\b/;
const DAY_FIRST = /^\s*(1[3-9]|2\d|3[01])[/-](0?[1-9]|1[0-2])[/-](\d\d|\d{4})\b/;
const FIGURE = /^[\d\s.,$%-]+$/;

export function tooManyRows(): Problem {
	return new Problem(
		'There are more than 100,000 rows',
		'Split them, and keep the rows of each order together.',
	);
}

/** Most blank cells are plainly empty, which is far quicker to see. */
export function isEmpty(cell: unknown): boolean {
	return cell === '' || isBlank(cell);
}

export function textOf(cell: unknown): string {
	if (typeof cell === 'string') return cleanText(cell);
	return cell === undefined || cell === null ? '' : JSON.stringify(cell);
}

function asKey(cell: unknown): string {
	return typeof cell === 'string' ? cell : textOf(cell);
}

/** Collects rows, and remembers what it passed over. */
export class Table {
	readonly rows: Row[] = [];
	blankRows = 0;
	/** The places of the titles, footers and such. */
	readonly remarks: string[] = [];
	/** A date that shows that the table's days come before its months. */
	dayFirst?: { place: string; date: string };
	private part = 0;
	private readonly others: OtherColumn[];
	private readonly bearing: OtherColumn[];
	private readonly stillEmpty: Set<OtherColumn>;
	private readonly dateColumns: number[];
	/** Where a row has its first item, if it can have several. */
	private readonly firstItem: Partial<Record<Role, number>>;

	constructor(
		readonly header: Header,
		readonly reading: Reading,
	) {
		const { names, columns, unread, slots } = header;
		this.others = otherColumns(unread, header);
		this.bearing = this.others.filter(({ topic }) => topic !== 'harmless');
		this.stillEmpty = new Set(this.others);
		this.dateColumns = names.flatMap((name, column) =>
			column === columns.get('createdAt') || DATED.test(wordsOf(name)) ? column : [],
		);
		const [slot] = slots;
		this.firstItem = slot?.kind === 'columns' ? slot.columns : { sku: slot?.column };
	}

	/** The columns without a role that say nothing that is understood. */
	unread(): Array<{ name: string; hasValues: boolean }> {
		const isUnread = ({ topic }: OtherColumn): boolean =>
			['harmless', 'doubt', 'lostItem'].includes(topic) ||
			(['note', 'notBefore'].includes(topic) && !this.reading.rules.holdsDoubts);
		return this.others
			.filter(isUnread)
			.map((other) => ({ name: other.name, hasValues: !this.stillEmpty.has(other) }));
	}

	/** The columns that a whole row reaches to. */
	lastColumnRead(): number {
		const { columns, slots } = this.header;
		return Math.max(...columns.values(), ...slots.flatMap(columnsOf));
	}

	/** The name of a role's column, as the user sees it. */
	nameOf(role: Role): string | undefined {
		return this.header.names[this.header.columns.get(role) ?? -1];
	}

	addAboveHeader({ cells, place }: RawRow): void {
		if (cells.every(isEmpty)) return;
		const has = (role: Role, look: RegExp): boolean => look.test(this.text(cells, role));
		const hasLine = has('sku', /./) && (has('quantity', /^\d/) || has('quantityOwed', /^\d/));
		if (hasLine || (has('zip', /\d{3}/) && has('address1', /./))) {
			throw new Problem(
				`What looks like an order is on ${place}, above the names of the columns`,
				'Move the row below them, or remove it.',
			);
		}
		this.remarks.push(place);
	}

	add({ cells, place, input, fault }: RawRow): void {
		if (cells.every(isEmpty)) {
			this.blankRows++;
		} else if (this.repeatsHeader(cells)) {
			this.part++;
			this.remarks.push(place);
		} else if (this.isRemark(cells)) {
			this.remarks.push(place);
		} else {
			const { columns, names } = this.header;
			const values: Row['values'] = {};
			for (const [role, column] of columns) {
				if (!isEmpty(cells[column])) values[role] = cells[column];
			}
			const whole = cells.map(asKey).join('\t').trimEnd();
			const row: Row = { place, input, fault, values, whole, part: this.part };
			if (this.header.slots.length > 0) row.cells = cells;
			this.noteOtherCells(row, cells);
			const reference = columns.get('reference') ?? 0;
			if (cells.length > names.length && fault && reference > 0) {
				row.shiftedReferences = cells.slice(reference, reference + cells.length - names.length + 1);
			}
			this.rows.push(row);
		}
		if (this.rows.length > MOST_ROWS || this.remarks.length > MOST_ROWS) throw tooManyRows();
	}

	private noteOtherCells(row: Row, cells: unknown[]): void {
		for (const other of this.bearing) {
			if (!isEmpty(cells[other.column])) (row.others ??= []).push([other, cells[other.column]]);
		}
		for (const other of this.stillEmpty) {
			if (!isEmpty(cells[other.column])) this.stillEmpty.delete(other);
		}
		for (const column of this.dateColumns) {
			const date = cells[column];
			if (typeof date === 'string' && DAY_FIRST.test(date))
				this.dayFirst ??= { place: row.place, date };
		}
	}

	private text(cells: unknown[], role: Role): string {
		return textOf(cells[this.header.columns.get(role) ?? this.firstItem[role] ?? -1]);
	}

	private isRemark(cells: unknown[]): boolean {
		const [reference, sku, zip] = (['reference', 'sku', 'zip'] as const).map((role) =>
			this.text(cells, role),
		);
		if (/\d/.test(reference) && sku) return false;
		// A rule of dashes, for one.
		if (!cells.some((cell) => /[\p{L}\p{N}]/u.test(textOf(cell)))) return true;
		const quantity = this.text(cells, 'quantity') || this.text(cells, 'quantityOwed');
		const isDescription =
			this.rows.length === 0 &&
			!/\d/.test(reference + quantity + zip) &&
			quantity !== '' &&
			(zip !== '' || reference.includes(' '));
		if (isDescription) return true;
		const words = cells.map(textOf).filter((text) => text && !FIGURE.test(text));
		if (FIGURE.test(reference) || words.length === 0 || words.length > 2) return false;
		return words.length === 1 && TOTAL.test(words[0]) ? true : FOOTER.test(words[0]) && !quantity;
	}

	private repeatsHeader(cells: unknown[]): boolean {
		const { columns, names } = this.header;
		for (const column of columns.values()) {
			if (spelling(textOf(cells[column])) !== spelling(names[column])) return false;
		}
		return true;
	}
}
