import { Problem } from '../../base/problem';
import { fingerprint } from '../../base/values';
import type { Item } from '../item';
import type { Sendable } from './withinRun';

/** Lasts for one execution: a loop can spread the rows of one order over several runs of the node. */
export async function unlessSentDifferently<T>(
	item: Item,
	{ key, reference, contents }: Sendable,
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
