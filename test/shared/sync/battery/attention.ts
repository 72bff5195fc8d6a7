import type { It } from '.';
import { DAY, isCancel, isSend, problems, toldOf } from './scene';

export function attention(it: It): void {
	describe('no order waits in silence, or blocks another', () => {
		it('a faulty order is told once, sends no part, and goes when it is mended', async (s) => {
			const unknown = await s.product('NEW', { inWarehouse: null });
			const [faulty, sound] = [await s.place({ [s.mug]: 1, [unknown]: 1 }), await s.place()];
			expect(toldOf(await s.sync(), faulty)).toEqual([
				expect.objectContaining({
					problem: 'cannotSend',
					message: expect.stringMatching(new RegExp(`${faulty.number}.*${unknown}`, 's')),
					url: expect.stringContaining(faulty.id),
				}),
			]);
			expect([s.statuses(faulty), s.statuses(sound)]).toEqual([[], ['pending']]);
			expect(problems(await s.sync(), faulty)).toEqual([]);
			expect(problems(await s.sync({}, { byHand: true }), faulty)).toEqual(['cannotSend']);

			s.stockUp(unknown);
			await s.sync();
			expect(s.parcels(faulty)).toEqual([['pending', { [s.mug]: 1, [unknown]: 1 }]]);
		});

		it('an order’s second problem is told too', async (s) => {
			const unknown = await s.product('NEW', { inWarehouse: null });
			const order = await s.place({ [unknown]: 1 }, { address: { city: '' } });
			const [first] = toldOf(await s.sync(), order);
			await s.shop.changeAddress(order, { city: 'Salem' });
			const [second] = toldOf(await s.sync(), order);
			expect(first.message).toMatch(/city/i);
			expect(second?.message).toContain(unknown);
		});

		it('an order that has waited three days for payment or release is told', async (s) => {
			const placed = (days, isPaid) =>
				s.place(undefined, { isPaid, placedAt: Date.now() - days * DAY });
			const orders = [await placed(3.1, false), await placed(3.1, true), await placed(2.9, false)];
			await s.shop.hold(orders[1]);
			const run = await s.sync({ startDate: new Date(Date.now() - 4 * DAY).toISOString() });
			expect(orders.map((order) => problems(run, order))).toEqual([['held'], ['held'], []]);
		});

		it('an edit that cannot be sent is told, and the order ships once it can', async (s) => {
			const unknown = await s.product('NEW', { inWarehouse: null });
			const order = await s.sent();
			await s.shop.addLine(order, unknown, 1);
			const told = [];
			for (const isMended of [false, false, true, true]) {
				if (isMended) s.stockUp(unknown);
				told.push(...toldOf(await s.sync(), order));
				s.confirmCancellations();
			}
			expect(told.map(({ message }) => message).join()).toContain(unknown);
			expect(s.parcels(order)).toEqual([
				['cancelled', { [s.mug]: 2 }],
				['pending', { [s.mug]: 2, [unknown]: 1 }],
			]);
		});

		it('a shipment that 3PLGuys no longer has is told, and not sent again', async (s) => {
			const order = await s.sent();
			s.sim.org.shipments.delete(s.shipments(order)[0].id);
			expect(problems(await s.sync(), order)).toEqual(['shipmentMissing']);
			expect(s.shipments(order)).toEqual([]);
		});

		it('cancellations go before new orders', async (s) => {
			const older = await s.place(undefined, { isPaid: false });
			const cancelled = await s.sent();
			await s.shop.pay(older);
			await s.shop.cancel(cancelled);
			await s.place();
			const writes = (await s.sync()).requests.filter((one) => isCancel(one) || isSend(one));
			expect(writes.map(isCancel)).toEqual([true, false, false]);
		});
	});
}
