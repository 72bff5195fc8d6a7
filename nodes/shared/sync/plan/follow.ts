// A live shipment follows its order.

import type { ShopOrder } from '../../shops/shop';
import { unitsBy } from '../balance';
import { concernAbout, type Concern } from '../report';
import { HOUR_MS } from '../settings';
import { differenceOf, type Difference } from './difference';
import { goodsBy, isStuckSince, tell, type Live, type Situation } from './situation';
import type { Step } from './steps';

/** A replacement waits for the answer, so this is told sooner than other delays. */
const CANCEL_ANSWER_MS = 24 * HOUR_MS;

function adviceOn(kind: Difference['kind']): string {
	if (kind === 'stopped' || kind === 'doneByHand')
		return 'Ask 3PLGuys at once to stop the parcel, if it should not go.';
	if (kind === 'address') return 'Ask 3PLGuys at once to correct the address.';
	if (kind === 'more') return 'The added goods follow in a parcel of their own, once it has left.';
	return 'If it must not go so, have 3PLGuys cancel it, and then use Order → Send Again. Do not have its goods changed: what the order still asks for follows in a second parcel.';
}

export function goesUnchanged(
	order: ShopOrder,
	{ kind, why }: Difference,
	shipmentId?: string,
): Concern {
	return concernAbout(
		order,
		'changed',
		`${why}. Shipment ${shipmentId} goes as it was sent.`,
		adviceOn(kind),
		{ shipmentId },
	);
}

/** Staff may mark an order out of habit, and it then leaves our sight with nothing shipped. */
function stoppedByHand({ order }: Situation, { shipment }: Live): Step {
	const says = `was marked as fulfilled in the shop before it had left, so 3PLGuys is asked to cancel shipment ${shipment.id}.`;
	const advice =
		'If you shipped it yourself, check that 3PLGuys does cancel it. If not, open the order again in the shop, and use Order → Send Again once the shipment is cancelled.';
	const concern = concernAbout(order, 'fulfilledByHand', says, advice, { shipmentId: shipment.id });
	return { kind: 'tell', concern: { ...concern, isPassing: true } };
}

function stalled(situation: Situation, { shipment }: Live): Step[] {
	const { id, status } = shipment;
	const movedAt = Date.parse(shipment.updatedAt);
	const isStuck = isStuckSince(situation, movedAt);
	if (status === 'pending_cancel' && (isStuck || situation.now - movedAt > CANCEL_ANSWER_MS)) {
		const says = `waits for 3PLGuys to confirm that shipment ${id} is cancelled.`;
		const advice =
			'Ask 3PLGuys to answer. Until they do, the parcel may still leave, and no other is sent.';
		return [tell(situation, 'cancelUnconfirmed', says, advice, { shipmentId: id })];
	}
	if (!isStuck) return [];
	const says = `has not moved for over ${situation.settings.stuckAfterHours} hours: shipment ${id} is still ${status}.`;
	return [
		tell(situation, 'shipmentStuck', says, 'Ask 3PLGuys what holds it up, such as missing stock.', {
			shipmentId: id,
		}),
	];
}

function answer(situation: Situation, live: Live, difference?: Difference): Step[] {
	const { order, settings, fault, lines } = situation;
	const { attempt, shipment } = live;
	if (shipment.status === 'pending_cancel') return [];
	// The request never left or was turned down, so a later cancellation is the warehouse's own.
	const unasked = { ...attempt, cancelAsked: undefined, doneByHand: undefined };
	if (!difference)
		return attempt.cancelAsked && !fault ? [{ kind: 'record', attempt: unasked }] : [];
	const { kind, why } = difference;
	if (kind === 'lineIds') {
		const moved = {
			lines: unitsBy(lines, ({ due }) => due),
			replacing: unitsBy(lines, ({ lost }) => lost),
			fulfilledByOthers: unitsBy(lines, ({ fulfilledByOthers }) => fulfilledByOthers),
		};
		return [{ kind: 'record', attempt: { ...unasked, ...moved } }];
	}
	if (shipment.status !== 'pending') {
		const says = `${why}, but 3PLGuys is already packing shipment ${shipment.id}.`;
		return kind === 'more'
			? []
			: [tell(situation, 'tooLate', says, adviceOn(kind), { shipmentId: shipment.id })];
	}
	if (kind === 'doneByHand')
		return [
			{ kind: 'cancel', attempt: { ...attempt, doneByHand: true }, why },
			stoppedByHand(situation, live),
		];
	if (kind !== 'stopped' && settings.onChange === 'tell')
		return [{ kind: 'tell', concern: goesUnchanged(order, difference, shipment.id) }];
	const onlyIfKnown =
		kind === 'skus' ? goodsBy(situation, ({ due }) => due).map(({ sku }) => sku) : undefined;
	return [{ kind: 'cancel', attempt, why, onlyIfKnown }];
}

export function follow(situation: Situation): Step[] {
	if (situation.live.length === 0) return [];
	const difference = differenceOf(situation);
	return situation.live.flatMap((live) => [
		...answer(situation, live, difference),
		...stalled(situation, live),
	]);
}
