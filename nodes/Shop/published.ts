// What a published workflow keeps between its runs, in n8n's static data and in this process.

import { deepCopy, type IDataObject, type IExecuteFunctions } from 'n8n-workflow';

import { settle } from '../shared/base/problem';
import type { Concern, Report } from '../shared/sync/report';
import { MINUTE_MS } from '../shared/sync/settings';
import { readMemory, tellOnce, type Memory } from '../shared/sync/told';
import { afterRun, isStockDue, type RunKind } from '../shared/sync/unattended';
import { platformOf } from './platform';

/** Longer than any run that is still working. */
const TAKEN_FOR_DEAD_MS = 30 * MINUTE_MS;

const runningSince = new Map<string, number>();

function nodeKey(context: IExecuteFunctions): string {
	return JSON.stringify([context.getWorkflow().id, context.getNode().id]);
}

/** Overlapping runs do no harm, but they spend the quota twice. Gives nothing if one is live. */
export async function unlessRunning<T>(
	context: IExecuteFunctions,
	run: () => Promise<T>,
): Promise<T | undefined> {
	if (context.getMode() === 'manual') return await run();
	const key = nodeKey(context);
	const startedAt = Date.now();
	if (startedAt - (runningSince.get(key) ?? 0) < TAKEN_FOR_DEAD_MS) return undefined;
	runningSince.set(key, startedAt);
	try {
		return await run();
	} finally {
		if (runningSince.get(key) === startedAt) runningSince.delete(key);
	}
}

/** In queue mode n8n gives a worker no static data, so each process also keeps what it has told. */
const toldHere = new Map<string, Memory>();

export class Published {
	private readonly stored: IDataObject;
	private readonly memory: Memory;

	private constructor(
		private readonly context: IExecuteFunctions,
		private readonly key: string,
	) {
		this.stored = context.getWorkflowStaticData('node');
		// n8n wraps static data in proxies, which would reach the output and fail later expressions.
		this.memory = readMemory(deepCopy(this.stored.sync ?? toldHere.get(key)));
	}

	/** Nothing when somebody is watching the run. */
	static async of(context: IExecuteFunctions): Promise<Published | undefined> {
		if (context.getMode() === 'manual' || context.isToolExecution?.()) return undefined;
		const shop = await settle(
			async () => (await context.getCredentials(platformOf(context).credentialType)).shopUrl,
		);
		return new Published(context, `${nodeKey(context)} ${shop.status === 'done' && shop.value}`);
	}

	isStockDue(settings: { stockEveryMinutes: number; dryRun: boolean }): boolean {
		return isStockDue(this.memory, settings, Date.now());
	}

	/** The concerns that have not been told. From here on they count as told. */
	async news(report: Report, kind: RunKind): Promise<Concern[]> {
		const execution = {
			id: this.context.getExecutionId(),
			hasLastFailed: await this.hasLastFailed(),
		};
		const { news, memory } = tellOnce(
			report,
			afterRun(report, this.memory, kind, Date.now()),
			execution,
		);
		toldHere.set(this.key, deepCopy(memory));
		// n8n saves the whole workflow's state on any change, over what other executions have saved.
		if (JSON.stringify(memory) !== JSON.stringify(this.memory))
			this.stored.sync = deepCopy(memory) as unknown as IDataObject;
		return news;
	}

	/** Then its email may not have gone. One that n8n did not save is taken to have gone well. */
	private async hasLastFailed(): Promise<boolean> {
		const id = this.memory.unconfirmed?.execution;
		if (!id) return false;
		const last = await settle(async () => await this.context.getExecutionDataById(id));
		return last.status === 'done' && last.value?.resultData.error !== undefined;
	}
}
