// Which orders to ask the shop for.

import { Problem, rewording, settle } from '../../base/problem';
import { objectsIn } from '../../base/values';
import type { Query } from '../../http/types';
import { show } from '../../input/text';
import type { Survey, SurveyScope, UnlistedStatus } from '../shop';
import type { Client } from './client';
import { ShopRefusal } from './errors';
import { PAGE_SIZE, readPage, type Entry } from './lists';
import type { Orders } from './orders';
import { ENDED, recordOf, type WooOrder } from './storedOrder';

/** `pending` is left out: most such orders are checkouts that nobody finished. */
const OPEN = ['processing', 'on-hold'];
const NEVER_LISTED = ['pending', 'checkout-draft', 'completed'];
/** The filter leaves out its own second, and WordPress moves a time that the shop's clock skips. */
const MARGIN_MS = 3_601_000;
const MOST_OLDER_ORDERS = 300;
const MOST_PAGES_SEARCHED = 10;

/** With `dates_are_gmt`, a time that ends in Z would be shifted by the shop's offset. */
function gmt(time: string, marginMs: number): string {
	return new Date(Math.max(0, Date.parse(time) + marginMs)).toISOString().slice(0, 19);
}

function modifiedSince(time: string): Query {
	return { modified_after: gmt(time, -MARGIN_MS), dates_are_gmt: true };
}

/**
 * An older order is wanted too if it has a record. No filter finds those, and where orders are
 * posts, saving a record does not even count as a change. So the list is read on into the older
 * ones, though not through the years of orders that some shops never complete.
 */
async function openOrders(orders: Orders, status: string, placedSince: string): Promise<Entry[]> {
	const start = gmt(placedSince, -MARGIN_MS);
	const isOlder = ({ date_created_gmt: placed }: Entry): boolean =>
		typeof placed === 'string' && placed < start;
	const older = new Set<number>();
	const entries = await orders.list({ status, orderby: 'date', order: 'desc' }, (page) => {
		for (const { id } of page.filter(isOlder)) older.add(id);
		return older.size >= MOST_OLDER_ORDERS;
	});
	if (older.size >= MOST_OLDER_ORDERS) {
		const before = gmt(placedSince, 0);
		entries.push(...(await orders.list({ status, before, ...modifiedSince(placedSince) })));
	}
	return entries.filter((entry) => !isOlder(entry) || recordOf(entry) !== undefined);
}

function noSuchStatus(statuses: string[]): Problem {
	return new Problem(
		`Also Ship Statuses has ${statuses.map(show).join(' or ')}, which is not a status of this shop`,
		"Correct it under Options. It is the status's slug, such as ready-to-ship, which may differ from its label.",
	);
}

function blamingOption(problem: Problem, statuses: string[]): Problem {
	const words = problem instanceof ShopRefusal && problem.refusal.parameters.status;
	const extra = statuses.slice(OPEN.length);
	if (!words || extra.length === 0) return problem;
	const named = statuses[Number(/status\[(\d+)\]/.exec(String(words))?.[1])];
	return noSuchStatus(extra.includes(named) ? [named] : extra);
}

/** A shop may refuse its reports to a key that can do all else. */
async function unlistedStatuses(
	client: Client,
	listed: string[],
): Promise<UnlistedStatus[] | undefined> {
	const reading = await settle(async () => await client.get('reports/orders/totals', {}));
	if (reading.status === 'failed') return undefined;
	const known = [...listed, ...ENDED, ...NEVER_LISTED];
	return objectsIn(reading.value.body)
		.map(({ slug, total }) => ({ status: String(slug), count: Number(total) }))
		.filter(({ status, count }) => count > 0 && !known.includes(status));
}

export async function survey(
	client: Client,
	orders: Orders,
	extraStatuses: string[],
	{ placedSince, endedSince, isThorough }: SurveyScope,
): Promise<Survey<WooOrder>> {
	if (extraStatuses.includes('any')) throw noSuchStatus(['any']);
	const statuses = [...new Set([...OPEN, ...extraStatuses])].filter((s) => !ENDED.includes(s));
	const open = await rewording(
		async () => await openOrders(orders, statuses.join(), placedSince),
		(problem) => blamingOption(problem, statuses),
	);
	const ended = await orders.list({ status: ENDED.join(), ...modifiedSince(endedSince) });
	return {
		orders: await orders.translated([...open, ...ended]),
		channel: await orders.channel(),
		unlisted: isThorough ? await unlistedStatuses(client, statuses) : undefined,
	};
}

export async function changedSince(orders: Orders, time: string): Promise<WooOrder[]> {
	const filter = modifiedSince(time);
	const kept = await orders.list(filter);
	return await orders.translated([...kept, ...(await orders.list({ ...filter, status: 'trash' }))]);
}

async function idsOfNumber(client: Client, number: string, filter: Query): Promise<string[]> {
	const query = { ...filter, _fields: 'id,number', orderby: 'id', order: 'desc' };
	const ids: string[] = [];
	for (let page = 1; page <= MOST_PAGES_SEARCHED; page++) {
		const { entries } = await readPage(client, 'orders', { ...query, per_page: PAGE_SIZE, page });
		ids.push(...entries.filter((e) => String(e.number) === number).map(({ id }) => String(id)));
		if (entries.length < PAGE_SIZE) break;
	}
	return ids;
}

/**
 * A number is the ID unless a plugin changes it. Most of those let the shop's search find it; for
 * the others, the newest orders and the trash are looked through.
 */
export async function byReference(
	client: Client,
	orders: Orders,
	reference: string,
): Promise<WooOrder[]> {
	const isMeant = ({ plain }: WooOrder): boolean => plain.identity.reference === reference;
	const searched = await idsOfNumber(client, reference, { search: reference });
	const found = (await orders.byIds([reference, ...searched])).filter(isMeant);
	if (found.length > 0) return found;
	const newest = await idsOfNumber(client, reference, {});
	const trashed = await idsOfNumber(client, reference, { status: 'trash' });
	return await orders.byIds([...newest, ...trashed]);
}
