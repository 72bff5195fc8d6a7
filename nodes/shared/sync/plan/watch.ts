// No order waits in silence.

import type { Reason } from '../../orders/reasons';
import type { LineBalance } from '../balance';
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
		'Review it in the shop, and cancel it if it is fraud. To ship it, use Order → Send Again with the option Ship Risky Orders.',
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

/** A pickup at the warehouse's location is nobody's job. */
function strandedPickup(situation: Situation): Step[] {
	const { asked, settings, placedAt } = situation;
	const { locationId } = settings.policy;
	const isOurs = asked.leftOut.some(
		({ reason, location }) => reason === 'pickup' && locationId && location === locationId,
	);
	const isOpen = !isOver(situation) || isStoppedBy(situation, 'pickup');
	if (
		!isOurs ||
		!isOpen ||
		!isStuckSince(situation, placedAt) ||
		placedAt < Date.parse(settings.policy.createdAfter ?? '')
	)
		return [];
	const says =
		"has goods at 3PLGuys's location that are for pickup, a pickup point or local delivery, which are never sent.";
	return [
		tell(situation, 'held', says, 'Fulfil them yourself, or move them to another location.', {
			reason: 'pickup',
		}),
	];
}

function waiting(situation: Situation): Step[] {
	const { lines, placedAt, taken, settings } = situation;
	const isLineHeld = lines.some(({ hold, later }) => hold === 'onHold' && later > 0);
	const stop = situation.stop ?? (isLineHeld ? { kind: 'onHold' as const } : undefined);
	const unsent = (line: LineBalance): number =>
		situation.stop ? line.due + line.later : line.hold === 'onHold' ? line.later : 0;
	if (!stop || lines.every((line) => unsent(line) === 0)) return [];
	const goods = goodsText(goodsBy(situation, unsent));
	if (stop.kind === 'archived' && situation.live.length === 0) {
		return [
			tell(
				situation,
				'archived',
				`is archived in the shop, though ${goods} has not been sent.`,
				'Unarchive it to have it sent, or cancel it.',
			),
		];
	}
	if (stop.kind === 'pickup' && !situation.asked.hasAddress) {
		const says = 'cannot be sent: it has goods to ship, but no shipping address.';
		return [
			tell(situation, 'cannotSend', says, 'Add the address, or mark the order as fulfilled.'),
		];
	}
	const isDue =
		isStuckSince(situation, placedAt) ||
		(stop.kind === 'riskPending' && situation.now - placedAt > FRAUD_ANALYSIS_MS) ||
		// An order that was sent before is about to drop out of sight.
		(taken.length > 0 && settings.platform.unsurveyedStatuses?.includes(stop.status ?? ''));
	const advice = NEEDS_DECISION[stop.kind] ?? (isDue ? WHEN_STUCK[stop.kind] : undefined);
	if (!advice) return [];
	const { concern } = tell(situation, 'held', `${saysOf(stop)}, so ${goods} waits.`, advice, {
		reason: stop.kind,
	});
	return [{ kind: 'tell', concern: { ...concern, key: stop.kind } }];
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
	const { order, lines, live, now, settings } = situation;
	const isOpen =
		live.length > 0 ||
		(!isOver(situation) && lines.some(({ ready, waiting }) => ready + waiting > 0));
	if (!isOpen || order.hiddenFrom === undefined || order.hiddenFrom - now > NOTICE_BEFORE_HIDDEN_MS)
		return [];
	const { showOldOrders = 'Have the shop show old orders' } = settings.platform.howTo;
	return [
		tell(
			situation,
			'nearlyHidden',
			`is not finished, and from ${new Date(order.hiddenFrom).toISOString().slice(0, 10)} the shop hides it from this workflow because of its age. Its goods then go back on sale.`,
			`${showOldOrders}, or see to the rest of this order by hand.`,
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
	return [faults, missingShipments, strandedPickup, waiting, nearlyHidden].flatMap((look) =>
		look(situation),
	);
}
