// Which format a row of headers is, and which column has which role.

import { Problem } from '../base/problem';
import { cleanText, show } from '../input/text';
import { EXPORTS, SHEET, type Format } from './formats';
import { PLACE_ROLES, ROLE_LABELS, SHEET_SPELLINGS, spelling, type Role } from './roles';

/** A column that the user has named. Without a role it is not read. */
export interface NamedColumn {
	header: string;
	role?: Role;
}

export interface Header {
	format: Format;
	names: string[];
	columns: Map<Role, number>;
	/** Why no order can be read under it. */
	faults: string[];
}

interface Meaning {
	role: Role;
	/** 0 is the surest. */
	rank: number;
}

type Candidates = Map<Role, number[]>;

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
/** What an export may spell as a sheet does, after its owner has edited it. */
const RESPELLABLE: Role[] = [...PLACE_ROLES, 'name', 'company', 'sku', 'quantity'];

const SHEET_ROLES = new Map<string, Meaning>(
	SHEET_SPELLINGS.flatMap((spellings, rank) =>
		Object.entries(spellings).flatMap(([role, names]) =>
			names.map((name) => [name, { role: role as Role, rank }] as const),
		),
	),
);

/**
 * "SKU 2" beside "SKU" may be a second line, which must not be lost. And Extract From File calls the
 * second of two columns "City" "City_1".
 */
function meaningOfTwin(name: string, names: string[]): Meaning | undefined {
	const [, stem = '', mark] = /^(.{1,40}?)([ _#]*)\d\d?$/.exec(name) ?? [];
	const meaning = SHEET_ROLES.get(spelling(stem));
	return meaning?.role === 'sku' || (mark === '_' && names.includes(stem)) ? meaning : undefined;
}

function sheetCandidates(names: string[], keys: string[]): Candidates {
	const found = keys.flatMap((key, column) => {
		const meaning = key && (SHEET_ROLES.get(key) ?? meaningOfTwin(names[column], names));
		return meaning ? { ...meaning, column } : [];
	});
	const bestRank = (...roles: Role[]): number =>
		Math.min(...found.filter(({ role }) => roles.includes(role)).map(({ rank }) => rank));
	// Of two addresses, the lesser must not fill the gaps of the other.
	const hasTwoAddresses = found.some(
		({ role, rank }) => ['address1', 'city', 'zip'].includes(role) && rank > bestRank(role),
	);
	const rivals = (role: Role): Role[] => {
		if (hasTwoAddresses && PLACE_ROLES.includes(role)) return PLACE_ROLES;
		if (role === 'name') return ['name', 'lastName'];
		return role === 'firstName' || role === 'lastName' ? ['name', role] : [role];
	};
	const candidates: Candidates = new Map();
	for (const { role, rank, column } of found) {
		if (rank > bestRank(...rivals(role))) continue;
		candidates.set(role, [...(candidates.get(role) ?? []), column]);
	}
	return candidates;
}

function columnsSpelled(keys: string[], header: string): number[] {
	const wanted = spelling(header);
	return keys.flatMap((key, column) => (key === wanted ? column : []));
}

function exportCandidates(format: Format, names: string[], keys: string[]): Candidates {
	const candidates: Candidates = new Map();
	for (const [role, headers] of Object.entries(format.columns)) {
		const columns = headers.map((name) => columnsSpelled(keys, name)).find(({ length }) => length);
		if (columns) candidates.set(role as Role, columns);
	}
	const taken = [...candidates.values()].flat();
	const rest = keys.map((key, column) => (taken.includes(column) ? '' : key));
	for (const [role, columns] of sheetCandidates(names, rest)) {
		const isThere = candidates.has(role) || (role === 'name' && candidates.has('lastName'));
		// An export's buyer need not be its recipient.
		const isBuyer = /^(buyer|customer)/.test(keys[columns[0]]);
		if (RESPELLABLE.includes(role) && !isThere && !isBuyer) candidates.set(role, columns);
	}
	return candidates;
}

function missing(format: Format, candidates: Candidates): string[] {
	const hasHalfName = candidates.has('firstName') !== candidates.has('lastName');
	const halves: Role[][] =
		hasHalfName && !candidates.has('name') ? [['firstName'], ['lastName']] : [];
	return [...NEEDED, ...halves, ...(format.needs ?? []).map((role) => [role])]
		.filter((roles) => !roles.some((role) => candidates.has(role)))
		.map(([role]) => format.columns[role]?.[0] ?? ROLE_LABELS[role]);
}

export function readHeader(cells: unknown[], named: NamedColumn[]): Header {
	const names = cells.map((cell) => (typeof cell === 'string' ? cleanText(cell) : ''));
	// A remark such as "(required)" is no part of the name.
	const allKeys = names.map((name) => spelling(name.replace(/\((required|optional)\)/i, '')));
	const format =
		EXPORTS.find(({ signs }) =>
			signs.some((sign) => sign.every((name) => allKeys.includes(spelling(name)))),
		) ?? SHEET;
	const chosen = named.map(({ header, role }) => {
		const exact = names.flatMap((name, column) => (name === header ? column : []));
		return { header, role, columns: exact.length > 0 ? exact : columnsSpelled(allKeys, header) };
	});
	const taken = chosen.flatMap(({ columns }) => columns);
	const keys = allKeys.map((key, column) => (taken.includes(column) ? '' : key));
	const candidates =
		format === SHEET ? sheetCandidates(names, keys) : exportCandidates(format, names, keys);
	const faults: string[] = [];
	for (const { header, role, columns } of chosen) {
		if (!role) continue;
		if (columns.length === 0) faults.push(`There is no column ${show(header)}`);
		else candidates.set(role, columns);
		if (role === 'lastName' && !named.some((other) => other.role === 'name')) {
			candidates.delete('name');
		}
	}
	const lacking = missing(format, candidates);
	if (lacking.length > 0) faults.push(`No column was found for ${lacking.join(', ')}`);
	for (const [role, columns] of candidates) {
		if (columns.length === 1 || ANY_WILL_DO.includes(role)) continue;
		const rivals = columns.slice(0, 5).map((column) => show(names[column]));
		faults.push(`${ROLE_LABELS[role]} could be the column ${rivals.join(' or ')}`);
	}
	const columns = new Map([...candidates].map(([role, [column]]) => [role, column]));
	return { format, names, columns, faults };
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
