import type { It } from '.';
import { actions, isMark, justBefore, problems } from './scene';

export function marking(it: It): void {
	describe('only what has left is marked', () => {
		it('not while it is pending or packed, then once, and staff see each stage', async (s) => {
			const order = await s.sent({ [s.mug]: 2, [s.tee]: 1 });
			s.move(order, 'processing');
			await s.sync();
			const sent = await s.shop.view(order);
			expect(sent).toMatchObject({ isFulfilled: false, marks: [] });
			expect(sent.staffSees.join('\n')).toContain(s.shipments(order)[0].id);

			s.move(order, 'forwarded');
			expect(actions(await s.sync(), order)).toEqual(['fulfil']);
			const left = await s.shop.view(order);
			expect(left).toMatchObject({ isFulfilled: true, marks: [{ [s.mug]: 2, [s.tee]: 1 }] });
			// Shopify's tag must not go on saying that it is under way. A note is dated.
			if (s.shop.platform === 'shopify') expect(left.staffSees).not.toContain(sent.staffSees[0]);

			const last = await s.sync();
			expect([actions(last, order), problems(last, order)]).toEqual([[], []]);
			expect(await s.shop.view(order)).toEqual(left);
		});

		it('staff see that a shipment was stopped', async (s) => {
			const order = await s.sent();
			const { staffSees } = await s.shop.view(order);
			await s.shop.changeAddress(order, { street: '9 New Rd' });
			await s.sync();
			const news = (await s.shop.view(order)).staffSees.filter((text) => !staffSees.includes(text));
			expect(news.join('\n')).toMatch(/cancel|stop/i);
		});

		it('never an order that is over, which is told as too late', async (s) => {
			const [cancelled, refunded] = [await s.place(), await s.sent()];
			await s.shop.cancel(cancelled);
			await s.shop.refundInFull(refunded);
			for (const order of [cancelled, refunded]) s.move(order, 'forwarded');
			const run = await s.sync();
			for (const order of [cancelled, refunded]) {
				expect(await s.shop.view(order)).toMatchObject({ isOver: true, marks: [] });
				expect(problems(run, order)).toEqual(['tooLate']);
			}
		});

		it('nor one that staff have marked already', async (s) => {
			const order = await s.sent();
			s.move(order, 'forwarded');
			await s.shop.fulfilByHand(order);
			await s.sync();
			expect(await s.shop.view(order)).toMatchObject({ isFulfilled: true, marks: [] });
			expect(s.statuses(order)).toEqual(['forwarded']);
		});

		it('nor one that is refunded in mid-run', async (s) => {
			const order = await s.sent();
			s.move(order, 'forwarded');
			const asksForShipment = ({ path }) => path.includes(s.shipments(order)[0].id);
			await s.sync(
				{},
				justBefore(asksForShipment, async () => await s.shop.refundInFull(order)),
			);
			expect(await s.shop.view(order)).toMatchObject({ isOver: true, marks: [] });
		});

		it('a cancellation in the instant before the write wins, or is told', async (s) => {
			const order = await s.sent();
			s.move(order, 'forwarded');
			const race = justBefore(isMark, async () => await s.shop.cancel(order));
			const told = [await s.sync({}, race), await s.sync()].flatMap((run) => problems(run, order));
			expect(race.happening).toBeDefined();
			if (s.shop.platform === 'wooCommerce') return expect(told).toEqual(['raceLost']);
			expect((await s.shop.view(order)).marks).toEqual([]);
			expect(told).toContain('tooLate');
		});
	});
}
