import { unless } from '../../../base/problem';
import type { Query } from '../../../http/types';
import type { ApiClient } from '../../api/client';
import { routes } from '../../api/routes';
import type { Notification } from '../../api/types';
import { fitsQuota, type Budget } from '../budget';
import {
	cursorAt,
	isHistory,
	LATE_WINDOW,
	oldestFirst,
	timeOf,
	unseenIn,
	type FeedCursor,
	type Reading,
} from './cursor';
import { FeedScan } from './feedScan';

/** Keeps one execution a manageable size, and limits what a failed poll has to read again. */
const MAX_ENTRIES_PER_POLL = 1000;
const MAX_REQUESTS_PER_POLL = 400;
const MAX_ENTRIES_AT_START = 200;
/** How long after its time an entry may still be written. */
const SETTLE_MS = 2000;

const { notifications } = routes;

/** A cursor for which all that is in the feed now is history. */
export async function startFeed(api: ApiClient, query: Query): Promise<FeedCursor> {
	const history: Notification[] = [];
	let floor = 0;
	for await (const page of api.scan<Notification>(notifications, query)) {
		history.push(...page.filter(isHistory));
		// Entries that arrive meanwhile are met late, but belong at the top.
		const oldestInWindow = oldestFirst(history).at(-LATE_WINDOW);
		floor = oldestInWindow ? timeOf(oldestInWindow) : 0;
		if (history.some((entry) => timeOf(entry) < floor)) break;
		// Too many share one time to list them all, so that whole millisecond becomes history.
		if (history.length >= MAX_ENTRIES_AT_START) return cursorAt(floor + 1, history);
	}
	return cursorAt(floor, history);
}

/** Reads what is new, as far as the budget goes if each entry then takes `requestsEach` more. */
export async function readFeed(
	api: ApiClient,
	budget: Budget,
	query: Query,
	cursor: FeedCursor,
	requestsEach: number,
): Promise<Reading> {
	const head = await api.page<Notification>(notifications, query, 0);
	const history = head.filter(isHistory);
	if (!cursor.resume && history.length > 0 && !history.some(unseenIn(cursor))) {
		const isFamiliar = history.some(({ id }) => cursor.seen.some(([seenId]) => seenId === id));
		return { entries: [], looksForeign: cursor.seen.length > 0 && !isFamiliar };
	}
	let requests = 0;
	const scan = new FeedScan(
		{
			pageSize: notifications.pageSize,
			async read(skip, found) {
				const isFull = found >= MAX_ENTRIES_PER_POLL || ++requests > MAX_REQUESTS_PER_POLL;
				if (isFull || budget.isSpent(found > 0, found * requestsEach)) return undefined;
				const entries = await unless(['quota'], api.page<Notification>(notifications, query, skip));
				return entries && { skip, entries };
			},
		},
		cursor,
		{ skip: 0, entries: head },
	);
	const settledUpTo = (api.session.startedAtServerTime ?? Date.now()) - SETTLE_MS;
	const isTieOpen =
		head.length >= notifications.pageSize &&
		timeOf(head[0]) === timeOf(head[head.length - 1]) &&
		timeOf(head[0]) > settledUpTo;
	return { ...(await scan.read()), isTieOpen };
}

/** Handles entries in order while the budget lasts, and gives the first that was not handled. */
export async function handleInOrder(
	entries: Notification[],
	budget: Budget,
	needsRequest: (entry: Notification) => boolean,
	handle: (entry: Notification) => Promise<void>,
): Promise<Notification | undefined> {
	for (const [position, entry] of entries.entries()) {
		if (position > 0 && needsRequest(entry) && budget.isSpent(true)) return entry;
		if (!(await fitsQuota(handle(entry)))) return entry;
	}
	return undefined;
}
