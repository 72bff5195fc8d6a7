import type { IDataObject, INodeExecutionData } from 'n8n-workflow';

import { ApiClient } from '../api/client';
import type { Session } from '../api/session';
import { attempt, Problem } from '../problem';
import { readLimits } from './connection';
import type { Item } from './item';
import { jobPerItem, type Job, type Operation } from './operation';
import { chosenFields, pickFields } from './output';

export type Result = IDataObject[] | Problem;

/** A job whose input has been checked, and that only needs the API now. */
export type Step = Job<(session: Session) => Promise<IDataObject[]>>;

/** "Retry On Fail" runs a node again with the very same item objects, the finished ones included. */
const settledWrites = new WeakMap<INodeExecutionData, Result>();

function bind(operation: Operation, { items: [item], input }: Job<unknown>): Step['input'] {
	if (input instanceof Problem) return input;
	const limits = readLimits(item.options);
	const fields = chosenFields(item, operation.output);
	return async (session) => {
		const records = [await operation.execute(input, new ApiClient(session, limits), item)].flat();
		return fields ? records.map((record) => pickFields(record, fields)) : records;
	};
}

export async function planSteps(
	operation: Operation,
	items: Item[],
	skipBlankRows: boolean,
): Promise<Step[]> {
	const jobs =
		'plan' in operation ? await operation.plan(items) : await jobPerItem(items, operation.parse);
	// A blank row that parses is an ordinary item for a node whose parameters do not depend on it.
	const isBlank = ({ input, items: [item] }: Job<unknown>): boolean =>
		skipBlankRows && input instanceof Problem && item.isBlankRow;
	return await Promise.all(
		jobs
			.filter((job) => !isBlank(job))
			.map(async (job) => ({ items: job.items, input: await attempt(() => bind(operation, job)) })),
	);
}

export async function perform({ input }: Step, session: Session): Promise<Result> {
	return input instanceof Problem ? input : await attempt(async () => await input(session));
}

/** Does not repeat a write that went through, or that may have. */
export async function performOnce(step: Step, session: Session): Promise<Result> {
	const { data } = step.items[0];
	const result = settledWrites.get(data) ?? (await perform(step, session));
	if (!(result instanceof Problem) || result.facts.outcomeUnknown) settledWrites.set(data, result);
	return result;
}
