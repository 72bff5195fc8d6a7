// What has left is marked in the shop, once.

import { addressPrint, delivered, goodsIn, unitsBy, unitsIn } from '../balance';
import type { Attempt } from '../record';
import { goodsText } from '../report';
import { CLOCK_SLACK_MS, MINUTE_MS } from '../settings';
import { goodsBy, isOver, isStoppedBy, saysOf, tell, type Situation } from './situation';
import type { Step } from './steps';

/** Longer than a run needs between its claim and its mark. */
const CLAIM_MS = 5 * MINUTE_MS;
const SHIPPED_BY_OTHERS = ['skuLeftOut', 'noSku'];

function leftAnyway(
	situation: Situation,
	attempts: Attempt[],
	why: string,
): Step & { kind: 'tell' } {
	const ids = attempts.map(({ shipmentId }) => shipmentId);
	const goods = goodsText(goodsIn(attempts));
	return tell(
		situation,
		'tooLate',
		`${why}, but shipment ${ids.join(' and ')} has left with ${goods}.`,
		'Ask 3PLGuys whether the carrier can stop or redirect it, or settle it with the customer.',
		{ shipmentId: ids.at(-1) },
	);
}

/** How the parcels that left differ from the order as it is now. */
function mismatch({ lines, asked }: Situation, attempts: Attempt[]): string | undefined {
	if (attempts.some(({ doneByHand }) => doneByHand)) return 'was fulfilled by hand';
	const byId = new Map(lines.map((line) => [line.id, line]));
	const isTooMuch = attempts
		.flatMap((attempt) => Object.keys(attempt.lines ?? {}))
		.map((id) => byId.get(id))
		.some((line) => !line || line.unmarked > line.ready + line.waiting);
	if (isTooMuch) return 'asks this warehouse for less than was sent';
	const isElsewhere = attempts.some(
		({ address }) => address !== undefined && address !== addressPrint(asked.address),
	);
	return isElsewhere ? 'has a new address' : undefined;
}

function notMarked(situation: Situation, because: string, advice: string): Step {
	return tell(
		situation,
		'notMarked',
		`has left 3PLGuys, but is not marked as fulfilled, because ${because}.`,
		advice,
	);
}

const WAIT_FOR_RELEASE =
	'Release it in the shop, and it is marked with the next run. Nothing is sent twice.';

function markLines(situation: Situation, attempts: Attempt[]): Step[] {
	const { lines, now } = situation;
	if (lines.some(({ unmarked, ready, waiting }) => waiting > 0 && unmarked > ready)) {
		return [notMarked(situation, 'it is on hold', WAIT_FOR_RELEASE)];
	}
	const units = unitsBy(lines, ({ id, unmarked, ready }) =>
		Math.min(unmarked, ready, unitsIn(attempts, id)),
	);
	if (Object.keys(units).length === 0) return [];
	// The shop would take a part of a line twice, so another run that is at it gets its time.
	const isPart = lines.some(({ id, ready }) => ready > (units[id] ?? Infinity));
	const isClaimed = attempts.some(({ markingAt = '' }) => now - Date.parse(markingAt) < CLAIM_MS);
	return isPart && isClaimed ? [] : [{ kind: 'fulfil', units, attempts, needsClaim: true }];
}

function markWholeOrder(situation: Situation, attempts: Attempt[]): Step[] {
	const { stop, lines, asked, live, missing, settings } = situation;
	if (stop) return [notMarked(situation, `it ${saysOf(stop)}`, WAIT_FOR_RELEASE)];
	const isMoreToCome =
		live.length + missing.length > 0 || lines.some(({ due, later }) => due + later > 0);
	if (isMoreToCome || lines.length === 0) return [];
	const others = asked.leftOut.filter(
		({ id, reason }) => SHIPPED_BY_OTHERS.includes(reason) && !lines.some((line) => line.id === id),
	);
	if (others.length > 0) {
		const names = others.map(({ sku, name, place }) => sku ?? name ?? place).join(', ');
		const { sayNoParcel = 'say so in the shop' } = settings.platform.howTo;
		const advice = `Complete it when the rest has gone. If a product needs no parcel, ${sayNoParcel}.`;
		return [notMarked(situation, `3PLGuys did not ship ${names}`, advice)];
	}
	return [
		{
			kind: 'fulfil',
			units: unitsBy(lines, ({ ready, waiting }) => ready + waiting),
			attempts,
			needsClaim: false,
		},
	];
}

function openAgain(situation: Situation): Step[] {
	const { lines, live, settings } = situation;
	const goods = goodsBy(
		situation,
		({ unmarked, ready, waiting, lost }) => Math.min(unmarked, ready + waiting) - lost,
	);
	const isOpenForMore =
		settings.platform.marksWholeOrders && (live.length > 0 || lines.some(({ due }) => due > 0));
	if (goods.length === 0 || isOpenForMore) return [];
	return [
		tell(
			situation,
			'reopened',
			`is open again, though ${goodsText(goods)} left 3PLGuys and was marked. Nothing was sent again.`,
			'Mark it as fulfilled in the shop. If the whole parcel is lost, use Order → Send Again. To replace a part, add a new line.',
		),
	];
}

export function mark(situation: Situation): Step[] {
	const { order, stop, fault, lines, settings, taken } = situation;
	const attempts = delivered(taken).filter(({ marked }) => !marked);
	if (attempts.length === 0) return isOver(situation) ? [] : openAgain(situation);
	if (stop && isOver(situation) && !isStoppedBy(situation, 'finished', 'archived')) {
		// Staff completed it themselves after it was sent, so this is a return.
		const isReturn = attempts.every(
			({ at, cancelAsked }) =>
				!cancelAsked && (order.completedAt ?? 0) > Date.parse(at) - CLOCK_SLACK_MS,
		);
		return isReturn && stop.kind === 'refunded'
			? []
			: [leftAnyway(situation, attempts, saysOf(stop))];
	}
	if (fault) return [];
	const isKnown = attempts.every((attempt) => attempt.lines);
	const why = isKnown ? mismatch(situation, attempts) : undefined;
	const isMarked =
		isStoppedBy(situation, 'finished') ||
		(isKnown && !why && lines.every(({ unmarked }) => unmarked === 0));

	let steps: Step[] = [];
	if (isMarked)
		steps = attempts.map((attempt) => ({
			kind: 'record',
			attempt: { ...attempt, markingAt: new Date(situation.now).toISOString(), marked: true },
		}));
	else if (isOver(situation)) steps = [notMarked(situation, 'it is archived', WAIT_FOR_RELEASE)];
	else if (isKnown)
		steps = (settings.platform.marksWholeOrders ? markWholeOrder : markLines)(situation, attempts);
	if (!why) return steps;
	const { concern } = leftAnyway(situation, attempts, why);
	return [
		...steps,
		{ kind: 'tell', concern: { ...concern, isPassing: steps.some(({ kind }) => kind !== 'tell') } },
	];
}
