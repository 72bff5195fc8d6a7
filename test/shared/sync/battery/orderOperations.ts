import type { It } from '.';
import { problems, type Scene } from './scene';

async function only(running) {
	const { error, done } = await running;
	expect(error?.message).toBeUndefined();
	expect(done).toHaveLength(1);
	return done[0];
}
const askAgain = async (s: Scene, { number }) => (await only(s.node.sendAgain(number))).outcome;

export function orderOperations(it: It): void {
	describe('Order → Get', () => {
		it('says where each order is, and changes nothing', async (s) => {
			const unknown = await s.product('NEW', { inWarehouse: null });
			const orders = {
				left: await s.fulfilled(),
				sent: await s.sent(),
				waiting: await s.place(undefined, { isPaid: false }),
				over: await s.place(),
				notOurs: await s.place(undefined, { isPickup: true }),
				needsAttention: await s.place({ [unknown]: 1 }),
				notFound: { number: '987654321' },
			};
			await s.shop.cancel(orders.over);
			const writes = s.sim.requests(/^(?!GET)/).length;
			const placed = Object.values(orders).filter((order) => order !== orders.notFound);
			const views = () => Promise.all(placed.map((order) => s.shop.view(order)));
			const before = await views();
			const rows = Object.values(orders).map(({ number }, n) => ({
				n: (n % 2 ? '#' : '') + number,
			}));
			const { done, error } = await s.node.get('={{ $json.n }}', {}, { rows });

			expect(error?.message).toBeUndefined();
			expect(done.map(({ state }) => state)).toEqual(Object.keys(orders));
			const [left, sent, waiting, , , faulty] = done;
			expect(left.message).toContain(orders.left.number);
			expect(sent).toMatchObject({ shopOrder: { id: orders.sent.id }, problems: [] });
			expect(JSON.stringify(sent.shipments)).toContain(s.shipments(orders.sent)[0].id);
			expect(waiting.message).toMatch(/paid|hold|payment/i);
			expect(faulty.message).toContain(unknown);
			expect(s.sim.requests(/^(?!GET)/)).toHaveLength(writes);
			expect(await views()).toEqual(before);
		});
	});

	describe('Order → Send Again', () => {
		it('a shipment that the warehouse cancelled goes once, however often it is asked', async (s) => {
			const order = await s.sent();
			s.move(order, 'cancelled');
			expect(await askAgain(s, order)).toBe('requested');
			expect(await askAgain(s, order)).toBe('alreadyRequested');
			expect(s.statuses(order)).toEqual(['cancelled']);

			expect(problems(await s.sync(), order)).toEqual([]);
			s.move(order, 'forwarded');
			await s.sync();
			expect(s.statuses(order)).toEqual(['cancelled', 'forwarded']);
			expect((await s.shop.view(order)).marks).toEqual([{ [s.mug]: 2 }]);
		});

		it('a lost parcel of a fulfilled order is replaced once, and followed', async (s) => {
			const order = await s.fulfilled();
			await askAgain(s, order);
			await s.sync();
			await s.sync();
			expect(s.parcels(order)).toEqual([
				['forwarded', { [s.mug]: 2 }],
				['pending', { [s.mug]: 2 }],
			]);
			s.move(order, 'forwarded');
			expect(problems(await s.sync(), order)).toEqual([]);
			await s.sync();
			expect(s.shipments(order)).toHaveLength(2);
			expect((await s.shop.view(order)).isFulfilled).toBe(true);
		});

		it('a wish is dropped when the order is refunded before the next run', async (s) => {
			const order = await s.fulfilled();
			await askAgain(s, order);
			await s.shop.refundInFull(order);
			await s.sync();
			expect(s.shipments(order)).toHaveLength(1);
		});

		it('is refused for a live shipment, and an order that is over, unsent or unknown', async (s) => {
			const [over, live] = [await s.place(), await s.sent()];
			s.move(over, 'cancelled');
			await s.shop.cancel(over);
			const unsent = await s.place(undefined, { isPaid: false });
			for (const { number } of [live, over, unsent, { number: '987654321' }]) {
				const { error } = await s.node.sendAgain(number);
				expect(error?.message).toContain(number);
				expect(error.description).toBeTruthy();
			}
			s.move(live, 'forwarded');
			await s.sync();
			expect(s.sim.org.shipments.size).toBe(2);
		});
	});
}
