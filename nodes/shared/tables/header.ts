// Which format a row of headers is, and which column has which role.

import { Problem } from '../base/problem';
import { cleanText, show } from '../input/text';
import { candidatesIn, columnsSpelled, type Candidates } from './candidates';
import type { Format } from './format';
import { EXPORTS } from './formats';
import { columnsOf, OF_ITEM, slotsIn, type Slot } from './layouts';
import type { NamedColumn } from './reading';
import { ROLE_LABELS, spelling, type Role } from './roles';
import { SHEET, SHEET_EXPORTS } from './sheetFormats';

export interface Header {
	format: Format;
	names: string[];
	columns: Map<Role, number>;
	/** Where a row has its items, if it can have several. */
	slots: Slot[];
	/** The roles for which the user has chosen the column. */
	chosen: Role[];
	/** The columns that have no role, hold no item, and that the user has not named. */
	unread: number[];
	/** Why no order can be read under it. */
	faults: string[];
}

/** Every order needs one role of each entry. */
const NEEDED: Role[][] = [
	['reference'],
	['name', 'lastName', 'company'],
	['address1'],
	['city'],
	['state'],
	['zip'],
	['sku'],
	['quantity', 'quantityOwed'],
];
/** Where the first of several columns will do, as the parcel is the same. */
const ANY_WILL_DO: Role[] = ['product', 'phone'];

const FORMATS = [...EXPORTS, ...SHEET_EXPORTS];

function missing(format: Format, candidates: Candidates, hasSlots: boolean): string[] {
	const hasHalfName = candidates.has('firstName') !== candidates.has('lastName');
	const halves: Role[][] =
		hasHalfName && !candidates.has('name') ? [['firstName'], ['lastName']] : [];
	return [...NEEDED, ...halves, ...(format.needs ?? []).map((role) => [role])]
		.filter(
			(roles) =>
				!roles.some((role) => candidates.has(role) || (hasSlots && OF_ITEM.includes(role))),
		)
		.map(([role]) => format.columns[role]?.[0] ?? ROLE_LABELS[role]);
}

function ambiguities(names: string[], candidates: Candidates): string[] {
	return [...candidates].flatMap(([role, columns]) => {
		if (columns.length === 1 || ANY_WILL_DO.includes(role)) return [];
		const rivals = columns.slice(0, 5).map((column) => show(names[column]));
		return `${ROLE_LABELS[role]} could be the column ${rivals.join(' or ')}`;
	});
}

export function readHeader(cells: unknown[], named: NamedColumn[]): Header {
	const names = cells.map((cell) => (typeof cell === 'string' ? cleanText(cell) : ''));
	// A remark such as "(required)" is no part of the name.
	const allKeys = names.map((name) => spelling(name.replace(/\((required|optional)\)/i, '')));
	const format =
		FORMATS.find(({ signs }) =>
			signs.some((sign) => sign.every((name) => allKeys.includes(spelling(name)))),
		) ?? SHEET;
	const choices = named.map(({ header, role }) => {
		const exact = names.flatMap((name, column) => (name === header ? column : []));
		return { header, role, columns: exact.length > 0 ? exact : columnsSpelled(allKeys, header) };
	});
	const taken = choices.flatMap(({ columns }) => columns);
	const keys = allKeys.map((key, column) => (taken.includes(column) ? '' : key));
	const candidates = candidatesIn(format, names, keys);
	const faults: string[] = [];
	const chosen: Role[] = [];
	const chosenSlots: Slot[] = [];
	for (const { header, role, columns } of choices) {
		if (!role) continue;
		if (columns.length === 0) {
			faults.push(`There is no column ${show(header)}`);
		} else if (role === 'unitsOfSku') {
			chosenSlots.push(...columns.map((column) => ({ kind: role, column, isSure: true })));
		} else {
			candidates.set(role, columns);
			chosen.push(role);
		}
		if (role === 'lastName' && !named.some((other) => other.role === 'name')) {
			candidates.delete('name');
		}
	}
	const slots = slotsIn({ format, names, keys, candidates, chosen }, chosenSlots);
	if (slots.length > 0) for (const role of OF_ITEM) candidates.delete(role);
	const lacking = missing(format, candidates, slots.length > 0);
	if (lacking.length > 0) faults.push(`No column was found for ${lacking.join(', ')}`);
	faults.push(...ambiguities(names, candidates));
	const columns = new Map([...candidates].map(([role, [column]]) => [role, column]));
	const read = new Set([...columns.values(), ...slots.flatMap(columnsOf)]);
	const unread = keys.flatMap((key, column) => (key && !read.has(column) ? column : []));
	return { format, names, columns, slots, chosen, unread, faults };
}

/** Of the rows that could be the header, the first that is whole, or else the one nearest to it. */
export function likeliest<T extends { header: Header }>(rows: T[]): T | undefined {
	return (
		rows.find(({ header }) => header.faults.length === 0) ??
		rows.toSorted((a, b) => b.header.columns.size - a.header.columns.size)[0]
	);
}

export function checkHeader({ format, names, faults }: Header): void {
	if (faults.length === 0) return;
	const found = names.filter(Boolean).map(show);
	const listed = found.length > 100 ? [...found.slice(0, 100), '…'] : found;
	const readAs = format === SHEET ? '' : ` It was read as ${format.title}.`;
	throw new Problem(
		`${faults.join('. ')}.${readAs} The columns found are: ${listed.join(', ') || 'none'}`,
		format.advice ??
			'Rename the column, or say which one is meant under Columns in the node. A billing address is never used for shipping.',
	);
}

/** What to say of an export that cannot tell which of its orders have shipped. */
export function silenceOf({ format: { silent }, columns }: Header): string | undefined {
	return silent?.without.some((role) => columns.has(role)) ? undefined : silent?.message;
}
