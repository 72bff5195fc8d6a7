// What an order's situation comes to: for a person, for the stock, and for the shop as a whole.

import { productsIn, summed } from '../../orders/parcel';
import type { SkuQuantity } from '../../orders/skuMap';
import { delivered, goodsIn, unitsIn } from '../balance';
import { goodsText } from '../report';
import { goodsBy, isOver, isStoppedBy, saysOf, type Situation } from './situation';
import type { Plan, Standing } from './steps';

const SHIPMENT_STANDS: Record<string, string | undefined> = {
	pending: 'waits to be packed',
	processing: 'is being packed',
	pending_cancel: 'is being cancelled',
};

const ELSEWHERE = ['otherLocation', 'otherService', 'notAssigned'];

export function standingOf(situation: Situation): Standing {
	const { stop, fault, live, missing, taken } = situation;
	if (live.length > 0) {
		const [{ attempt, shipment }] = live;
		const stands = SHIPMENT_STANDS[shipment.status] ?? `is ${shipment.status}`;
		return {
			state: 'sent',
			says: `is at 3PLGuys: shipment ${shipment.id} with ${goodsText(attempt.products)} ${stands}`,
		};
	}
	if (missing.length > 0) return { state: 'sent', says: 'was sent to 3PLGuys' };
	const due = goodsBy(situation, (line) => line.due);
	const later = goodsBy(situation, (line) => line.later);
	const left = delivered(taken).at(-1);
	if (left && (isOver(situation) || due.length === 0)) {
		const rest =
			later.length > 0 && !isOver(situation) ? `, and ${goodsText(later)} follows later` : '';
		return {
			state: 'left',
			says: `has left 3PLGuys as shipment ${left.shipmentId} with ${goodsText(left.products)}${rest}`,
		};
	}
	if (stop) {
		const isOthers = isStoppedBy(situation, 'pickup', 'tooOld', 'test', 'notAssigned');
		return {
			state: isOthers ? 'notOurs' : isOver(situation) ? 'over' : 'waiting',
			says: saysOf(stop),
			reason: stop.kind,
		};
	}
	if (fault) return { state: 'waiting', says: 'cannot be read' };
	if (due.length > 0) return { state: 'waiting', says: `is ready to go with ${goodsText(due)}` };
	if (later.length > 0) return { state: 'waiting', says: 'is on hold or scheduled for later' };
	return { state: 'notOurs', says: 'has no line for 3PLGuys to ship' };
}

/** A unit that is both owed and in a live shipment counts once. */
export function stillToLeave(situation: Situation): SkuQuantity[] | undefined {
	const { fault, asked, live, settings } = situation;
	const attempts = live.map(({ attempt }) => attempt);
	const sent = goodsIn(attempts);
	if (isOver(situation) && !isStoppedBy(situation, 'pickup', 'archived')) return sent;
	if (fault) return live.length > 0 ? sent : undefined;

	const unsent = goodsBy(situation, ({ id, due, later }) => due + later - unitsIn(attempts, id));
	const pickups = asked.leftOut.filter(
		({ reason, location }) => reason === 'pickup' && location === settings.policy.locationId,
	);
	return summed([...sent, ...unsent, ...productsIn(pickups)]);
}

export function routeOf(situation: Situation): Plan['route'] {
	const { order, stop, fault, asked, lines, taken, placedAt, settings } = situation;
	if (taken.length > 0) return 'ours';
	const isWanted = placedAt >= Date.parse(settings.policy.createdAfter ?? '') && asked.hasAddress;
	if (isWanted && isStoppedBy(situation, 'finished'))
		return order.wasFulfilledAtOnce ? 'fulfilledAtOnce' : 'fulfilledWithoutUs';
	if (stop && !isStoppedBy(situation, 'tooNew', 'notAssigned')) return undefined;
	if (fault) return undefined;
	if (lines.length > 0) return 'ours';
	// The shop shows no line of an order that another service ships.
	const isElsewhere =
		asked.leftOut.some(({ reason }) => ELSEWHERE.includes(reason)) ||
		order.plain.readLines().length === 0;
	return isElsewhere ? 'elsewhere' : undefined;
}
