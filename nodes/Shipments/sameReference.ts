import type { Item } from '../shared/node/item';
import { jobPerItem, type Job } from '../shared/node/operation';
import { attempt, Problem } from '../shared/problem';
import { fingerprint, remember } from '../shared/values';

/** A shipment that is sent at most once under its key. */
export interface Keyed {
	key?: string;
	reference?: string;
	/** Where it goes and what is in it. */
	contents?: unknown;
}

interface Rules<Input> {
	/** Read apart from the rest, so that even an invalid item is known by its reference. */
	keyOf(item: Item): string | undefined;
	parse(item: Item): Input | Promise<Input>;
	advice: string;
}

function heldBack(culprit: Item, cause: Problem): Problem {
	return new Problem(cause.message, `${cause.advice} Nothing with this reference was sent.`, {
		itemIndex: culprit.index,
	});
}

function conflictIn<Input extends Keyed>(
	group: Array<Job<Input>>,
	advice: string,
): Problem | undefined {
	const invalid = group.find(({ input }) => input instanceof Problem);
	if (invalid)
		return group.length > 1 ? heldBack(invalid.items[0], invalid.input as Problem) : undefined;
	const inputs = group.map(({ input }) => input as Input);
	if (new Set(inputs.map(({ contents }) => fingerprint(contents))).size === 1) return undefined;
	const indexes = group.map(({ items }) => items[0].index).join(', ');
	return new Problem(
		`Items ${indexes} share the reference "${inputs[0].reference}" but differ in address or lines`,
		`None of them was sent, as all but the first would count as duplicates. ${advice}`,
	);
}

/** One job for each item, but items that share a reference go only if they are the same shipment. */
export async function planDistinct<Input extends Keyed>(
	items: Item[],
	{ keyOf, parse, advice }: Rules<Input>,
): Promise<Array<Job<Input>>> {
	const jobs = await jobPerItem(items, parse);
	const groups = new Map<string, Array<Job<Input>>>();
	for (const job of jobs) {
		const key = await attempt(() => keyOf(job.items[0]));
		if (typeof key === 'string') remember(groups, key, () => []).push(job);
	}
	for (const group of groups.values()) {
		const conflict = conflictIn(group, advice);
		if (conflict) for (const job of group) job.input = conflict;
	}
	return jobs;
}

/** A loop can spread the rows of one order over several runs of the node. */
export async function unlessSentDifferently<T>(
	item: Item,
	{ key, reference, contents }: Keyed,
	send: () => Promise<T>,
): Promise<T> {
	if (key === undefined) return await send();
	const memory = item.executionMemory;
	const [slot, content] = [`sent:${key}`, fingerprint(contents)];
	if (memory[slot] !== undefined && memory[slot] !== content) {
		throw new Problem(
			`The reference "${reference}" was sent earlier in this execution with another address or other lines, so these were not sent`,
			'Pass all rows of an order to the node together, not in separate batches. Send these lines under a new reference.',
		);
	}
	const result = await send();
	memory[slot] = content;
	return result;
}
