import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { deepCopy } from 'n8n-workflow';

import { ApiClient } from '../api/client';
import { n8nTransport } from '../api/n8nTransport';
import { Session } from '../api/session';
import { attempt, Problem, toNodeError, withNodeErrors } from '../problem';
import { readLimits } from './connection';
import { Item } from './item';
import { jobPerItem, type Job, type Operation, type Resource } from './operation';
import { chosenFields, pickFields } from './output';

type Result = IDataObject[] | Problem;
type Step = (session: Session) => Promise<IDataObject[]>;

/** "Retry On Fail" runs a node again with the very same item objects, the finished ones included. */
const settledWrites = new WeakMap<INodeExecutionData, Result>();

function chosenOperation(context: IExecuteFunctions, resources: Resource[]): Operation {
	const { resource, operation } = context.getNode().parameters;
	const chosen = resources
		.find(({ value }) => value === resource)
		?.operations.find(({ value }) => value === operation);
	if (chosen) return chosen;
	throw new Problem(
		`There is no operation "${operation}" for "${resource}"`,
		'Choose a resource and an operation from the lists.',
	);
}

async function plan(operation: Operation, items: Item[]): Promise<Array<Job<Step>>> {
	const jobs =
		'plan' in operation ? await operation.plan(items) : await jobPerItem(items, operation.parse);
	const toStep = ({ items: [item], input }: Job<unknown>): Step => {
		if (input instanceof Problem) throw input;
		const limits = readLimits(item.options);
		const fields = chosenFields(item, operation.output);
		return async (session) => {
			const records = [await operation.execute(input, new ApiClient(session, limits), item)].flat();
			return fields ? records.map((record) => pickFields(record, fields)) : records;
		};
	};
	// Blank rows are passed over, unless there is nothing else: then the user needs the error.
	const hasContent = items.some((item) => !item.isBlankRow);
	const isBlank = ({ input, items: [item] }: Job<unknown>): boolean =>
		hasContent && input instanceof Problem && item.isBlankRow;
	return await Promise.all(
		jobs
			.filter((job) => !isBlank(job))
			.map(async (job) => ({ items: job.items, input: await attempt(() => toStep(job)) })),
	);
}

async function perform({ input: step }: Job<Step>, session: Session): Promise<Result> {
	return step instanceof Problem ? step : await attempt(async () => await step(session));
}

async function performOnce(job: Job<Step>, session: Session): Promise<Result> {
	const { data } = job.items[0];
	const result = settledWrites.get(data) ?? (await perform(job, session));
	if (!(result instanceof Problem) || result.facts.outcomeUnknown) settledWrites.set(data, result);
	return result;
}

function withProgress(problem: Problem, written: number): Problem {
	if (written === 0) return problem;
	const progress = `The ${written} before this one went through; any after it were not sent.`;
	return new Problem(problem.message, `${problem.advice} ${progress}`, problem.facts);
}

/** The one item loop of every action node. */
export async function runItems(
	context: IExecuteFunctions,
	resources: Resource[],
): Promise<INodeExecutionData[][]> {
	const node = context.getNode();
	const operation = await withNodeErrors(node, async () => chosenOperation(context, resources));
	const items = context.getInputData().map((data, index) => new Item(context, index, data));
	const jobs = await plan(operation, items);
	const invalid = jobs.find(({ input }) => input instanceof Problem);
	if (invalid && !context.continueOnFail()) {
		throw toNodeError(node, invalid.input as Problem, invalid.items[0].index);
	}

	const transport = await attempt(async () => await n8nTransport(context));
	const session = new Session(
		// A credential that cannot be used fails each item, so that the error output gets them.
		transport instanceof Problem ? async () => await Promise.reject(transport) : transport,
		context.getExecutionCancelSignal(),
	);
	const output: INodeExecutionData[] = [];
	const emitted = new Set<IDataObject>();
	try {
		const isRead = operation.effect === 'reads';
		const reads = isRead ? jobs.map(async (job) => await perform(job, session)) : [];
		const write = node.retryOnFail ? performOnce : perform;
		for (const [position, job] of jobs.entries()) {
			const result = await (isRead ? reads[position] : write(job, session));
			const paired = job.items.map(({ index }) => ({ item: index }));
			if (!(result instanceof Problem)) {
				for (const record of result) {
					// Items that shared a request must not share an object that a later node may edit.
					const json = emitted.has(record) ? deepCopy(record) : record;
					emitted.add(record);
					output.push({ json, pairedItem: paired.length === 1 ? paired[0] : paired });
				}
			} else if (context.continueOnFail() && !session.isStopped) {
				const error = toNodeError(node, result, paired[0].item);
				for (const pairedItem of paired) {
					output.push({ json: { error: error.message }, error, pairedItem });
				}
			} else {
				throw toNodeError(node, withProgress(result, isRead ? 0 : position), paired[0].item);
			}
		}
	} finally {
		await session.close();
	}
	for (const message of session.warnings) {
		context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	}
	return [output];
}
