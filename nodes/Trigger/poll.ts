import type { IDataObject, INodeExecutionData, IPollFunctions } from 'n8n-workflow';

import { Problem, settle } from '../shared/base/problem';
import { fingerprint } from '../shared/base/values';
import { readLimits } from '../shared/node/connection';
import { ApiClient } from '../shared/warehouse/api/client';
import { n8nTransport } from '../shared/warehouse/api/n8nTransport';
import { Session } from '../shared/warehouse/api/session';
import { Budget } from '../shared/warehouse/watch/budget';
import { compareAccounts, identifyAccount, readLogin } from './account';
import type { Findings, TriggerEvent, Watcher } from './event';
import { memoryOf } from './memory';
import { leavesToTicks, occasionOf, type Occasion } from './occasion';
import { loadState, saveState, type State } from './state';

type PollResult = INodeExecutionData[][] | null;

interface Poll {
	context: IPollFunctions;
	watcher: Watcher;
	/** A fingerprint of the event and its filters. */
	settings: string;
	occasion: Occasion;
	staticData: IDataObject;
}

/** n8n fails an activation after 84 s, and all tries of a request must end well before. */
const ACTIVATION_TIMEOUT_MS = 10_000;

/** Ordinary polls share one state object, also across an edit of the credential. */
const polling = new WeakSet<IDataObject>();

function readWatcher(context: IPollFunctions, events: TriggerEvent[]): Watcher {
	const event = events.find(({ value }) => value === context.getNodeParameter('event'));
	if (!event) throw new Problem('The trigger has no such event', 'Choose one under Trigger On.');
	return event.watch({
		filters: context.getNodeParameter('filters', {}) as IDataObject,
		options: context.getNodeParameter('options', {}) as IDataObject,
		get: (name) => context.getNodeParameter(name),
	});
}

async function withApi<T>(
	context: IPollFunctions,
	longestTimeoutMs: number,
	work: (api: ApiClient, budget: Budget) => Promise<T>,
): Promise<T> {
	const limits = readLimits(context.getNodeParameter('options', {}) as IDataObject);
	const session = new Session(await n8nTransport(context));
	const budget = new Budget(session.quota, context.getPollBudgetMs?.());
	const timeoutMs = Math.min(limits.timeoutMs, longestTimeoutMs);
	const api = new ApiClient(session, { ...limits, timeoutMs, maxWaitMs: budget.longestWaitMs });
	return await work(api, budget).finally(async () => await session.close());
}

async function findEvents(
	{ context, watcher, settings, occasion }: Poll,
	state: State | undefined,
): Promise<Findings<unknown> & State> {
	const hasPlace = state?.settings === settings;
	const mayGiveUp = occasion === 'restart' || (occasion === 'publishing' && hasPlace);
	return await withApi(
		context,
		mayGiveUp ? ACTIVATION_TIMEOUT_MS : Infinity,
		async (api, budget) => {
			const account = await identifyAccount(context, api, state?.account);
			const accountMatch = state && compareAccounts(state.account, account);
			let findings =
				hasPlace && accountMatch !== 'other'
					? await watcher.check(api, budget, state.cursor)
					: undefined;
			if (!findings || (findings.looksForeign && accountMatch === 'unsure')) {
				// n8n saves an activation's state in any case.
				const mustSave = occasion === 'tick';
				findings = { events: [], cursor: await watcher.start(api, budget), mustSave };
			}
			// An OAuth2 refresh during this poll is no reason to ask for the organization in the next.
			const { token, login } = await readLogin(context);
			const refreshed = login === account.login ? { ...account, token } : account;
			return { ...findings, settings, account: refreshed };
		},
	);
}

async function pollAlone(poll: Poll): Promise<PollResult> {
	const { context, settings, staticData } = poll;
	const { id, name } = context.getNode();
	const { host, login } = await readLogin(context);
	const setup = fingerprint([name, settings, host, login]);
	const memory = memoryOf(`${context.getWorkflow().id}/${id}`, setup);
	const stored = polling.has(staticData) ? undefined : memory.begin(staticData);
	if (!stored) return null;
	polling.add(staticData);
	try {
		const { events, mustSave, problem, ...state } = await findEvents(poll, loadState(stored));
		saveState(staticData, state);
		memory.reach(staticData, events.length > 0);
		// n8n saves the state only with a result. An empty one starts no further node.
		if (events.length > 0 || mustSave) return [events.map((json) => ({ json }))];
		if (problem) throw problem;
		return null;
	} finally {
		memory.end();
		polling.delete(staticData);
	}
}

export async function poll(context: IPollFunctions, events: TriggerEvent[]): Promise<PollResult> {
	const watcher = readWatcher(context, events);
	if (context.getMode() === 'manual') {
		const sample = await withApi(context, Infinity, async (api) => await watcher.sample(api));
		return sample ? [[{ json: sample }]] : null;
	}
	const staticData = context.getWorkflowStaticData('node');
	const occasion = occasionOf(context, staticData);
	const settings = fingerprint([context.getNodeParameter('event'), watcher.settings]);
	const hasPlace = staticData.settings === settings;
	const result = await settle(
		async () => await pollAlone({ context, watcher, settings, occasion, staticData }),
	);
	if (result.status === 'done') return result.value;
	if (!leavesToTicks(occasion, hasPlace, result.problem)) throw result.problem;
	context.logger.warn(`3PLGuys Trigger: ${result.problem.message}. The next poll tries again.`);
	return null;
}
