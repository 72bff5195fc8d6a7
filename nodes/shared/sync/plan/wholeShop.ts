// Settings of the shop that keep every order from us, while each single order looks in order.

import { placedAtOf } from '../../orders/plainOrder';
import { byOrderId } from '../../shops/orderIds';
import type { UnlistedStatus } from '../../shops/shop';
import type { Concern } from '../report';
import { HOUR_MS, type PlanSettings } from '../settings';
import type { Plan } from './steps';

/** Fewer may be chance, and in a shop that also ships from elsewhere, so may more. */
const IN_A_ROW = { ifNoneIsOurs: 3, otherwise: 10 };
const MOST_NAMED = 20;

function namesOf(plans: Plan[]): string {
	const names = plans.slice(0, MOST_NAMED).map(({ facts }) => facts.order.plain.identity.reference);
	return (
		names.join(', ') +
		(plans.length > names.length ? ` and ${plans.length - names.length} more` : '')
	);
}

/** The newest paid orders, as far back as they all took this route. */
function latestBy(route: Plan['route'], plans: Plan[]): Plan[] {
	const routed = plans
		.filter((plan) => plan.route)
		.map((plan) => ({ plan, at: placedAtOf(plan.facts.order.plain) || 0 }))
		.sort((a, b) => b.at - a.at || byOrderId(b.plan.facts.order, a.plan.facts.order))
		.map(({ plan }) => plan);
	const end = routed.findIndex((plan) => plan.route !== route);
	return end < 0 ? routed : routed.slice(0, end);
}

/** They may also have been sent by something that left no record, which only a search shows. */
export function fulfilledInARow(plans: Plan[]): Plan[] {
	const latest = latestBy('fulfilledWithoutUs', plans);
	return latest.length >= IN_A_ROW.ifNoneIsOurs ? latest : [];
}

function otherLocation(plans: Plan[], { stuckAfterHours }: PlanSettings, now: number): Concern[] {
	const latest = latestBy('elsewhere', plans);
	const isOverdue = ({ facts }: Plan): boolean =>
		now - placedAtOf(facts.order.plain) > stuckAfterHours * HOUR_MS;
	const isTelling = plans.some(({ route }) => route === 'ours')
		? latest.length >= IN_A_ROW.otherwise
		: latest.length >= IN_A_ROW.ifNoneIsOurs || latest.some(isOverdue);
	if (!isTelling) return [];
	return [
		{
			problem: 'otherLocation',
			key: '',
			message: `The latest paid orders are all assigned to another location or service, so none was sent to 3PLGuys: ${namesOf(latest)}.`,
			advice:
				"Check the node's Location, that the products are stocked there, and the shop's order routing. Then change the location of these orders in the shop.",
		},
	];
}

function autoFulfilled(plans: Plan[]): Concern[] {
	const skipped = [
		...plans.filter(({ route }) => route === 'fulfilledAtOnce'),
		...fulfilledInARow(plans),
	];
	if (skipped.length === 0) return [];
	return [
		{
			problem: 'autoFulfilled',
			key: '',
			message: `These orders were marked as fulfilled in the shop before they could be sent to 3PLGuys: ${namesOf(skipped)}.`,
			advice:
				"Unless you shipped them yourself, turn off automatic fulfilment in the shop's settings for order processing. Then cancel the fulfilment of each such order, also of later ones. It ships by itself, or you are asked to confirm it.",
		},
	];
}

export function shopConcerns(plans: Plan[], settings: PlanSettings, now: number): Concern[] {
	return [...otherLocation(plans, settings, now), ...autoFulfilled(plans)];
}

export function unknownStatus({ status, count }: UnlistedStatus): Concern {
	return {
		problem: 'unknownStatus',
		key: status,
		message: `${count === 1 ? 'One order has' : `${count} orders have`} the status "${status}". Such orders are not sent, and their goods are not kept off sale.`,
		advice:
			'If the status means that an order should ship, add it to Also Ship Statuses. If it means that it is finished, nothing is needed.',
		details: { status },
	};
}
