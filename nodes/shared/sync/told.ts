// Which concerns have been told. n8n may lose this or put it back, which only repeats a message.

import { fingerprint, isObject } from '../base/values';
import { isAnOrder, type Concern, type Report, type Subject } from './report';

const VERSION = 1;
const KEY_LENGTH = 8;

export interface Memory {
	version: typeof VERSION;
	/** Each is a subject and a fingerprint. */
	told: string[];
	/** What an execution was given to tell, until it is known that it did not fail. */
	unconfirmed?: { execution: string; keys: string[]; passing: Array<[Subject, Concern]> };
	/** How many runs in a row have failed. */
	failures: number;
	/** In Unix milliseconds. */
	stockAt?: number;
	/** The stock was then only rehearsed. */
	wasDryRun?: boolean;
	/** Since when the stock has been due and has given way to the orders. */
	stockWaitsSince?: number;
}

export function readMemory(stored: unknown): Memory {
	const isKnown = isObject(stored) && stored.version === VERSION && Array.isArray(stored.told);
	return isKnown ? (stored as unknown as Memory) : { version: VERSION, told: [], failures: 0 };
}

function keyOf(subject: Subject, { problem, key, message }: Concern): string {
	return `${subject} ${fingerprint([problem, key ?? message]).slice(0, KEY_LENGTH)}`;
}

export function openConcerns(
	report: Report,
	earlier: Array<[Subject, Concern]> = [],
): Map<string, [Subject, Concern]> {
	const found = [...report.concerns].flatMap(([subject, concerns]) =>
		concerns.map((concern): [Subject, Concern] => [subject, concern]),
	);
	return new Map([...earlier, ...found].map((entry) => [keyOf(...entry), entry]));
}

/** Whether the run would have found the subject's concerns, if they still held. */
function isSettled(subject: Subject, report: Report): boolean {
	if (report.unfinished.has(subject)) return false;
	return report.concerns.has(subject) || (report.hasSeenAllOrders && isAnOrder(subject));
}

/** The concerns that are news, and the memory of having told them. */
export function tellOnce(
	report: Report,
	memory: Memory,
	execution: { id: string; hasLastFailed: boolean },
): { news: Concern[]; memory: Memory } {
	const untold = execution.hasLastFailed ? memory.unconfirmed : undefined;
	const told = new Set(memory.told);
	for (const key of untold?.keys ?? []) told.delete(key);
	const open = openConcerns(report, untold?.passing);
	const fresh = [...open].filter(([key]) => !told.has(key));
	const kept = [...told].filter((key) => open.has(key) || !isSettled(key.split(' ')[0], report));
	const keys = fresh.map(([key]) => key);
	const entries = fresh.map(([, entry]) => entry);
	const passing = entries.filter(([, { isPassing }]) => isPassing);
	return {
		news: entries.map(([, concern]) => concern),
		memory: {
			...memory,
			told: [...kept, ...keys],
			unconfirmed: keys.length > 0 ? { execution: execution.id, keys, passing } : undefined,
		},
	};
}
