// How the output Done words each step, when it was taken and when Dry Run shows it.

import type { ShopOrder } from '../../shops/shop';
import { goodsIn } from '../balance';
import type { Cancel, Fulfil, Plan, Send, Step } from '../plan/steps';
import { aboutOrder, goodsText, nameOf, type Deed } from '../report';
import { newsIn } from './work';

export function sendDeed(
	order: ShopOrder,
	{ attempt, parcel, leftOut }: Send,
	shipmentId?: string,
): Deed {
	const what = `${goodsText(attempt.products)} to ${parcel.address.name}, ${parcel.address.city}`;
	return {
		action: 'send',
		message: `${nameOf(order)} ${shipmentId ? `was sent as shipment ${shipmentId}` : 'would be sent'}: ${what}.`,
		...aboutOrder(order),
		...(shipmentId ? { shipmentId } : { address: { ...parcel.address } }),
		attempt: attempt.attempt,
		lines: (attempt.products ?? []).map((line) => ({ ...line })),
		leftOut: leftOut.map(({ sku = null, name = null, quantity, reason }) => ({
			sku,
			name,
			quantity,
			reason,
		})),
	};
}

export function cancelDeed(order: ShopOrder, { attempt, why }: Cancel, isDone: boolean): Deed {
	const { shipmentId } = attempt;
	const message = `${nameOf(order)} ${why}, so 3PLGuys ${isDone ? 'was' : 'would be'} asked to cancel shipment ${shipmentId}.`;
	return { action: 'cancel', message, ...aboutOrder(order), shipmentId, attempt: attempt.attempt };
}

export function fulfilDeed(order: ShopOrder, { attempts }: Fulfil, isDone: boolean): Deed {
	const { shipmentId, attempt } = attempts[attempts.length - 1];
	return {
		action: 'fulfil',
		message: `${nameOf(order)} has left as shipment ${shipmentId}, and ${isDone ? 'was' : 'would be'} marked as fulfilled.`,
		...aboutOrder(order),
		shipmentId,
		attempt,
		lines: goodsIn(attempts).map((line) => ({ ...line })),
	};
}

export function recordDeeds(plan: Plan): Deed[] {
	const { order } = plan.facts;
	return newsIn(plan).map(({ attempt: { shipmentId, attempt }, news }) => ({
		action: 'record',
		message: `${nameOf(order)}: ${news.text}`,
		...aboutOrder(order),
		shipmentId,
		attempt,
	}));
}

export function rehearsed(plan: Plan): Deed[] {
	const { facts, steps, standing } = plan;
	const { order } = facts;
	const deedsOf = (step: Step): Deed[] => {
		if (step.kind === 'send') return [sendDeed(order, step)];
		if (step.kind === 'cancel') return [cancelDeed(order, step, false)];
		return step.kind === 'fulfil' ? [fulfilDeed(order, step, false)] : [];
	};
	const deeds = [...recordDeeds(plan), ...steps.flatMap(deedsOf)];
	const isWorthSaying = standing.state === 'waiting' || standing.state === 'notOurs';
	if (steps.length > 0 || !isWorthSaying) return deeds;
	return [
		{
			action: 'wait',
			message: `${nameOf(order)} would not be sent: it ${standing.says}.`,
			...aboutOrder(order),
		},
	];
}
