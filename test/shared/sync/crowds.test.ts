import { clock } from '../../support/clock';
import { range } from '../../support/random';
import { HOUR, problems } from './battery/scene';
import { allProblems, onAnyShop, onBothShops } from './standIns';

onBothShops('300 unpaid and 300 faulty orders do not starve a new one', async (s) => {
	const unknown = await s.product('NEW', { inWarehouse: null });
	const cancelled = await s.sent();
	const oldest = await s.place();
	for (let n = 0; n < 300; n++) {
		await s.place(undefined, { isPaid: false });
		await s.place({ [unknown]: 1 });
	}
	const newest = await s.place();
	await s.shop.cancel(cancelled);
	const run = await s.sync();

	const statuses = [cancelled, oldest, newest].map((order) => s.statuses(order));
	expect(statuses).toEqual([['pending_cancel'], ['pending'], ['pending']]);
	expect(allProblems(run)).toEqual(Array(300).fill('cannotSend'));
	expect(run.requests.length).toBeLessThan(60);
});

onAnyShop('an order that 3PLGuys refuses blocks no other, and is told', async (s) => {
	const [refused, sound] = [await s.place(), await s.place()];
	const refusal = { status: 400, body: { error: 'Address is not served' } };
	s.sim.onRequest = ({ bytes }) => (bytes.includes(refused.address.name) ? refusal : undefined);
	const run = await s.sync();
	expect(run.attention).toMatchObject([{ message: expect.stringContaining('is not served') }]);
	expect(s.statuses(sound)).toEqual(['pending']);
	expect(problems(await s.sync(), refused)).toEqual([]);

	s.sim.onRequest = undefined;
	await s.shop.changeAddress(refused, { street: '9 New Rd' });
	await s.sync();
	s.move(refused, 'forwarded');
	expect(problems(await s.sync(), refused)).toEqual([]);
	expect(s.shipments(refused)).toMatchObject([{ address: { address1: '9 New Rd' } }]);
});

describe('when the quota runs out', () => {
	onAnyShop('cancellations have gone first, and the rest goes in later runs, once', async (s) => {
		const fresh = [];
		while (fresh.length < 55) fresh.push(await s.place(undefined, { isPaid: false }));
		const cancelled = [await s.place(), await s.sent()];
		for (const order of fresh) await s.shop.pay(order);
		for (const order of cancelled) await s.shop.cancel(order);
		s.sim.rateLimits.setPlan({ limit: 45 });

		const { done, error } = await s.node.sync();
		expect(error?.message).toBeUndefined();
		expect(cancelled.flatMap((order) => s.statuses(order))).toEqual(
			Array(2).fill('pending_cancel'),
		);
		const sent = fresh.flatMap((order) => s.shipments(order));
		expect(sent.length).toBeGreaterThan(0);
		expect(sent.length).toBeLessThan(fresh.length);
		expect(done.filter(({ action }) => action === 'send')).toHaveLength(sent.length);

		for (let hour = 0; hour < 2; hour++) {
			clock.skip(HOUR);
			expect((await s.sync()).attention).toEqual([]);
		}
		expect(fresh.map((order) => s.statuses(order))).toEqual(fresh.map(() => ['pending']));
	});

	onAnyShop('stock has given way, so that the next run’s orders still go', async (s) => {
		const cap = await s.product('CAP', { stock: 1 });
		const items = [{ id: 'i', productId: s.sim.org.productBySku(cap).id, quantity: 1 }];
		range(60).forEach(() => s.sim.org.addShipment({ items }));
		s.sim.rateLimits.setPlan({ limit: 60 });
		const both = { jobs: ['orders', 'stock'] };
		for (let run = 0; run < 2; run++) {
			const order = await s.place();
			await s.node.sync(both);
			expect(s.statuses(order)).toEqual(['pending']);
		}
		expect(await s.shop.sellable(cap)).toBe(1);

		s.sim.rateLimits.setPlan({ limit: 1000 });
		clock.skip(HOUR);
		await s.sync(both);
		expect(await s.shop.sellable(cap)).toBe(40);
	});
});
