// Settings of the shop that keep every order from us, while each single order looks in order.

import { placedAtOf } from '../../orders/plainOrder';
import type { Concern } from '../report';
import { HOUR_MS, type PlanSettings } from '../settings';
import type { Plan } from './steps';

const NEWEST_LOOKED_AT = 5;
/** Fewer may be chance, in a shop that ships from two places. */
const ENOUGH_IN_A_ROW = 3;
const MOST_NAMED = 20;

function namesOf(plans: Plan[]): string {
	const names = plans.slice(0, MOST_NAMED).map(({ facts }) => facts.order.plain.identity.reference);
	return (
		names.join(', ') +
		(plans.length > names.length ? ` and ${plans.length - names.length} more` : '')
	);
}

export function shopConcerns(
	plans: Plan[],
	{ stuckAfterHours }: PlanSettings,
	now: number,
): Concern[] {
	const routed = plans
		.filter(({ route }) => route)
		.map((plan) => ({ plan, at: placedAtOf(plan.facts.order.plain) || 0 }))
		.sort((a, b) => b.at - a.at || Number(b.plan.facts.order.id) - Number(a.plan.facts.order.id));
	const concerns: Concern[] = [];

	const newest = routed.slice(0, NEWEST_LOOKED_AT);
	const isLong =
		newest.length >= ENOUGH_IN_A_ROW ||
		newest.some(({ at }) => now - at > stuckAfterHours * HOUR_MS);
	if (isLong && newest.every(({ plan }) => plan.route === 'elsewhere')) {
		concerns.push({
			problem: 'otherLocation',
			key: '',
			message: `The latest paid orders are all assigned to another location or service, so none was sent to 3PLGuys: ${namesOf(newest.map(({ plan }) => plan))}.`,
			advice:
				"Check the node's Location, that the products are stocked there, and the shop's order routing. Then change the location of these orders in the shop.",
		});
	}

	const skipped = routed.map(({ plan }) => plan).filter(({ route }) => route === 'fulfilledAtOnce');
	if (skipped.length > 0) {
		concerns.push({
			problem: 'autoFulfilled',
			key: '',
			message: `The shop marked these orders as fulfilled as soon as they were paid, so they were not sent to 3PLGuys: ${namesOf(skipped)}.`,
			advice:
				"In the shop's settings for order processing, turn off automatic fulfilment. Then cancel the fulfilment of each such order, also of later ones, and it ships by itself.",
		});
	}
	return concerns;
}
