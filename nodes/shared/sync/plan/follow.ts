// A live shipment follows its order.

import { summed } from '../../orders/parcel';
import type { SkuQuantity } from '../../orders/skuMap';
import type { ShopOrder } from '../../shops/shop';
import type { Shipment } from '../../warehouse/api/types';
import { addressPrint, unitsIn } from '../balance';
import { concernAbout, goodsText, type Concern } from '../report';
import { HOUR_MS } from '../settings';
import {
	goodsBy,
	isStoppedBy,
	isStuckSince,
	saysOf,
	tell,
	type Live,
	type Situation,
} from './situation';
import type { Step } from './steps';

/** A replacement waits for the answer, so this is told sooner than other delays. */
const CANCEL_ANSWER_MS = 24 * HOUR_MS;

interface Difference {
	/** Follows the order's name. */
	why: string;
	/** The order still ships, but differently. */
	isEdit: boolean;
	/** The parcel is not wrong, and the rest can follow it. */
	isOnlyMore?: boolean;
	newSkus?: string[];
}

function isSameGoods(one: SkuQuantity[], other: SkuQuantity[]): boolean {
	const units = new Map(one.map(({ sku, quantity }) => [sku, quantity]));
	return (
		one.length === other.length && other.every(({ sku, quantity }) => units.get(sku) === quantity)
	);
}

function goodsDifference(situation: Situation): Difference | undefined {
	const { lines, asked } = situation;
	const attempts = situation.live.map(({ attempt }) => attempt);
	const sent = summed(attempts.flatMap(({ products = [] }) => products));
	const due = goodsBy(situation, (line) => line.due);
	const why = `now asks for ${goodsText(due)}, where ${sent.length > 0 ? goodsText(sent) : 'something else'} was sent`;
	if (attempts.some((attempt) => !attempt.lines)) return { why, isEdit: true };

	const byId = new Map(lines.map((line) => [line.id, line]));
	const short = attempts
		.flatMap((attempt) => Object.keys(attempt.lines ?? {}))
		.filter((id) => (byId.get(id)?.due ?? 0) < unitsIn(attempts, id));
	const isElsewhere = asked.leftOut.some(({ id = '' }) => short.includes(id));
	if (isElsewhere) return { why: 'has a line that is no longer for this warehouse', isEdit: false };
	if (short.some((id) => byId.get(id)?.waiting)) return { why: 'was put on hold', isEdit: false };
	const isFulfilled = (id: string): boolean =>
		attempts.some(
			({ fulfilledByOthers: before }) =>
				(byId.get(id)?.fulfilledByOthers ?? 0) > (before?.[id] ?? 0),
		);
	if (short.some(isFulfilled)) return { why: 'was fulfilled by hand', isEdit: false };
	if (lines.every((line) => line.due === 0))
		return { why: 'has nothing left to ship', isEdit: false };
	if (short.length > 0) return { why, isEdit: true };
	if (lines.some(({ id, due }) => due > unitsIn(attempts, id)))
		return { why, isEdit: true, isOnlyMore: true };
	// A deleted product has no SKU any more, which says nothing against the parcel.
	const isNamed = lines.every(({ due, line }) => due === 0 || (line.sku && !line.doubt));
	if (!isNamed || isSameGoods(sent, due)) return undefined;
	return { why, isEdit: true, newSkus: due.map(({ sku }) => sku) };
}

function differenceOf(situation: Situation): Difference | undefined {
	const { stop, fault, asked, live } = situation;
	if (stop && !isStoppedBy(situation, 'riskPending')) return { why: saysOf(stop), isEdit: false };
	if (fault) return undefined;
	const goods = goodsDifference(situation);
	const hasMoved = live.some(
		({ attempt }) =>
			attempt.address !== undefined && attempt.address !== addressPrint(asked.address),
	);
	if (!hasMoved || goods?.isEdit === false) return goods;
	return { why: `has a new address${goods ? `, and ${goods.why}` : ''}`, isEdit: true };
}

export function tooLate(order: ShopOrder, why: string, shipment: Shipment): Concern {
	return concernAbout(
		order,
		'tooLate',
		`${why}, but 3PLGuys is already packing shipment ${shipment.id}.`,
		'Ask 3PLGuys at once to stop or correct the parcel. Otherwise it goes as it was sent.',
		{ shipmentId: shipment.id },
	);
}

export function goesUnchanged(order: ShopOrder, why: string, shipmentId?: string): Concern {
	return concernAbout(
		order,
		'changed',
		`${why}. Shipment ${shipmentId} goes as it was sent.`,
		'If the parcel is wrong now, ask 3PLGuys to correct it, or cancel it there and use Order → Send Again. Added goods follow once it has left.',
		{ shipmentId },
	);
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

function answer(
	situation: Situation,
	{ attempt, shipment }: Live,
	difference?: Difference,
): Step[] {
	const { order, settings, fault } = situation;
	if (shipment.status === 'pending_cancel') return [];
	if (!difference) {
		// The request never left or was turned down, so a later cancellation is the warehouse's own.
		return attempt.cancelAsked && !fault
			? [{ kind: 'record', attempt: { ...attempt, cancelAsked: undefined } }]
			: [];
	}
	const { why, isEdit, isOnlyMore, newSkus } = difference;
	if (shipment.status !== 'pending') {
		return isOnlyMore ? [] : [{ kind: 'tell', concern: tooLate(order, why, shipment) }];
	}
	if (isEdit && settings.onChange === 'tell') {
		return [{ kind: 'tell', concern: goesUnchanged(order, why, shipment.id) }];
	}
	return [{ kind: 'cancel', attempt, why, onlyIfKnown: newSkus }];
}

export function follow(situation: Situation): Step[] {
	if (situation.live.length === 0) return [];
	const difference = differenceOf(situation);
	return situation.live.flatMap((live) => [
		...answer(situation, live, difference),
		...stalled(situation, live),
	]);
}
