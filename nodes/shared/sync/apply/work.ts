import type { Mark, News, ShopOrder } from '../../shops/shop';
import type { Fulfil, Plan, Step } from '../plan/steps';
import { including, recordText, without, type Attempt, type OrderRecord } from '../record';

export function hasWork({ steps }: Plan): boolean {
	return steps.some(({ kind }) => kind !== 'tell');
}

/** What the warehouse has shown. Marking says the same, once it has worked. */
export function newsIn({ steps }: Plan): Array<{ attempt: Attempt; news: News }> {
	if (steps.some(({ kind }) => kind === 'fulfil')) return [];
	return steps.flatMap((step) =>
		step.kind === 'record' && step.attempt && step.news
			? { attempt: step.attempt, news: step.news }
			: [],
	);
}

function withStep(record: OrderRecord, step: Step, now: number): OrderRecord {
	if (step.kind === 'record' && step.attempt)
		return (step.isDropped ? without : including)(record, step.attempt);
	if (step.kind === 'cancel') return including(record, { ...step.attempt, cancelAsked: true });
	if (step.kind === 'send') return including({ ...record, hadUnknownSku: undefined }, step.attempt);
	if (step.kind !== 'fulfil' || !step.needsClaim) return record;
	const markingAt = new Date(now).toISOString();
	return step.attempts.reduce(
		(claimed, attempt) => including(claimed, { ...attempt, markingAt }),
		record,
	);
}

/** The record that says what a run is about to do, so that the next knows it if this one is killed. */
export function recordAhead({ facts, steps }: Plan, now: number): OrderRecord {
	return steps.reduce((record, step) => withStep(record, step, now), facts.record);
}

export function markOf(
	order: ShopOrder,
	before: OrderRecord,
	{ units, attempts }: Fulfil,
): Mark<ShopOrder> {
	const markingAt = new Date(Date.now()).toISOString();
	const record = attempts.reduce(
		(marked, attempt) => including(marked, { ...attempt, markingAt, marked: true }),
		before,
	);
	const isMoreUnderWay = record.attempts.some(({ shipmentId, end }) => shipmentId && !end);
	const text = `Shipment ${attempts.map(({ shipmentId }) => shipmentId).join(' and ')} has left 3PLGuys.`;
	return {
		order,
		units,
		record: recordText(record),
		news: { stage: isMoreUnderWay ? 'sent' : 'left', text },
	};
}
