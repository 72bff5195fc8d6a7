import { Problem, settle, type Settled } from '../../base/problem';
import { isObject, objectsIn } from '../../base/values';
import type { Client, WriteOptions } from './client';
import { garbled, refusalIn } from './errors';
import { isEntry, type Entry } from './lists';

const MOST_FAILURES_IN_A_ROW = 3;

export interface Failed {
	status: 'failed';
	problem: Problem;
}

export const failure = (problem: Problem): Failed => ({ status: 'failed', problem });

/** For each update, the record as it now is, or why it was refused. A batch answers 200 either way. */
export async function updateAll(
	client: Client,
	route: string,
	update: Entry[],
	options: WriteOptions,
): Promise<Array<Entry | Problem>> {
	if (update.length === 0) return [];
	const body = await client.post(`${route}/batch`, { update }, options);
	if (!isObject(body) || !Array.isArray(body.update)) throw garbled();
	const replies = new Map(objectsIn(body.update).map((reply) => [Number(reply.id), reply]));
	return update.map(({ id }) => {
		const reply = replies.get(id);
		const refusal = refusalIn(reply?.error, client.login);
		if (!refusal) return isEntry(reply) ? reply : garbled();
		return new Problem(
			`WooCommerce refused the change: ${refusal.words || refusal.code}`,
			"Check that it is still in the shop, and that the key's user may edit it.",
			{ kind: 'refused' },
		);
	});
}

/** Once a batch is written its results must not be lost, so a later failure fails only the rest. */
export async function eachBatch<T, Result>(
	batches: T[][],
	work: (batch: T[]) => Promise<Result[]>,
): Promise<Array<Result | Failed>> {
	const results: Array<Result | Failed> = [];
	for (const [index, batch] of batches.entries()) {
		const done = await settle(async () => await work(batch));
		if (done.status === 'done') {
			results.push(...done.value);
			continue;
		}
		if (index === 0) throw done.problem;
		const rest = batches.slice(index).flat();
		return [...results, ...rest.map(() => failure(done.problem))];
	}
	return results;
}

/** One failure stops no other. Several in a row are the shop's, and the rest fail untried. */
export async function inTurn<T, Result>(
	items: T[],
	work: (item: T) => Promise<Result>,
): Promise<Array<Settled<Result>>> {
	const results: Array<Settled<Result>> = [];
	let failures = 0;
	for (const item of items) {
		const isGivenUp = failures >= MOST_FAILURES_IN_A_ROW;
		const result = isGivenUp
			? results[results.length - 1]
			: await settle(async () => await work(item));
		failures = result.status === 'failed' ? failures + 1 : 0;
		results.push(result);
	}
	return results;
}

/** A plugin that crashes on one order takes the rest of the batch along. Each alone may pass. */
export function isCrash({ facts }: Problem): boolean {
	return facts.status === 500;
}
