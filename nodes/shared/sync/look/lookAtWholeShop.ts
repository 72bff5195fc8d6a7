import { fulfilledInARow, shopConcerns } from '../plan/wholeShop';
import type { Plan } from '../plan/steps';
import type { Concern } from '../report';
import type { PlanSettings } from '../settings';
import type { Look } from './look';

/** What is wrong with the shop as a whole. */
export async function wholeShopConcerns(
	{ planner, concerns }: Look,
	plans: Plan[],
	settings: PlanSettings,
): Promise<Concern[]> {
	const suspects = new Set(fulfilledInARow(plans));
	if (suspects.size > 0 && !planner.seen.isSearched()) await planner.seen.fetch({ need: 'closed' });
	const checked: Plan[] = [];
	for (const plan of plans)
		checked.push(suspects.has(plan) ? await planner.plan(plan.facts.order) : plan);
	return [...concerns, ...shopConcerns(checked, settings, Date.now())];
}
