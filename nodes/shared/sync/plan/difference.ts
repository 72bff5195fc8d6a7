// How an order differs from its live shipment.

import { isSameGoods } from '../../orders/parcel';
import { addressPrint, goodsIn, unitsIn } from '../balance';
import { goodsText } from '../report';
import { goodsBy, isStoppedBy, saysOf, type Situation } from './situation';

export interface Difference {
	/**
	 * `stopped` and `doneByHand`: the parcel should not go. `address`, `goods`: it should go differently.
	 * `more`: it is right, but not all. `skus`: the same lines name other products. `lineIds`: the same
	 * products are on other lines.
	 */
	kind: 'stopped' | 'doneByHand' | 'address' | 'goods' | 'more' | 'skus' | 'lineIds';
	/** Follows the order's name. */
	why: string;
}

/** Why the shop asks for less of these lines than is in the parcel, if not through an edit. */
function stoppedLines({ lines, asked, live }: Situation, ids: string[]): Difference | undefined {
	const short = lines.filter(({ id }) => ids.includes(id));
	if (asked.leftOut.some(({ id = '' }) => ids.includes(id)))
		return { kind: 'stopped', why: 'has a line that is no longer for this warehouse' };
	const isFulfilled = short.some(({ id, fulfilledByOthers }) =>
		live.some(({ attempt }) => fulfilledByOthers > (attempt.fulfilledByOthers?.[id] ?? 0)),
	);
	if (isFulfilled) return { kind: 'doneByHand', why: 'was fulfilled by hand' };
	if (short.some(({ waiting }) => waiting > 0)) return { kind: 'stopped', why: 'was put on hold' };
	return lines.every(({ due }) => due === 0)
		? { kind: 'stopped', why: 'has nothing left to ship' }
		: undefined;
}

function goodsDifference(situation: Situation): Difference | undefined {
	const { lines } = situation;
	const attempts = situation.live.map(({ attempt }) => attempt);
	const sent = goodsIn(attempts);
	const due = goodsBy(situation, (line) => line.due);
	const why = `now asks for ${goodsText(due)}, where ${sent.length > 0 ? goodsText(sent) : 'something else'} was sent`;
	if (attempts.some((attempt) => !attempt.lines)) return { kind: 'goods', why };

	// A deleted product has no SKU any more, which says nothing against the parcel.
	const isNamed = lines.every(({ due, line }) => due === 0 || (line.sku && !line.doubt));
	const dueOf = new Map(lines.map((line) => [line.id, line.due]));
	const short = attempts
		.flatMap((attempt) => Object.keys(attempt.lines ?? {}))
		.filter((id) => (dueOf.get(id) ?? 0) < unitsIn(attempts, id));
	if (short.length > 0) {
		const isOnlyMoved = isNamed && attempts.length === 1 && isSameGoods(sent, due);
		return stoppedLines(situation, short) ?? { kind: isOnlyMoved ? 'lineIds' : 'goods', why };
	}
	if (lines.some(({ id, due }) => due > unitsIn(attempts, id))) return { kind: 'more', why };
	return !isNamed || isSameGoods(sent, due) ? undefined : { kind: 'skus', why };
}

export function differenceOf(situation: Situation): Difference | undefined {
	const { stop, fault, asked, live } = situation;
	if (stop && !isStoppedBy(situation, 'riskPending'))
		return { kind: stop.kind === 'finished' ? 'doneByHand' : 'stopped', why: saysOf(stop) };
	if (fault) return undefined;
	const goods = goodsDifference(situation);
	const hasMoved = live.some(
		({ attempt }) =>
			attempt.address !== undefined && attempt.address !== addressPrint(asked.address),
	);
	if (!hasMoved || goods?.kind === 'stopped' || goods?.kind === 'doneByHand') return goods;
	if (goods?.kind === 'goods' || goods?.kind === 'skus')
		return { kind: 'goods', why: `has a new address, and ${goods.why}` };
	return { kind: 'address', why: 'has a new address' };
}
