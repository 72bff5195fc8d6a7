import type { StandIn } from '../../shops/standIn';
import { clock } from '../../support/clock';
import {
	HOUR,
	isRecord,
	isSend,
	justBefore,
	problems,
	type PlacedOrder,
	type Scene,
} from './battery/scene';
import { onAnyShop, onBothShops, writesTo } from './standIns';

/**
 * Kills a run after its first request, another after its second, and so on. Dying after one request
 * is dying before the next. Each kill that leaves a write behind gets orders of its own.
 */
async function killAtEveryRequest<T>(
	s: Scene,
	standIn: StandIn,
	arrange: () => Promise<T>,
	recover: (arranged: T, at: number) => Promise<void>,
) {
	let [arranged, recoveries] = [await arrange(), 0];
	for (let at = 1; ; at++) {
		const before = writesTo(standIn);
		const { wasKilled } = await s.node.sync({}, { kill: { at, afterActing: true } });
		if (!wasKilled) break;
		if (writesTo(standIn) === before) continue;
		await recover(arranged, at);
		recoveries++;
		await s.close();
		s.sim.org.shipments.clear();
		arranged = await arrange();
	}
	expect(recoveries).toBeGreaterThan(0);
}

const live = (s: Scene, order: PlacedOrder) =>
	s
		.shipments(order)
		.filter(({ status }) => status !== 'cancelled')
		.map(({ status, address }) => `${status} to ${address.address1}`);

/** Two runs, with the warehouse's answer between them. Gives what they told. */
async function catchUp(s: Scene) {
	const first = await s.sync();
	s.confirmCancellations();
	return [...first.attention, ...(await s.sync()).attention].map(({ message }) => message);
}

describe('a kill at every request', () => {
	onBothShops('of a send, after which the orders leave, change or end', async (s, standIn) => {
		const arrange = async () => [await s.place(), await s.place(), await s.place()];
		await killAtEveryRequest(s, standIn, arrange, async (orders, at) => {
			const [left, edited, cancelled] = orders;
			const hasLeft = s.shipments(left).length > 0;
			if (hasLeft) s.move(left, 'forwarded');
			await s.shop.changeAddress(edited, { street: '9 New Rd' });
			await s.shop.cancel(cancelled);
			expect({ at, told: await catchUp(s), live: orders.map((order) => live(s, order)) }).toEqual({
				at,
				told: [],
				live: [[`${hasLeft ? 'forwarded' : 'pending'} to 1 Main St`], ['pending to 9 New Rd'], []],
			});
			expect((await s.shop.view(left)).marks).toHaveLength(Number(hasLeft));
		});
	});

	onBothShops('of a replacement, in either of its runs', async (s, standIn) => {
		const arrange = async () => {
			const orders = [await s.place(), await s.sent()];
			await s.shop.changeAddress(orders[0], { street: '9 New Rd' });
			await s.sync();
			s.confirmCancellations();
			await s.shop.changeAddress(orders[1], { street: '9 New Rd' });
			return orders;
		};
		await killAtEveryRequest(s, standIn, arrange, async (orders, at) => {
			s.confirmCancellations();
			expect({ at, told: await catchUp(s), live: orders.map((order) => live(s, order)) }).toEqual({
				at,
				told: [],
				live: orders.map(() => ['pending to 9 New Rd']),
			});
			expect(s.sim.org.shipments.size).toBe(4);
		});
	});

	onBothShops('of a mark, after which the order is opened again', async (s, standIn) => {
		const arrange = async () => {
			const order = await s.sent();
			clock.skip(HOUR);
			s.move(order, 'forwarded');
			return order;
		};
		await killAtEveryRequest(s, standIn, arrange, async (order, at) => {
			if ((await s.shop.view(order)).isFulfilled) await s.shop.reopen(order);
			await s.sync();
			const { marks } = await s.shop.view(order);
			expect([at, marks, s.statuses(order)]).toEqual([at, [{ [s.mug]: 2 }], ['forwarded']]);
		});
	});
});

onBothShops('every write whose reply is lost has its effect once', async (s, standIn) => {
	const order = await s.place();
	const lost = [];
	const loseNextReplies = () => {
		const seen = new Set();
		const isFirst = (kind) => !seen.has(kind) && seen.add(kind) && lost.push(kind);
		standIn.onRequest = (purpose) =>
			['record', 'note', 'fulfil'].includes(purpose) && isFirst(purpose) ? 'replyLost' : undefined;
		s.sim.onRequest = ({ signature }) =>
			signature.startsWith('POST') && isFirst(signature)
				? { afterActing: true, connection: 'drop' }
				: undefined;
	};
	const steps = [
		() => {},
		() => s.shop.changeAddress(order, { street: '9 New Rd' }),
		() => s.confirmCancellations(),
		() => s.move(order, 'forwarded'),
	];
	for (const step of steps) {
		await step();
		loseNextReplies();
		await s.node.sync();
		await s.node.sync();
	}
	for (const kind of ['record', '/shopify/orders', '/cancel', 'fulfil']) {
		expect(lost.join()).toContain(kind);
	}
	expect(s.statuses(order)).toEqual(['cancelled', 'forwarded']);
	const { marks, staffSees } = await s.shop.view(order);
	expect(marks).toEqual([{ [s.mug]: 2 }]);
	expect(new Set(staffSees).size).toBe(staffSees.length);
	expect(problems(await s.sync({}, { byHand: true }), order)).toEqual([]);
});

describe('overlapping runs', () => {
	onAnyShop('of one process keep apart, and a killed one does not block the next', async (s) => {
		const order = await s.place();
		let second;
		await s.sync(
			{},
			justBefore(isSend, async () => (second = await s.sync())),
		);
		expect(second.requests).toEqual([]);

		await s.shop.cancel(order);
		expect((await s.node.sync({}, { kill: { at: 1 } })).wasKilled).toBe(true);
		await s.sync();
		expect(s.statuses(order)).toEqual(['pending_cancel']);
	});

	onBothShops('a worker that stalls at any request while an order is replaced', async (s) => {
		for (let at = 1, hasStalled = true; hasStalled; at++) {
			const order = await s.place();
			const other = { workflowId: s.sku('other') };
			const stall = justBefore(
				({ number }) => number >= at,
				async () => {
					await s.sync({}, other);
					await s.shop.changeAddress(order, { street: '9 New Rd' });
					await s.sync({}, other);
					s.confirmCancellations();
				},
			);
			const { requests, attention } = await s.sync({}, stall);
			hasStalled = stall.happening !== undefined;
			if (!hasStalled) continue;
			const told = [...attention.map(({ message }) => message), ...(await catchUp(s))];
			// WooCommerce takes a stale record, which no longer says that the cancellation was ours.
			const isUnguarded = s.shop.platform === 'wooCommerce' && isRecord(requests[at - 1]);
			const expected = isUnguarded && told.length > 0 ? [] : ['pending to 9 New Rd'];
			expect([at, live(s, order)]).toEqual([at, expected]);
			await s.close();
			s.sim.org.shipments.clear();
		}
	});
});
