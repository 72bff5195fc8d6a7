import { actions, isSend, justBefore, type Scene } from './battery/scene';
import { allProblems, onAnyShop, onBothShops, writesTo } from './standIns';

const hook = (s: Scene, orderId, circumstances = {}) =>
	s.sync({ jobs: ['orders', 'stock'], options: { orderId } }, circumstances);

describe('a run for one order, as a webhook starts it', () => {
	onBothShops('acts on that order alone, and leaves the stock', async (s) => {
		const cap = await s.product('CAP', { stock: 5 });
		const [other, order] = [await s.place(), await s.sent()];
		for (const each of [other, order]) await s.shop.cancel(each);
		await s.place();
		const run = await hook(s, Number(order.id));
		expect([run.done.length, actions(run, order), run.attention]).toEqual([1, ['cancel'], []]);
		expect([s.sim.org.shipments.size, await s.shop.sellable(cap)]).toEqual([2, 5]);
	});

	onBothShops('comes to rest although our own writes fire the webhook', async (s, standIn) => {
		const order = await s.place();
		const fired = [];
		standIn.onOrderUpdated = ({ id }) => void fired.push(id);
		const firedByUs = [];
		const steps = [
			() => {},
			() => s.shop.changeAddress(order, { street: '9 New Rd' }),
			() => s.confirmCancellations(),
			() => s.move(order, 'forwarded'),
			() => s.shop.reopen(order),
		];
		for (const step of steps) {
			await step();
			fired.length = 0;
			await hook(s, order.id);
			firedByUs.push(...fired.splice(0));
			await hook(s, order.id);
			expect(fired).toEqual([]);
		}
		expect(firedByUs).toContain(order.id);
		expect(s.statuses(order)).toEqual(['cancelled', 'forwarded']);
		expect((await s.shop.view(order)).marks).toHaveLength(1);
	});

	onBothShops('comes to rest also for an order that 3PLGuys refuses', async (s, standIn) => {
		const order = await s.place();
		s.sim.fail(/shopify\/orders/, { status: 400, body: { error: 'Not served' } }, Infinity);
		const { attention } = await hook(s, order.id);
		expect(attention).toMatchObject([{ message: expect.stringContaining('Not served') }]);
		await hook(s, order.id);
		const fired = [];
		standIn.onOrderUpdated = ({ id }) => void fired.push(id);
		await hook(s, order.id);
		expect(fired).toEqual([]);
	});

	onBothShops('does nothing for an ID that is false or unknown', async (s, standIn) => {
		await s.place();
		for (const orderId of ['1 OR 2', '../1', '987654321']) {
			const { done, attention } = await hook(s, orderId);
			expect([orderId, done, attention]).toEqual([orderId, [], []]);
		}
		expect(writesTo(standIn)).toBe(0);
	});

	onAnyShop('neither repeats nor forgets what was told', async (s) => {
		const faulty = await s.place({ [await s.product('NEW', { inWarehouse: null })]: 1 });
		const sound = await s.place();
		const runs = [
			await s.sync(),
			await hook(s, faulty.id),
			await hook(s, sound.id),
			await s.sync(),
		];
		expect(runs.flatMap(allProblems)).toEqual(['cannotSend']);
	});

	onAnyShop('is not lost while the scheduled run is at work', async (s) => {
		const order = await s.sent();
		await s.place();
		let hooked;
		const cancel = async () => {
			await s.shop.cancel(order);
			hooked = hook(s, order.id);
		};
		await s.sync({}, justBefore(isSend, cancel));
		await hooked;
		expect(s.statuses(order)).toEqual(['pending_cancel']);
	});
});
