import type { IDataObject, IExecuteFunctions, INode, INodeExecutionData } from 'n8n-workflow';
import { deepCopy, sleep } from 'n8n-workflow';

import { pacer } from '../base/pace';
import { Problem, settle, toNodeError, withNodeErrors, type Settled } from '../base/problem';
import { ApiClient } from '../warehouse/api/client';
import { n8nTransport } from '../warehouse/api/n8nTransport';
import { Session } from '../warehouse/api/session';
import { readLimits } from './connection';
import { unlessTriedBefore } from './guards/acrossRetries';
import { Item } from './item';
import type { Operation, Resource } from './operation';
import { chosenFields, pickFields } from './output';
import { Run } from './run';
import { invalidTask, isInvalid, listFaults, taskPerItem, type Task } from './task';

type Result = Settled<IDataObject[]>;

/** Evaluating expressions takes as long as the requests, so reads set off after this many items. */
const READS_PER_BATCH = 20;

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

export async function openSession(context: IExecuteFunctions): Promise<Session> {
	const opened = await settle(async () => await n8nTransport(context));
	return new Session(
		// A credential that cannot be used fails each item, so that the error output gets them.
		opened.status === 'done' ? opened.value : async () => await Promise.reject(opened.problem),
		context.getExecutionCancelSignal(),
	);
}

function withProgress(problem: Problem, written: number): Problem {
	if (written === 0) return problem;
	const progress = `The ${written} before this one went through; any after it were not sent.`;
	return new Problem(problem.message, `${problem.advice} ${progress}`, problem.facts);
}

class ItemLoop {
	readonly output: INodeExecutionData[] = [];
	passedOver = 0;
	private readonly node: INode;
	private readonly items: Item[];
	private readonly pace = pacer();
	private hasFilledRow?: boolean;
	private readonly emitted = new Set<IDataObject>();

	constructor(
		private readonly context: IExecuteFunctions,
		private readonly operation: Operation,
		private readonly run: Run,
	) {
		this.node = context.getNode();
		this.items = context.getInputData().map((data, index) => new Item(context, index, data));
	}

	async readSideBySide(): Promise<void> {
		const reads = new Map<Task<unknown>, Promise<Result>>();
		for (let start = 0; start < this.items.length; start += READS_PER_BATCH) {
			if (start > 0) await sleep(0);
			for (const task of await this.check(this.items.slice(start, start + READS_PER_BATCH))) {
				reads.set(task, this.perform(task));
			}
		}
		for (const [task, read] of reads) {
			await this.pace();
			this.emit(task, await read, 0);
		}
	}

	/** Every task is checked before the first is sent. */
	async writeInOrder(): Promise<void> {
		const { retryOnFail } = this.node;
		for (const [position, task] of (await this.check(this.items)).entries()) {
			await this.pace();
			const write = async (): Promise<Result> => await this.perform(task);
			const result = retryOnFail ? unlessTriedBefore(task.items[0], position, write) : write();
			this.emit(task, await result, position);
		}
	}

	private async check(items: Item[]): Promise<Array<Task<unknown>>> {
		const { context, operation } = this;
		const planned =
			'plan' in operation
				? await operation.plan(items, this.run)
				: await taskPerItem(items, operation.parse);
		const tasks: Array<Task<unknown>> = [];
		for (const task of planned) {
			await this.pace();
			if (this.isPassedOver(task)) this.passedOver += task.items.length;
			else tasks.push(await this.withCheckedOptions(task));
		}
		const invalid = context.continueOnFail() ? [] : tasks.filter(isInvalid);
		if (invalid.length === 0) return tasks;
		// Whoever sends a batch of orders wants to mend all its faults in one go.
		const shown = operation.effect === 'ships' ? invalid : invalid.slice(0, 1);
		throw toNodeError(this.node, listFaults(shown, items.length));
	}

	/** A blank row that parses is an ordinary item, and among nothing but blank rows the error is due. */
	private isPassedOver({ status, items }: Task<unknown>): boolean {
		if (status === 'done' || !items.every((item) => item.isBlankRow)) return false;
		return (this.hasFilledRow ??= this.items.some((row) => !row.isBlankRow));
	}

	private async withCheckedOptions(task: Task<unknown>): Promise<Task<unknown>> {
		if (task.status === 'failed') return task;
		const item = task.settings ?? task.items[0];
		const options = await settle(() => [
			readLimits(item.options),
			chosenFields(item, this.operation.output),
		]);
		return options.status === 'done' ? task : invalidTask(task, options.problem);
	}

	private async perform(task: Task<unknown>): Promise<Result> {
		if (task.status === 'failed') return task;
		const item = task.settings ?? task.items[0];
		return await settle(async () => {
			const defaultWait = this.operation.maxWaitSeconds?.[item.nodeVersion];
			const run = this.run.withLimits(readLimits(item.options, defaultWait));
			const records = [await this.operation.execute(task.value, run, item)].flat();
			const fields = chosenFields(item, this.operation.output);
			return fields ? records.map((record) => pickFields(record, fields)) : records;
		});
	}

	private emit({ items }: Task<unknown>, result: Result, writtenBefore: number): void {
		const { node } = this;
		if (result.status === 'done') {
			for (const record of result.value) {
				// Items that shared a request must not share an object that a later node may edit.
				const json = this.emitted.has(record) ? deepCopy(record) : record;
				this.emitted.add(record);
				// Paired with several items, it would make $('Node').item fail downstream.
				this.output.push({ json, pairedItem: { item: items[0].index } });
			}
		} else if (this.context.continueOnFail() && !this.run.api.session.isStopped) {
			const error = toNodeError(node, result.problem, items[0].index);
			// An Error cannot enter n8n's expression sandbox, and would make `$input.all()` give null.
			const plain = error.toJSON?.() as typeof error;
			for (const { index, data } of items) {
				// n8n adds the failed input to the error output, unless the item has `error` beside its JSON.
				const rest =
					node.onError === 'continueErrorOutput' ? { binary: data.binary } : { error: plain };
				this.output.push({ json: { error: error.message }, pairedItem: { item: index }, ...rest });
			}
		} else {
			throw toNodeError(node, withProgress(result.problem, writtenBefore), items[0].index);
		}
	}
}

/** The one item loop of every action node. */
export async function runItems(
	context: IExecuteFunctions,
	resources: Resource[],
): Promise<INodeExecutionData[][]> {
	const node = context.getNode();
	const operation = await withNodeErrors(node, async () => chosenOperation(context, resources));
	const session = await openSession(context);
	const run = new Run(new ApiClient(session));
	const loop = new ItemLoop(context, operation, run);
	try {
		await (operation.effect === 'reads' ? loop.readSideBySide() : loop.writeInOrder());
	} finally {
		await session.close();
	}
	if (loop.passedOver > 0) run.hints.add(`Blank rows passed over: ${loop.passedOver}.`);
	for (const message of run.hints) {
		context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	}
	return [loop.output];
}
