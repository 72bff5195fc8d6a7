// No order waits in silence.

import type { Reason } from '../../orders/reasons';
import { goodsText, sentence } from '../report';
import { DAY_MS, HOUR_MS } from '../settings';
import {
	goodsBy,
	isOver,
	isStoppedBy,
	isStuckSince,
	saysOf,
	tell,
	type Situation,
} from './situation';
import type { Step } from './steps';

const FRAUD_ANALYSIS_MS = 2 * HOUR_MS;
const NOTICE_BEFORE_HIDDEN_MS = 7 * DAY_MS;

/** Waiting does not end these, so they are told at once. */
const NEEDS_DECISION: Partial<Record<Reason, string>> = {
	risky:
		'Review it in the shop. Cancel it, send it with Order → Create, or turn on Ship Risky Orders.',
	unitsUnknown:
		'Make the refund say which units it is for, or cancel the order and place it anew with what is still owed.',
	unknownStatus: 'Give it a status that ships, or add this one to Also Ship Statuses.',
	paymentUnknown: 'Look at its payment in the shop.',
};

const WHEN_STUCK: Partial<Record<Reason, string>> = {
	unpaid: 'Collect the payment or cancel the order. It ships by itself once it is paid.',
	onHold: 'Release or cancel it in the shop. It ships by itself once it is released.',
	riskPending: 'Look at its fraud analysis in the shop, or turn on Ship Risky Orders.',
};

function waiting(situation: Situation): Step[] {
	const { lines, placedAt, taken } = situation;
	const heldGoods = goodsBy(situation, ({ hold, waiting }) => (hold === 'onHold' ? waiting : 0));
	const stop = situation.stop ?? (heldGoods.length > 0 ? { kind: 'onHold' as const } : undefined);
	if (!stop || lines.every(({ due, waiting }) => due + waiting === 0)) return [];
	if (stop.kind === 'archived' && !situation.live.length) {
		const says = `is archived in the shop, though ${goodsText(goodsBy(situation, ({ due, waiting }) => due + waiting))} has not been sent.`;
		return [tell(situation, 'archived', says, 'Unarchive it to have it sent, or cancel it.')];
	}
	if (stop.kind === 'pickup' && !situation.asked.hasAddress) {
		const says = 'cannot be sent: it has goods to ship, but no shipping address.';
		return [
			tell(situation, 'cannotSend', says, 'Add the address, or mark the order as fulfilled.'),
		];
	}
	// WooCommerce's unpaid orders are not listed, so one that was sent before would drop out of sight.
	const isDue =
		isStuckSince(situation, placedAt) ||
		(stop.kind === 'riskPending' && situation.now - placedAt > FRAUD_ANALYSIS_MS) ||
		(stop.status === 'pending' && taken.length > 0);
	const advice = NEEDS_DECISION[stop.kind] ?? (isDue ? WHEN_STUCK[stop.kind] : undefined);
	return advice
		? [
				tell(situation, 'held', `is not shipping: it ${saysOf(stop)}.`, advice, {
					reason: stop.kind,
				}),
			]
		: [];
}

function missingShipments(situation: Situation): Step[] {
	if (isStoppedBy(situation, 'finished')) return [];
	const { stop } = situation;
	return situation.missing.map(({ shipmentId }) => {
		const what = shipmentId
			? `was sent as shipment ${shipmentId}, which 3PLGuys does not have`
			: 'seems to have been sent before, but its shipment was not found at 3PLGuys';
		const says = `${stop ? `${saysOf(stop)}. It ` : ''}${what}, so it cannot be followed or cancelled from here.`;
		const advice = stop
			? 'Look for it in 3PLGuys, and have it cancelled there.'
			: 'Look for it in 3PLGuys, and check that the credential is for the same account. If it has left, mark the order as fulfilled. If there is none, use Order → Send Again.';
		return tell(situation, 'shipmentMissing', says, advice, { shipmentId });
	});
}

function nearlyHidden(situation: Situation): Step[] {
	const { order, lines, live, now } = situation;
	const isOpen =
		live.length > 0 ||
		(!isOver(situation) && lines.some(({ ready, waiting }) => ready + waiting > 0));
	if (!isOpen || order.hiddenFrom === undefined || order.hiddenFrom - now > NOTICE_BEFORE_HIDDEN_MS)
		return [];
	return [
		tell(
			situation,
			'nearlyHidden',
			`is not finished, and from ${new Date(order.hiddenFrom).toISOString().slice(0, 10)} the shop hides it from this workflow because of its age.`,
			'Give the app the scope read_all_orders, or see to the rest of this order by hand.',
		),
	];
}

function faults(situation: Situation): Step[] {
	const { fault, stored, live } = situation;
	const steps: Step[] = [];
	if (fault && (!isOver(situation) || live.length > 0)) {
		const says = `cannot be read, so it is neither sent, replaced nor marked: ${sentence(fault.message)}`;
		steps.push(tell(situation, 'unreadable', says, fault.advice));
	}
	if (stored.status === 'damaged') {
		const says =
			'had its 3PLGuys record changed by somebody or by another app. The record is made anew from the shipments at 3PLGuys.';
		const { concern } = tell(
			situation,
			'recordDamaged',
			says,
			'Check the order with Order → Get, and leave its record alone.',
		);
		steps.push({ kind: 'tell', concern: { ...concern, isPassing: true } });
	}
	return steps;
}

export function watch(situation: Situation): Step[] {
	return [faults, missingShipments, waiting, nearlyHidden].flatMap((look) => look(situation));
}
