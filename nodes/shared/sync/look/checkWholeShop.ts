import type { Plan } from '../plan/steps';
import { fulfilledInARow, shopConcerns, unknownStatus } from '../plan/wholeShop';
import type { Report } from '../report';
import type { PlanSettings } from '../settings';
import type { Look } from './lookAtShop';

/** Reports what is wrong with the shop as a whole. */
export async function checkWholeShop(
	{ planner, concerns, unlisted }: Look,
	plans: Plan[],
	settings: PlanSettings,
	report: Report,
): Promise<void> {
	const suspects = new Set(fulfilledInARow(plans));
	if (suspects.size > 0 && !planner.seen.isSearched()) await planner.seen.fetch({ need: 'closed' });
	const checked: Plan[] = [];
	for (const plan of plans)
		checked.push(suspects.has(plan) ? await planner.readAndPlan(plan.facts.order) : plan);
	report.found('shop', [...concerns, ...shopConcerns(checked, settings, Date.now())]);
	if (unlisted) report.found('statuses', unlisted.map(unknownStatus));
	report.hasSeenAllOrders = true;
}
