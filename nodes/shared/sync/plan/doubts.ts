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
function isCompletedSinceOurMark({ order: { completedAt = 0 }, taken }: Situation): boolean {
	const isEarlier = ({ markingAt = '' }: Attempt): boolean =>
		Date.parse(markingAt) + CLOCK_SLACK_MS < completedAt;
	const left = delivered(taken);
	return (
		left.length > 0 &&
		left.every(isEarlier) &&
		!taken.some(({ writtenOff, attempt }) => writtenOff && attempt > left[left.length - 1].attempt)
	);
}

export function doubtAbout(situation: Situation): Step | undefined {
	const { order, record, taken } = situation;
	const last = taken.at(-1);
	if (last?.end === 'cancelled' && !last.cancelAsked && !last.writtenOff) {
		return tell(
			situation,
			'cancelledByWarehouse',
			`is still open, but its shipment ${last.shipmentId} was cancelled at 3PLGuys, and not by this workflow.`,
			'Ask 3PLGuys why. Then use Order → Send Again, or cancel the order in the shop.',
			{ shipmentId: last.shipmentId },
		);
	}
	const unclear = delivered(taken).find(({ lines }) => !lines);
	if (unclear || isMovedBetweenLines(situation)) {
		const { shipmentId, products } = unclear ?? (delivered(taken).at(-1) as Attempt);
		const contents = products ? ` with ${goodsText(products)}` : '';
		return tell(
			situation,
			'inDoubt',
			`still asks for ${goodsText(goodsBy(situation, ({ due }) => due))}. Shipment ${shipmentId} has left${contents}, and it cannot be told for which lines, so nothing more was sent.`,
			'Compare the order with the shipment. Send what is missing as an order of its own, and mark this one as fulfilled.',
			{ shipmentId },
		);
	}
	if (isCompletedSinceOurMark(situation)) {
		const says = `still asks for ${goodsText(goodsBy(situation, ({ due }) => due))}, but was completed by hand after its last parcel. Some of that may have gone another way, so nothing more was sent.`;
		return tell(
			situation,
			'inDoubt',
			says,
			'Send what is missing as an order of its own, and complete this one.',
		);
	}
	if (order.wasCompleted && !record.vouched && !taken.some(({ end }) => end === 'forwarded')) {
		return tell(
			situation,
			'reopened',
			'was completed without a parcel from 3PLGuys, and is open again. It may have gone some other way, so it was not sent.',
			'If it has gone, complete it again. If 3PLGuys should ship it, use Order → Send Again.',
		);
	}
	return undefined;
}
