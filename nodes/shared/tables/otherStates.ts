// What the columns that have no role say of an order.

import { show } from '../input/text';
import type { OrderState, StateKind } from '../orders/plainOrder';
import { REASONS } from '../orders/reasons';
import { isApartment, isMeasure } from './apartment';
import type { Cells, OtherCell } from './cells';
import { isMark, isNo, isPickup, isYes, saysNothing } from './cellWords';
import { isAhead } from './orderDate';
import { kindOfStatus, tellsUnitsLeft } from './states';
import type { Topic } from './topics';

type Verdict = StateKind | undefined;
type Judge = (word: string, cells: Cells, cell: OtherCell) => Verdict;

const DOUBT = 'unreadColumn';
const MONEY = /^\$|^\d+[.,]\d\d$/;
/** Under a name such as Dispatch, these are neither a carrier's service nor its price. */
const DATE_OR_NUMBER = /^\d+[/-]\d+[/-]\d+|(?<![\d.,])\d{8}|^1z\w{6}/;

/** For a column that holds a date, a tick or its own word. */
function marking(kind: StateKind): Judge {
	return (word, cells, { name }) => {
		const isMarked = isMark(word) || name.toLowerCase() === word;
		return isMarked || kindOfStatus(word, cells.format) === kind ? kind : DOUBT;
	};
}

function byStatus(word: string, { format }: Cells): Verdict {
	const kind = kindOfStatus(word, format);
	if (kind === 'unknownStatus') return DOUBT;
	return kind === 'open' ? undefined : kind;
}

const JUDGES: Record<Topic, Judge> = {
	shipped: (word, cells, cell) => byStatus(word, cells) && marking('finished')(word, cells, cell),
	tracking(word) {
		// A formula may give each row a link, with or without a number in it.
		if (word.startsWith('http')) return /\d{6}/.test(word) ? 'finished' : undefined;
		if (word === 'pending') return undefined;
		return /\d/.test(word) ? 'finished' : DOUBT;
	},
	cancelled: marking('cancelled'),
	pickedUp: marking('pickup'),
	hold: marking('onHold'),
	release(word) {
		if (isYes(word) || MONEY.test(word)) return undefined;
		return isNo(word) && /\p{L}/u.test(word) ? 'onHold' : DOUBT;
	},
	refundedAmount: (word, cells, cell) =>
		tellsUnitsLeft(cells) && /\d/.test(word)
			? undefined
			: marking('unitsUnknown')(word, cells, cell),
	unitsGone: marking('unitsUnknown'),
	// Of an order, pending may mean unpaid. Of a shipment, it is still to come.
	status: (word, cells, { words }) =>
		word === 'pending' && /^(ship|deliver)/.test(words) ? undefined : byStatus(word, cells),
	rivalStatus(word, cells) {
		const kind = byStatus(word, cells);
		return !kind || kind === 'cancelled' || kind === 'refunded' ? kind : DOUBT;
	},
	method(word, cells) {
		if (isPickup(word)) return 'pickup';
		if (isYes(word) || DATE_OR_NUMBER.test(word)) return DOUBT;
		const kind = byStatus(word, cells);
		return kind === DOUBT ? undefined : kind;
	},
	sort: (word) => (isPickup(word) ? DOUBT : undefined),
	shippingLines: (word) => (/method_id:(local_pickup|pickup_)/.test(word) ? 'pickup' : undefined),
	notBefore(word, cells) {
		if (!cells.reading.rules.holdsDoubts) return undefined;
		const ahead = isAhead(word, cells);
		return ahead === undefined ? DOUBT : ahead ? 'scheduled' : undefined;
	},
	apartment: (word, _, cell) => (isApartment(cell) || isMeasure(word) ? undefined : DOUBT),
	plot: (word) => (/^(\D+ )?#?\d{1,4}$/.test(word) ? DOUBT : undefined),
	note: () => undefined,
	lostItem: () => DOUBT,
	doubt: () => DOUBT,
	harmless: () => undefined,
};

const CONCLUSIONS: Partial<Record<StateKind, string>> = {
	finished: 'has shipped already',
	cancelled: 'is cancelled',
	pickup: 'is for pickup',
	onHold: 'is not to ship now',
	scheduled: 'is scheduled for later',
	unitsUnknown: 'is not all owed any more, and the file does not say which units are',
};

function stateOf(kind: StateKind, { name, text }: OtherCell, { row }: Cells): OrderState {
	const evidence =
		kind === DOUBT
			? `has ${show(text)} on ${row.place} in the column ${show(name)}, which was not read and may bear on the parcel (under Columns, say what it holds, or Nothing to Read)`
			: `${CONCLUSIONS[kind] ?? `is ${kind}`} (${show(name)} of ${row.place} is ${show(text)})`;
	return { kind, evidence };
}

function skips(kind: StateKind): boolean {
	return REASONS[kind].outcome === 'skipped';
}

function otherStatesOfRow(cells: Cells): OrderState[] {
	return cells.others().flatMap((cell) => {
		const word = cell.text.toLowerCase();
		if (saysNothing(word) && cell.topic !== 'release') return [];
		const verdict = JUDGES[cell.topic](word, cells, cell);
		// "Status 2" speaks of one of the row's items, and the others are owed.
		const isOfOneItem = cells.table.header.slots.length > 0 && /\d/.test(cell.words);
		const kind = verdict && isOfOneItem && skips(verdict) ? 'unitsUnknown' : verdict;
		const isPlain = kind !== DOUBT || cell.topic === 'lostItem';
		return kind && (isPlain || cells.reading.rules.holdsDoubts) ? stateOf(kind, cell, cells) : [];
	});
}

/** What only some rows say, such as that they have shipped, holds the order: the rest is owed. */
export function otherStates(rows: Cells[]): OrderState[] {
	if (rows.every(({ row }) => !row.others)) return [];
	const ofRows = rows.map(otherStatesOfRow);
	// A row without an address leaves what holds for the whole order to the first.
	const ofFullRows = ofRows.filter((_, index) => index === 0 || rows[index].has('address1'));
	const isAllOver = ofFullRows.every((states) => states.some(({ kind }) => skips(kind)));
	return ofRows
		.flat()
		.map((state) =>
			isAllOver || !skips(state.kind)
				? state
				: { kind: 'unitsUnknown', evidence: `${state.evidence}, but not all of its rows say so` },
		);
}
