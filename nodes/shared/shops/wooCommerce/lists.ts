import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject } from '../../base/values';
import type { Query } from '../../http/types';
import { chunksOf } from '../chunks';
import type { Client } from './client';
import { garbled } from './errors';

export const PAGE_SIZE = 100;
const OVERLAP = 2;
const STEP_BACK = 50;
const MOST_SETBACKS = 20;

export type Entry = IDataObject & { id: number };

export interface Listing {
	route: string;
	query: Query;
	/** Throw if the shop counts records that it does not give. */
	mustBeWhole?: boolean;
	/** Is shown each page, and may end the list there. */
	isEnough?(page: Entry[]): boolean;
}

export function isEntry(value: unknown): value is Entry {
	return isObject(value) && Number.isSafeInteger(value.id) && Number(value.id) > 0;
}

export async function readPage(
	client: Client,
	route: string,
	query: Query,
): Promise<{ entries: Entry[]; total?: number }> {
	const { body, total } = await client.get(route, query);
	if (!Array.isArray(body)) throw garbled();
	return { entries: body.filter(isEntry), total };
}

function cameBackShort(route: string): Problem {
	return new Problem(
		`WooCommerce gave only a part of its list of ${route.split('/').at(-1)}`,
		"Nothing was done with it. If this goes on, look for a plugin that filters or caches the shop's REST API.",
		{ kind: 'unavailable' },
	);
}

/**
 * Every record that is in the list throughout. When records leave it, later ones move forward past
 * the edge of the page; so a page must overlap what was read, or it is asked for further back.
 */
export async function listAll(client: Client, listing: Listing): Promise<Entry[]> {
	const { route, query, mustBeWhole } = listing;
	const seen = new Map<number, Entry>();
	const paging = { per_page: PAGE_SIZE, orderby: 'id', order: 'asc' };
	for (let offset = 0, setbacks = 0; setbacks <= MOST_SETBACKS;) {
		const page = { ...paging, ...query, offset: offset || undefined };
		const { entries, total } = await readPage(client, route, page);
		if (offset > 0 && !entries.some(({ id }) => seen.has(id))) {
			offset = Math.max(0, offset - STEP_BACK);
			setbacks++;
			continue;
		}
		const known = seen.size;
		for (const entry of entries) seen.set(entry.id, entry);
		const end = offset + entries.length;
		if (total === undefined ? entries.length < PAGE_SIZE : end >= total) return [...seen.values()];
		if (listing.isEnough?.(entries)) return [...seen.values()];
		if (mustBeWhole && entries.length < PAGE_SIZE) break;
		if (entries.length <= OVERLAP) {
			// The shop counts a record that it cannot load, and that must not stop the others.
			if (entries.length > 0 && offset + PAGE_SIZE >= Number(total)) return [...seen.values()];
			break;
		}
		if (seen.size === known) setbacks++;
		offset = end - OVERLAP;
	}
	throw cameBackShort(route);
}

/** An empty `include` would give every record, so none is ever sent. */
export async function listByIds(client: Client, listing: Listing, ids: number[]): Promise<Entry[]> {
	const found: Entry[] = [];
	for (const chunk of chunksOf([...new Set(ids)], PAGE_SIZE)) {
		const query = { ...listing.query, include: chunk.join(',') };
		const entries = await listAll(client, { ...listing, query });
		found.push(...entries.filter(({ id }) => chunk.includes(id)));
	}
	return found;
}

/** No list has the trash unless it is asked for, and not together with `any`. */
export async function listWithTrash(
	client: Client,
	listing: Listing,
	ids: number[],
): Promise<Entry[]> {
	const found = await listByIds(client, listing, ids);
	const foundIds = new Set(found.map(({ id }) => id));
	const missing = ids.filter((id) => !foundIds.has(id));
	const inTrash = { ...listing, query: { ...listing.query, status: 'trash' } };
	return [...found, ...(await listByIds(client, inTrash, missing))];
}
