// The bodies are guesses, and a server may ignore a field that it does not know. So what it stored
// is compared with what was sent: by value, as it may give a value back under another name.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { cleanText, isBlank, show } from '../../input/text';
import { isUnitedStates, stateCode } from '../../input/usStates';
import { itemsIn } from '../api/guesses';

type Leaf = [name: string, value: string];
type Normalise = (name: string, value: string) => string;

function leavesOf(value: unknown, name = ''): Leaf[] {
	if (typeof value !== 'object' || value === null) return [[name, String(value ?? '')]];
	return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, key));
}

/** The sent values that are not among the stored ones. Each stored value stands for only one. */
function missingLeaves(sent: Leaf[], stored: Leaf[], normalise: Normalise): Leaf[] {
	const sentNames = new Set(sent.map(([name]) => name));
	const storedNames = new Set(stored.map(([name]) => name));
	const unused = [...stored];
	return sent.filter(([name, value]) => {
		if (isBlank(value)) return false;
		const match = unused.findIndex(
			([storedName, storedValue]) =>
				(storedNames.has(name) ? storedName === name : !sentNames.has(storedName)) &&
				normalise(name, storedValue) === normalise(name, value),
		);
		if (match >= 0) unused.splice(match, 1);
		return match < 0;
	});
}

/** A server may tidy an address without changing it. */
function normaliseAddress(name: string, value: string): string {
	if (/phone/i.test(name)) return value.replace(/\D/g, '').replace(/^1(?=\d{10}$)/, '') || value;
	if (/country/i.test(name) && isUnitedStates(value)) return 'us';
	const text = (/state|province/i.test(name) && stateCode(value)) || value;
	return cleanText(text)
		.normalize('NFC')
		.replace(/[\s.,]/g, '')
		.toLowerCase();
}

export function droppedProblem(what: string, option: string): Problem {
	return new Problem(
		`3PLGuys did not keep ${what}`,
		`The request may need another shape. Ask 3PLGuys for it, and enter it under Options → ${option}.`,
	);
}

type Dropped = { status: 'dropped'; problem: Problem };

function dropped(what: string, option: string): Dropped {
	return { status: 'dropped', problem: droppedProblem(what, option) };
}

export function compareAddress(sent: unknown, stored: unknown): { status: 'kept' } | Dropped {
	const missing = missingLeaves(leavesOf(sent), leavesOf(stored), normaliseAddress);
	if (missing.length === 0) return { status: 'kept' };
	const fields = missing.map(([name, value]) => `${name} ${show(value)}`).join(', ');
	return dropped(`the address's ${fields}`, 'Custom Address Body');
}

/** Gives the stored entry for each item sent, in the order sent. */
export function compareItems(
	sent: unknown,
	stored: unknown,
): { status: 'kept'; entries: IDataObject[] } | Dropped {
	const sentItems = itemsIn(sent);
	// An entry's own ID could pass for a product's ID or a quantity.
	const unused = itemsIn(stored).map((entry) => ({
		entry,
		leaves: leavesOf({ ...entry, id: '' }),
	}));
	if (unused.length !== sentItems.length || unused.length === 0) {
		const counts = `${sentItems.length} sent, ${unused.length} stored`;
		return dropped(`the items (${counts})`, 'Custom Items Body');
	}
	const matches: IDataObject[] = [];
	for (const item of sentItems) {
		const wanted = leavesOf(item);
		const match = unused.findIndex(
			({ leaves }) => missingLeaves(wanted, leaves, (_, value) => value).length === 0,
		);
		if (match < 0) return dropped(`the item ${show(item)}`, 'Custom Items Body');
		matches.push(unused.splice(match, 1)[0].entry);
	}
	return { status: 'kept', entries: matches };
}
