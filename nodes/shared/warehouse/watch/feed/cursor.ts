// The place in the feed's history: every entry but those for invoices, which change in place.

import { Problem } from '../../../base/problem';
import type { Notification } from '../../api/types';

/** An entry that turns up late is caught if it is among this many newest: one page. */
export const LATE_WINDOW = 10;

export interface FeedCursor {
	/** Every entry older than this, in Unix milliseconds, is dealt with. */
	floor: number;
	/** The entries from `floor` on that are dealt with, as ID and time. */
	seen: Array<[string, number]>;
	/** The bookmark. Set when the next poll must read on even if the newest page holds nothing new. */
	resume?: {
		/** Roughly where the oldest entry that is left lies. */
		skip: number;
		/** Its anchors: the newest entries below which all is dealt with, and the time of the last. */
		frontier?: { ids: string[]; time: number };
	};
}

export interface Reading {
	/** A chain of history that starts among entries dealt with, oldest first. */
	entries: Notification[];
	/** Where to go on from, unless the chain reaches the newest entry. */
	resumeAt?: number;
	/** More entries with the newest time may still come, and sort below the newest page. */
	isTieOpen?: boolean;
	looksForeign?: boolean;
}

export function timeOf({ id, createdAt }: Notification): number {
	const time = Date.parse(createdAt);
	if (!Number.isNaN(time)) return time;
	throw new Problem(
		`Notification "${id}" has no valid createdAt, so its place in the feed is unknown`,
		'Report this to 3PLGuys. The trigger keeps its place meanwhile.',
	);
}

export function isHistory({ type }: Notification): boolean {
	return type !== 'invoice';
}

export function oldestFirst(entries: Notification[]): Notification[] {
	return entries.toSorted((a, b) => timeOf(a) - timeOf(b));
}

export function unseenIn(cursor: FeedCursor): (entry: Notification) => boolean {
	const seen = new Set(cursor.seen.map(([id]) => id));
	return (entry) => timeOf(entry) >= cursor.floor && !seen.has(entry.id);
}

export function cursorAt(floor: number, entries: Notification[], earlier?: FeedCursor): FeedCursor {
	const seen = new Map(earlier?.seen);
	for (const entry of entries) seen.set(entry.id, timeOf(entry));
	return { floor, seen: [...seen].filter(([, time]) => time >= floor) };
}

/** The cursor once the reading is dealt with, up to the entry `stoppedAt` if there is one. */
export function cursorAfter(
	cursor: FeedCursor,
	reading: Reading,
	stoppedAt?: Notification,
): FeedCursor {
	const { entries, resumeAt, isTieOpen } = reading;
	const done = stoppedAt ? entries.slice(0, entries.indexOf(stoppedAt)) : entries;
	const window = done.slice(-LATE_WINDOW);
	const floor = Math.max(cursor.floor, window.length === LATE_WINDOW ? timeOf(window[0]) : 0);
	const next = cursorAt(floor, done, cursor);
	if (resumeAt === undefined && !stoppedAt)
		return isTieOpen ? { ...next, resume: { skip: 0 } } : next;
	const last = window.at(-1);
	const frontier = last
		? { ids: window.map(({ id }) => id), time: timeOf(last) }
		: cursor.resume?.frontier;
	return { ...next, resume: { skip: (resumeAt ?? 0) + entries.length - done.length, frontier } };
}
