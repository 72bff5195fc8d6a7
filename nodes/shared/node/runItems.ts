import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { deepCopy, sleep } from 'n8n-workflow';

import { n8nTransport } from '../api/n8nTransport';
import { Session } from '../api/session';
import { attempt, Problem, toNodeError, withNodeErrors } from '../problem';
import { Item } from './item';
import type { Operation, Resource } from './operation';
import { perform, performOnce, planSteps, type Result, type Step } from './steps';

/** Evaluating expressions takes as long as the requests, so reads set off after this many items. */
const READS_PER_BATCH = 20;

interface Scheduled {
	items: Item[];
	result(): Promise<Result>;
}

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

async function openSession(context: IExecuteFunctions): Promise<Session> {
	const transport = await attempt(async () => await n8nTransport(context));
	return new Session(
		// A credential that cannot be used fails each item, so that the error output gets them.
		transport instanceof Problem ? async () => await Promise.reject(transport) : transport,
		context.getExecutionCancelSignal(),
	);
}

/** Reads are under way when this returns. Writes are all checked, and none is sent yet. */
async function schedule(
	context: IExecuteFunctions,
	operation: Operation,
	session: Session,
): Promise<Scheduled[]> {
	const all = context.getInputData().map((data, index) => new Item(context, index, data));
	// When there is nothing but blank rows, the user needs the error.
	const skipBlankRows = all.some((item) => !item.isBlankRow);
	const plan = async (items: Item[]): Promise<Step[]> => {
		const steps = await planSteps(operation, items, skipBlankRows);
		const invalid = steps.find(({ input }) => input instanceof Problem);
		if (!invalid || context.continueOnFail()) return steps;
		throw toNodeError(context.getNode(), invalid.input as Problem, invalid.items[0].index);
	};

	if (operation.effect !== 'reads') {
		const write = context.getNode().retryOnFail ? performOnce : perform;
		return (await plan(all)).map((step) => ({
			items: step.items,
			result: async () => await write(step, session),
		}));
	}
	const reads: Scheduled[] = [];
	for (let start = 0; start < all.length; start += READS_PER_BATCH) {
		for (const step of await plan(all.slice(start, start + READS_PER_BATCH))) {
			const result = perform(step, session);
			reads.push({ items: step.items, result: async () => await result });
		}
		if (start + READS_PER_BATCH < all.length) await sleep(0);
	}
	return reads;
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
	const session = await openSession(context);
	const output: INodeExecutionData[] = [];
	const emitted = new Set<IDataObject>();
	try {
		for (const [position, step] of (await schedule(context, operation, session)).entries()) {
			const result = await step.result();
			const paired = step.items.map(({ index }) => ({ item: index }));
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
				const written = operation.effect === 'reads' ? 0 : position;
				throw toNodeError(node, withProgress(result, written), paired[0].item);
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
