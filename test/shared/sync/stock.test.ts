import { addProducts } from '../../simulator/sampleData';
import { clock } from '../../support/clock';
import { justBefore, MINUTE, type Scene } from './battery/scene';
import { allProblems, onAnyShop, onBothShops } from './standIns';

const BOTH = { jobs: ['orders', 'stock'] };
const EVERY_RUN = { ...BOTH, options: { stockEveryMinutes: 0 } };

/** Adds a unit at the warehouse before each run, and gives the minutes at which the shop got it. */
async function pushesAt(
	s: Scene,
	cap: string,
	minutes: number[],
	options = {},
	circumstances = {},
) {
	const pushed = [];
	for (const [index, minute] of minutes.entries()) {
		clock.skip((minute - (minutes[index - 1] ?? 0)) * MINUTE);
		const figure = s.sim.org.productBySku(cap).stock['wh-west'] + 1;
		s.stockUp(cap, figure);
		await s.sync({ ...BOTH, options }, circumstances);
		if ((await s.shop.sellable(cap)) === figure) pushed.push(minute);
	}
	return pushed;
}

onAnyShop('stock is set hourly, as often as the option says, and in each manual run', async (s) => {
	const cap = await s.product('CAP', { stock: 0 });
	// A schedule's ticks come a little early as often as late.
	expect(await pushesAt(s, cap, [0, 10, 50, 59.95, 70])).toEqual([0, 59.95]);
	expect(await pushesAt(s, cap, [10, 20, 30], { stockEveryMinutes: 20 })).toEqual([10, 30]);
	expect(await pushesAt(s, cap, [0, 1], { stockEveryMinutes: 0 })).toEqual([0, 1]);
	expect(await pushesAt(s, cap, [1], {}, { byHand: true })).toEqual([1]);
});

onAnyShop('a stock problem is told once, not after every run that skips the stock', async (s) => {
	await s.place({ [await s.product('CAP', { stock: 9, inWarehouse: 1 })]: 2 });
	const told = [];
	for (let run = 0; run < 3; run++, clock.skip(35 * MINUTE)) {
		told.push(...allProblems(await s.sync(BOTH)));
	}
	expect(told).toEqual(['oversold']);
});

onAnyShop('a failure of the stock job is told, and orders still go', async (s, standIn) => {
	const cap = await s.product('CAP', { stock: 5 });
	s.sim.org.addShipment({ items: [] });
	const order = await s.place();
	const runs = [await s.node.sync(EVERY_RUN), await s.node.sync(EVERY_RUN)];
	expect(runs.flatMap(allProblems)).toEqual(['stockFailed']);
	expect([s.statuses(order), await s.shop.sellable(cap)]).toEqual([['pending'], 5]);
	expect(standIn.log).not.toContain('pushStock');
});

onAnyShop('a stock list that comes back short or odd zeroes nothing', async (s) => {
	const skus = addProducts(s.sim.org, 120).map(({ sku }) => sku);
	for (const sku of skus) await s.shop.addProduct(sku, { stock: 100 });
	const figures = async () => new Set(await Promise.all(skus.map((sku) => s.shop.sellable(sku))));
	const isList = ({ signature }) => signature.startsWith('GET /v0/inventory');
	const { id, sku } = s.sim.org.productBySku(skus[0]);
	const faults = [
		(request) => isList(request) && { status: 200, body: [] },
		(request) => isList(request) && Number(request.query.skip) > 0 && { status: 200, body: [] },
		(request) => isList(request) && { status: 200, body: [{ id, sku, quantity: null }] },
	];
	for (const fault of faults) {
		const before = s.sim.log.length;
		s.sim.onRequest = (request) => fault(request) || undefined;
		await s.node.sync(EVERY_RUN);
		expect(s.sim.log.slice(before).some(fault)).toBe(true);
		expect(await figures()).toEqual(new Set([100]));
	}
});

onBothShops('a sale or a departure at any request never puts sold units on sale', async (s) => {
	const cap = await s.product('CAP', { stock: 100 });
	let free = 100;
	for (let at = 1, hasHappened = true; hasHappened; at++) {
		const leaving = await s.sent({ [cap]: 2 });
		// A delivery, so that the push has something to write.
		s.stockUp(cap, s.sim.org.productBySku(cap).stock['wh-west'] + 5);
		free += 5 - 2;
		const meanwhile = justBefore(
			({ number }) => number >= at,
			async () => {
				s.move(leaving, 'forwarded');
				await s.place({ [cap]: 1 }, { isPaid: false });
				free--;
			},
		);
		await s.sync(EVERY_RUN, meanwhile);
		hasHappened = meanwhile.happening !== undefined;
		expect([at, Math.max(free, await s.shop.sellable(cap))]).toEqual([at, free]);
	}
	await s.sync(EVERY_RUN);
	expect(await s.shop.sellable(cap)).toBe(free);
});

onBothShops('a push whose reply is lost is not added twice', async (s, standIn) => {
	const cap = await s.product('CAP', { stock: 10 });
	const faults = ['replyLost'];
	standIn.onRequest = (purpose) => (purpose === 'pushStock' ? faults.pop() : undefined);
	await s.node.sync(EVERY_RUN);
	expect([faults, await s.shop.sellable(cap)]).toEqual([[], 100]);
});

onAnyShop('only other people’s shipments have their items read', async (s) => {
	const cap = await s.product('CAP', { stock: 10 });
	await s.sent({ [cap]: 2 });
	const items = [{ id: 'i', productId: s.sim.org.productBySku(cap).id, quantity: 1 }];
	const { id } = s.sim.org.addShipment({ items });
	await s.sync(EVERY_RUN);
	expect(s.sim.requests(/\/items$/)).toMatchObject([{ signature: expect.stringContaining(id) }]);
	expect(await s.shop.sellable(cap)).toBe(97);
});
