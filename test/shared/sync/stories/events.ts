import type { OrderView } from '../../../shops/testShop';
import { clock } from '../../../support/clock';
import type { seededRandom } from '../../../support/random';
import { MINUTE, type Scene } from '../battery/scene';
import type { Watched } from './oracle';

export interface Moment {
	s: Scene;
	w: Watched;
	view: OrderView;
	/** One of the order's lines, and a product that it does not have yet. */
	sku: string;
	newSku?: string;
	random: ReturnType<typeof seededRandom>;
}

interface Event {
	weight: number;
	can(moment: Moment): unknown;
	happen(moment: Moment): unknown;
}

const isOpen = ({ w, view }: Moment) => !w.now.isOver && !view.isFulfilled;
const isActive = (m: Moment) => isOpen(m) && m.w.now.isPaid && !m.w.now.isHeld;
const hasGoods = ({ w }: Moment) => Object.values(w.now.asked).some((units) => units > 0);
const neverShrank = ({ w, sku }: Moment) =>
	w.versions.every(({ asked }) => (asked[sku] ?? 0) <= w.now.asked[sku]);

function ask({ w }: Moment, sku: string, more: number): void {
	w.change({ asked: { ...w.now.asked, [sku]: (w.now.asked[sku] ?? 0) + more } });
}

function byStaff(weight: number, can: Event['can'], deed: string, changes): Event {
	const happen = async ({ s, w }: Moment) => {
		await s.shop[deed](w.order);
		w.change(changes);
	};
	return { weight, can, happen };
}

function inWarehouse(weight: number, from: string[], to: string, also?: Event['happen']): Event {
	return {
		weight,
		can: ({ w }) => from.includes(w.latest?.status),
		happen(moment) {
			also?.(moment);
			moment.s.move(moment.w.order, to);
		},
	};
}

export const EVENTS: Record<string, Event> = {
	pay: byStaff(8, (m) => isOpen(m) && !m.w.now.isPaid, 'pay', { isPaid: true }),
	hold: byStaff(2, (m) => isActive(m) && hasGoods(m), 'hold', { isHeld: true }),
	release: byStaff(8, (m) => isOpen(m) && m.w.now.isHeld, 'release', { isHeld: false }),
	cancel: byStaff(1, isOpen, 'cancel', { isOver: true }),
	refundInFull: byStaff(1, isActive, 'refundInFull', { isOver: true }),
	changeAddress: {
		weight: 4,
		can: isOpen,
		async happen({ s, w, random }) {
			const street = random.pick(
				['1 Main St', '2 Elm St', '3 Oak St'].filter((x) => x !== w.now.street),
			);
			await s.shop.changeAddress(w.order, { street });
			w.change({ street });
		},
	},
	refundOne: {
		weight: 2,
		can: (m) => isActive(m) && m.w.now.asked[m.sku] > 0,
		async happen(m) {
			await m.s.shop.refund(m.w.order, { [m.sku]: 1 });
			ask(m, m.sku, -1);
			if ((await m.s.shop.view(m.w.order)).isOver) m.w.change({ isOver: true });
		},
	},
	// After a refund, nobody could say whether one more is an exchange or a correction.
	oneMore: {
		weight: 2,
		can: (m) => isActive(m) && neverShrank(m) && !m.w.now.byHand.includes(m.sku),
		async happen(m) {
			await m.s.shop.setQuantity(m.w.order, m.sku, m.w.now.asked[m.sku] + 1);
			ask(m, m.sku, 1);
		},
	},
	addLine: {
		weight: 2,
		can: ({ w: { now }, newSku }) => newSku && now.isPaid && !now.isHeld && !now.isOver,
		async happen(m) {
			await m.s.shop.addLine(m.w.order, m.newSku, 2);
			ask(m, m.newSku, 2);
		},
	},
	fulfilByHand: {
		weight: 1,
		can: (m) => isActive(m) && hasGoods(m),
		async happen({ s, w }) {
			// Within minutes of our own mark, WooCommerce's time of completion cannot tell whose it is.
			clock.skip(6 * MINUTE);
			await s.shop.fulfilByHand(w.order);
			w.change({ byHand: Object.keys(w.now.asked) });
			w.needsPerson = true;
		},
	},
	reopen: {
		weight: 2,
		can: ({ w, view }) => view.isFulfilled && !w.now.isOver && !w.now.isHeld,
		async happen({ s, w }) {
			await s.shop.reopen(w.order);
			w.change({ byHand: [] });
			w.needsPerson = true;
		},
	},
	pack: inWarehouse(3, ['pending'], 'processing'),
	forward: inWarehouse(6, ['pending', 'processing'], 'forwarded'),
	confirmCancellation: inWarehouse(20, ['pending_cancel'], 'cancelled'),
	packInSpiteOfCancellation: inWarehouse(3, ['pending_cancel'], 'processing'),
	cancelThere: inWarehouse(1, ['pending', 'processing'], 'cancelled', ({ s, w }) => {
		w.needsPerson = true;
		if (!w.hasChangedSince(w.latest)) w.barred.push(...Object.keys(s.unitsIn(w.latest)));
	}),
	// With the record go the marks that it knew of, so it stays once a parcel has left.
	deleteRecord: {
		weight: 1,
		can: ({ s, w, view }) =>
			view.record && w.wiped !== 'notes' && !s.statuses(w.order).includes('forwarded'),
		async happen({ s, w }) {
			await s.shop.writeRecord(w.order);
			w.wiped = 'record';
			w.isObscured = true;
		},
	},
	replaceNotes: {
		weight: 1,
		can: ({ w }) => w.latest && w.wiped !== 'record',
		happen({ w }) {
			w.latest.notes = 'Use a small box';
			w.wiped = 'notes';
			w.isObscured = true;
		},
	},
};
