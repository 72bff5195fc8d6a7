// Send Again sends nothing. It changes the order's record so that the next Sync finds goods due.

import { Problem } from '../base/problem';
import { show } from '../input/text';
import type { SkuQuantity } from '../orders/skuMap';
import type { Shop } from '../shops/shop';
import { delivered, unitsBy, unitsIn } from './balance';
import { needsVouching, waitsForSendAgain } from './plan/doubts';
import { goodsBy, isOver, saysOf, situationOf, type Situation } from './plan/situation';
import type { Facts } from './plan/steps';
import { including, isSameRecord, recordText, type Attempt, type OrderRecord } from './record';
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

/** An earlier wish has led to no parcel yet. */
function isAskedAlready({ record, taken }: Situation): boolean {
	const afters = taken.flatMap(({ writtenOff }) => writtenOff?.after ?? []);
	if (afters.length === 0 && !record.vouched && !record.riskAccepted) return false;
	return taken.every(
		({ attempt, end }) => attempt <= Math.max(0, ...afters) || end === 'cancelled',
	);
}

function lostParcel(situation: Situation, shipmentId?: string): Attempt {
	const parcels = delivered(situation.taken);
	if (parcels.length === 0) {
		throw refusal(
			situation,
			'has no parcel from 3PLGuys that is lost or was cancelled there',
			'Order → Get says where it stands. If it was marked as fulfilled by mistake, open it again in the shop first.',
		);
	}
	const meant = parcels.filter((parcel) => (shipmentId ?? parcel.shipmentId) === parcel.shipmentId);
	if (meant.length !== 1) {
		const list = parcels
			.map((parcel) => `${parcel.shipmentId} with ${goodsText(parcel.products)}`)
			.join('; ');
		const says = shipmentId ? `has no parcel ${show(shipmentId)}` : 'has left in several parcels';
		throw refusal(situation, `${says} (${list})`, 'Say which is lost, with Shipment ID.');
	}
	// Whoever asks may mean to hurry these along, and not to repeat the parcel before.
	const due = goodsBy(situation, (line) => line.due);
	if (due.length > 0 && !shipmentId) {
		throw refusal(
			situation,
			`still waits for ${goodsText(due)}, which goes without asking`,
			`If shipment ${meant[0].shipmentId} is lost too, say so with Shipment ID.`,
		);
	}
	return meant[0];
}

function writingOff({ record, lines, taken, now }: Situation, attempts: Attempt[]): OrderRecord {
	const wish = { at: new Date(now).toISOString(), after: taken.at(-1)?.attempt ?? 0 };
	return attempts.reduce((wished, attempt) => {
		// What is still unmarked is the newest parcels'.
		const newer = delivered(taken).filter((other) => other.attempt > attempt.attempt);
		const fulfilled = unitsBy(
			lines,
			({ id, unmarked }) => (attempt.lines?.[id] ?? 0) - Math.max(0, unmarked - unitsIn(newer, id)),
		);
		return including(wished, {
			...attempt,
			writtenOff: { ...wish, fulfilled: attempt.end === 'forwarded' ? fulfilled : {} },
		});
	}, record);
}

/** What waits for a person's word is released. Only if there is nothing such is a parcel taken for lost. */
function withWish(situation: Situation, shipmentId?: string): OrderRecord {
	const { order, record, taken, missing, settings } = situation;
	const isRiskAccepted =
		settings.policy.shipRiskyOrders && order.plain.states.some(({ kind }) => kind === 'risky');
	const risk = isRiskAccepted && { riskAccepted: true as const };
	const stuck = [...missing, waitsForSendAgain(situation) ?? []].flat();
	if (needsVouching(situation) || stuck.some(({ doneByHand }) => doneByHand))
		return { ...writingOff(situation, stuck), ...risk, vouched: true };
	if (stuck.length > 0 || (risk && delivered(taken).length === 0))
		return { ...writingOff(situation, stuck), ...risk };
	const isAnother = delivered(taken).some((parcel) => parcel.shipmentId === shipmentId);
	if (isAskedAlready(situation) && !isAnother) return record;
	return { ...writingOff(situation, [lostParcel(situation, shipmentId)]), ...risk };
}

export async function sendAgain(
	facts: Facts,
	shop: Shop,
	settings: PlanSettings,
	shipmentId?: string,
): Promise<Wish> {
	const before = situationOf(facts, settings, Date.now());
	if (facts.stored.status === 'later')
		throw refusal(
			facts,
			'has a record from a later release of this package',
			'Update n8n-nodes-3plguys.',
		);
	if (before.live.length > 0) {
		const { id, status } = before.live[0].shipment;
		throw refusal(
			facts,
			`still has the shipment ${id}, which is ${status} at 3PLGuys`,
			'Wait until it has left, or until 3PLGuys has cancelled it.',
		);
	}
	const record = withWish(before, shipmentId);
	const after = situationOf(reopened(facts, record), settings, Date.now());
	const { stop, fault } = after;
	if (stop)
		throw refusal(
			facts,
			saysOf(stop),
			isOver(after)
				? 'Place a new order for the goods.'
				: 'Settle that in the shop, and ask again.',
		);
	if (fault) throw refusal(facts, `cannot be read (${fault.message})`, fault.advice);
	const goods = goodsBy(after, ({ due }) => due);
	if (goods.length === 0) {
		throw refusal(
			facts,
			'has nothing that 3PLGuys owes now',
			'If it was fulfilled by hand, cancel that fulfilment in the shop first. If it is on hold, release it.',
		);
	}

	const isNew = !isSameRecord(record, facts.record);
	// An order that was completed again meanwhile is out of Sync's sight until it is reopened.
	const isClosed = settings.platform.marksWholeOrders && before.stop?.kind === 'finished';
	if (!isNew && !isClosed) return { outcome: 'alreadyRequested', goods };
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
