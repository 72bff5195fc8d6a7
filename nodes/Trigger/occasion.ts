import type { IDataObject, IPollFunctions } from 'n8n-workflow';

import type { Problem } from '../shared/base/problem';

/**
 * Why n8n polls. A `tick` is one of the Poll Times, and its failure is a failed execution. The
 * other two activate the trigger, and n8n gives up for good on an activation that keeps failing.
 */
export type Occasion = 'tick' | 'publishing' | 'restart';

/** What n8n allows each poll that its durable scheduler did not start. */
const ORDINARY_BUDGET_MS = 300_000;

const activated = new WeakSet<IDataObject>();

/** n8n does not say which it is: ticks report an activation mode too. Call once for each poll. */
export function occasionOf(context: IPollFunctions, staticData: IDataObject): Occasion {
	// Ordinary ticks share the state object of the poll that activated them.
	if (activated.has(staticData)) return 'tick';
	activated.add(staticData);
	const mode = context.getActivationMode();
	if (mode === 'init' || mode === 'leadershipChange') return 'restart';
	const budgetMs = context.getPollBudgetMs?.() ?? ORDINARY_BUDGET_MS;
	return mode === 'update' && budgetMs !== ORDINARY_BUDGET_MS ? 'tick' : 'publishing';
}

/** Whether to let the activation succeed, and leave the failure for the ticks to show. */
export function leavesToTicks(occasion: Occasion, hasPlace: boolean, { kind }: Problem): boolean {
	const willPass = kind === 'unavailable' || kind === 'quota';
	// Nobody watches a restart, whereas whoever publishes can put the settings right at once.
	if (occasion === 'restart') return hasPlace || willPass;
	return occasion === 'publishing' && hasPlace && willPass;
}
