// The columns that could have each role, going by their names.

import type { Format } from './format';
import { PLACE_ROLES, SHEET_ROLES, spelling, type Meaning, type Role } from './roles';

export type Candidates = Map<Role, number[]>;

/** What an export may spell as a sheet does, after its owner has edited it. */
const RESPELLABLE: Role[] = [...PLACE_ROLES, 'name', 'company', 'sku', 'quantity'];

/**
 * "SKU 2" beside "SKU" may be a second line even without a quantity of its own, which must not be
 * lost. And Extract From File calls the second of two columns "City" "City_1".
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
	// Beside "Address 2", "Apt" is no rival: it joins the address as a further column.
	const lines = candidates.get('address2')?.filter((column) => /2/.test(keys[column]));
	if (lines?.length && candidates.get('address1')?.length === 1) candidates.set('address2', lines);
	return candidates;
}

export function columnsSpelled(keys: string[], header: string): number[] {
	const wanted = spelling(header);
	return keys.flatMap((key, column) => (key === wanted ? column : []));
}

function listedCandidates(format: Format, keys: string[]): Candidates {
	const candidates: Candidates = new Map();
	for (const [role, headers] of Object.entries(format.columns)) {
		const columns = headers.map((name) => columnsSpelled(keys, name)).find(({ length }) => length);
		if (columns) candidates.set(role as Role, columns);
	}
	return candidates;
}

function exportCandidates(format: Format, names: string[], keys: string[]): Candidates {
	const candidates = listedCandidates(format, keys);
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

/** `keys` are the spellings of the names, and blank for a column that is spoken for. */
export function candidatesIn(format: Format, names: string[], keys: string[]): Candidates {
	if (!format.readsAsSheet) return exportCandidates(format, names, keys);
	const candidates = sheetCandidates(names, keys);
	for (const [role, columns] of listedCandidates(format, keys)) {
		const isNamed = role === 'name' && (candidates.has('lastName') || candidates.has('company'));
		if (candidates.get(role)?.length !== 1 && !isNamed) candidates.set(role, columns);
	}
	return candidates;
}
