// The rows under a header, without those that cannot be orders.

import { Problem } from '../base/problem';
import { cleanText, isBlank, show } from '../input/text';
import type { Item } from '../node/item';
import { SHEET } from './formats';
import type { Header } from './header';
import { spelling, type Role } from './roles';

export const MOST_ROWS = 100_000;

export interface RawRow {
	cells: unknown[];
	/** As an error names it, such as "line 4". */
	place: string;
	item: Item;
	/** Its cells may not be under their headers. */
	fault?: Problem;
}

export interface Row extends Omit<RawRow, 'cells'> {
	values: Partial<Record<Role, unknown>>;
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

function firstOf(entries: string[]): string {
	return entries.slice(0, 10).join(', ') + (entries.length > 10 ? ' and more' : '');
}

/** n8n shows a hint as HTML. */
function asHintText(text: string): string {
	return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** Collects rows, and remembers what it passed over. */
export class Table {
	readonly rows: Row[] = [];
	private blankRows = 0;
	private part = 0;
	private readonly remarks: string[] = [];

	constructor(readonly header: Header) {}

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

	add({ cells, place, item, fault }: RawRow): void {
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
			const row: Row = { place, item, fault, values, whole, part: this.part };
			const reference = columns.get('reference') ?? 0;
			if (cells.length > names.length && fault && reference > 0) {
				row.shiftedReferences = cells.slice(reference, reference + cells.length - names.length + 1);
			}
			this.rows.push(row);
		}
		if (this.rows.length > MOST_ROWS || this.remarks.length > MOST_ROWS) throw tooManyRows();
	}

	hints(): string[] {
		const { blankRows, remarks } = this;
		const { format, names, columns } = this.header;
		const read = [...columns.values()];
		const unread = names.filter((name, column) => name && !read.includes(column));
		return [
			blankRows > 0 && `${blankRows} blank ${blankRows > 1 ? 'rows were' : 'row was'} passed over.`,
			remarks.length > 0 &&
				`Passed over as a title, header, description or footer: ${firstOf(remarks)}.`,
			format === SHEET &&
				unread.length > 0 &&
				`These columns were not read: ${firstOf(unread.map(show))}. If the parcel needs one, name it under Columns.`,
		].flatMap((hint) => (hint ? asHintText(hint) : []));
	}

	private text(cells: unknown[], role: Role): string {
		return textOf(cells[this.header.columns.get(role) ?? -1]);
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
