// What makes goods that seem due wait for a person.

import { delivered } from '../balance';
import type { Attempt } from '../record';
import { goodsText } from '../report';
import { CLOCK_SLACK_MS } from '../settings';
import { goodsBy, tell, type Situation } from './situation';
import type { Step } from './steps';

/** A product that left for a line that is gone may be what a new line asks for. */
function isMovedBetweenLines(situation: Situation): boolean {
	const { lines, taken, mapped } = situation;
	const dueSkus = goodsBy(situation, ({ due }) => due).map(({ sku }) => sku);
	const isGone = (id: string, { marked }: Attempt): boolean =>
		marked
			? !mapped.readLines().some((line) => line.id === id)
			: !lines.some((line) => line.id === id);
	return delivered(taken).some(
		(attempt) =>
			Object.keys(attempt.lines ?? {}).some((id) => isGone(id, attempt)) &&
			attempt.products?.some(({ sku }) => dueSkus.includes(sku)),
	);
}

/** Staff may have shipped lines themselves, and the shop does not say which. */
function isCompletedByHand({ order: { completedAt }, taken }: Situation): boolean {
	if (completedAt === undefined || !taken.some(({ end }) => end === 'forwarded')) return false;
	return !taken.some(({ writtenOff, markingAt, marked }) => {
		const time = writtenOff?.at ?? markingAt;
		// One that was taken over when it was marked already has no time.
		return time ? Date.parse(time) + CLOCK_SLACK_MS >= completedAt : marked;
	});
}

/** Its last shipment was cancelled, and only a person can say that another should go. */
export function waitsForSendAgain({ taken, settings }: Situation): Attempt | undefined {
	const last = taken.at(-1);
	if (last?.end !== 'cancelled' || last.writtenOff) return undefined;
	// A shop that counts fulfilled units shows by itself what staff have shipped.
	return !last.cancelAsked || (last.doneByHand && settings.platform.marksWholeOrders)
		? last
		: undefined;
}

/** The shop had it as complete, though we never shipped it. */
export function needsVouching({ order, record, taken }: Situation): boolean {
	return !!order.wasCompleted && !record.vouched && !taken.some(({ end }) => end === 'forwarded');
}

export function doubtAbout(situation: Situation): Step | undefined {
	const { taken } = situation;
	const asksFor = `still asks for ${goodsText(goodsBy(situation, ({ due }) => due))}`;
	const last = waitsForSendAgain(situation);
	if (last && !last.cancelAsked) {
		return tell(
			situation,
			'cancelledByWarehouse',
			`${asksFor}, but its shipment ${last.shipmentId} was cancelled at 3PLGuys, and not by this workflow.`,
			'Ask 3PLGuys why. Then use Order → Send Again, or cancel or refund the order in the shop.',
			{ shipmentId: last.shipmentId },
		);
	}
	if (last ?? needsVouching(situation)) {
		const says = `${asksFor}, but was completed by hand and is open again. That may have gone some other way, so it was not sent.`;
		return tell(
			situation,
			'reopened',
			says,
			'If it has gone, complete the order again. If 3PLGuys should ship all of it, use Order → Send Again.',
		);
	}
	const unclear = delivered(taken).find(({ lines }) => !lines);
	if (unclear || isMovedBetweenLines(situation)) {
		const { shipmentId, products } = unclear ?? (delivered(taken).at(-1) as Attempt);
		const contents = products ? ` with ${goodsText(products)}` : '';
		return tell(
			situation,
			'inDoubt',
			`${asksFor}. Shipment ${shipmentId} has left${contents}, and it cannot be told for which lines, so nothing more was sent.`,
			'Compare the order with the shipment. Send what is missing as an order of its own, and mark this one as fulfilled.',
			{ shipmentId },
		);
	}
	if (isCompletedByHand(situation)) {
		const says = `${asksFor}, but was completed by hand in between. Some of that may have gone another way, so nothing more was sent.`;
		return tell(
			situation,
			'inDoubt',
			says,
			'Send what is missing as an order of its own, and complete this one.',
		);
	}
	return undefined;
}
