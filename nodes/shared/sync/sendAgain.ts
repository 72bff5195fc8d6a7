// Send Again sends nothing. It writes the last parcel off in the order's record, and the next Sync
// finds its goods due.

import { Problem } from '../base/problem';
import { REASONS } from '../orders/reasons';
import type { SkuQuantity } from '../orders/skuMap';
import type { Shop } from '../shops/shop';
import { goodsBy, saysOf, situationOf, type Situation } from './plan/situation';
import type { Facts, Plan } from './plan/steps';
import { including, isIntent, recordText, type Attempt, type OrderRecord } from './record';
import { goodsText, nameOf } from './report';
import type { PlanSettings } from './settings';

export interface Wish {
	outcome: 'requested' | 'alreadyRequested';
	goods: SkuQuantity[];
}

function refusal({ order }: Facts, says: string, advice: string): Problem {
	return new Problem(`${nameOf(order)} ${says}, so it is not sent again`, advice);
}

/** Asking reopens a fulfilled order, so that is no obstacle here. */
function reopened(facts: Facts, record: OrderRecord): Facts {
	const { order } = facts;
	const states = order.plain.states.filter(
		({ kind }) => kind !== 'finished' && kind !== 'archived',
	);
	return { ...facts, record, order: { ...order, plain: { ...order.plain, states } } };
}

/** The last parcel that counts. One that we cancelled ourselves is replaced without asking. */
function lastParcel({ taken }: Situation): Attempt | undefined {
	return taken.findLast(({ end, cancelAsked }) => !(end === 'cancelled' && cancelAsked));
}

function assertNoneUnderWay(situation: Situation): void {
	const { stored, live, record } = situation;
	if (stored.status === 'later')
		throw refusal(
			situation,
			'has a record from a later release of this package',
			'Update n8n-nodes-3plguys.',
		);
	if (live.length > 0) {
		const { id, status } = live[0].shipment;
		throw refusal(
			situation,
			`still has the shipment ${id}, which is ${status} at 3PLGuys`,
			'Wait until it has left, or until 3PLGuys has cancelled it.',
		);
	}
	if (record.attempts.some(isIntent) && !lastParcel(situation)?.writtenOff && !record.vouched) {
		throw refusal(situation, 'is being sent', 'Look at it with Order → Get after the next Sync.');
	}
}

function withWish(situation: Situation): OrderRecord {
	const { order, record, missing } = situation;
	const last = lastParcel(situation);
	const vouched = order.wasCompleted || record.vouched ? true : undefined;
	if (!last && !vouched) {
		throw refusal(
			situation,
			'has no parcel from 3PLGuys that is lost or was cancelled there',
			'Sync sends it by itself when it is due. Order → Get says what it waits for.',
		);
	}
	const lost = last ? [...missing, last] : missing;
	return lost.reduce<OrderRecord>(
		(wished, attempt) => including(wished, { ...attempt, writtenOff: true }),
		{ ...record, vouched },
	);
}

export async function sendAgain(
	{ facts }: Plan,
	shop: Shop,
	settings: PlanSettings,
): Promise<Wish> {
	const before = situationOf(facts, settings, Date.now());
	assertNoneUnderWay(before);
	const record = withWish(before);
	const after = situationOf(reopened(facts, record), settings, Date.now());
	const { stop, fault } = after;
	if (stop && REASONS[stop.kind].outcome === 'skipped')
		throw refusal(facts, saysOf(stop), 'Place a new order for the goods.');
	if (fault) throw refusal(facts, `cannot be read (${fault.message})`, fault.advice);
	const goods = goodsBy(after, ({ due, waiting }) => due || waiting);
	if (goods.length === 0) {
		throw refusal(
			facts,
			'has nothing that 3PLGuys still owes',
			'If it was fulfilled by hand, cancel that fulfilment in the shop first.',
		);
	}

	const last = lastParcel(before);
	const isAskedAlready = last ? last.writtenOff : facts.record.vouched;
	// Written even then, as the order may have been closed again and so be out of Sync's sight.
	const isInSight =
		!facts.order.plain.states.some(({ kind }) => kind === 'finished') || !settings.marksWholeOrders;
	if (isAskedAlready && isInSight) return { outcome: 'alreadyRequested', goods };
	const news = {
		stage: 'wanted' as const,
		text: `Send Again was asked for: ${goodsText(goods)} goes to 3PLGuys with the next run.`,
	};
	const [saved] = await shop.save([{ order: facts.order, record: recordText(record), news }]);
	if (saved.status === 'stale') throw refusal(facts, 'was changed just now', 'Ask again.');
	const problem = saved.status === 'failed' ? saved.problem : saved.unshown;
	if (problem) throw problem;
	return { outcome: 'requested', goods };
}
