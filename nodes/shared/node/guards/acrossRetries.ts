import type { IDataObject } from 'n8n-workflow';

import type { Settled } from '../../base/problem';
import { remember } from '../../base/values';
import type { Item } from '../item';

type Result = Settled<IDataObject[]>;

/** By item, and then by the task's place, as one file can hold many orders. */
const finalResults = new WeakMap<object, Map<number, Result>>();

/** A retry that went well would hide a draft that is left, so that failure is final too. */
function isFinal(result: Result): boolean {
	if (result.status === 'done') return true;
	return result.problem.kind === 'outcomeUnknown' || result.problem.kind === 'draftLeft';
}

/**
 * Lasts through the tries of "Retry On Fail", which runs a node again with all its items. A write
 * that went through, or that may have, gives its first result again.
 */
export async function unlessTriedBefore(
	item: Item,
	position: number,
	write: () => Promise<Result>,
): Promise<Result> {
	const results = remember(finalResults, item.identityAcrossTries, () => new Map<number, Result>());
	const result = results.get(position) ?? (await write());
	if (isFinal(result)) results.set(position, result);
	return result;
}
