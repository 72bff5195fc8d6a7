import type { It } from '.';
import { sendByOrderCreate } from './orderCreate';
import { actions, doneFor, isMark, isSend, justBefore, MINUTE, problems } from './scene';

export function upsets(it: It): void {
	describe('kills, overlaps and Dry Run', () => {
		it('a run that dies as 3PLGuys takes the order loses nothing', async (s) => {
			const order = await s.place();
			const { wasKilled } = await s.node.sync({}, { kill: { at: isSend, afterActing: true } });
			expect(wasKilled).toBe(true);
			await s.shop.cancel(order);
			await s.sync();
			expect(s.statuses(order)).toEqual(['pending_cancel']);
		});

		it('a run that dies as the shop marks the order does not mark it again', async (s) => {
			// In Shopify, a fulfilment in an order's first minute is taken for the shop's automatic one.
			const earlier = s.shop.platform === 'shopify' ? { placedAt: Date.now() - 2 * MINUTE } : {};
			const order = await s.sent(undefined, earlier);
			s.move(order, 'forwarded');
			const { wasKilled } = await s.node.sync({}, { kill: { at: isMark, afterActing: true } });
			expect(wasKilled).toBe(true);
			await s.shop.reopen(order);
			await s.sync();
			expect((await s.shop.view(order)).marks).toHaveLength(1);
			expect(s.shipments(order)).toHaveLength(1);
		});

		it('two workers at once send one parcel, and it is followed', async (s) => {
			const order = await s.place();
			await Promise.all(['one', 'two'].map((id) => s.sync({}, { workflowId: s.sku(id) })));
			expect(s.statuses(order)).toEqual(['pending']);
			s.move(order, 'forwarded');
			await s.sync();
			expect((await s.shop.view(order)).marks).toEqual([{ [s.mug]: 2 }]);
		});

		it('a worker that is overtaken just before it sends adds nothing', async (s) => {
			const order = await s.place();
			const overtake = async () => {
				await s.sync({}, { workflowId: s.sku('other') });
				await s.shop.changeAddress(order, { street: '9 New Rd' });
				await s.sync({}, { workflowId: s.sku('other') });
			};
			await s.sync({}, justBefore(isSend, overtake));
			for (let round = 0; round < 2; round++) {
				await s.sync();
				s.confirmCancellations();
			}
			await s.sync();
			const live = s.shipments(order).filter(({ status }) => status !== 'cancelled');
			expect(live.map(({ address }) => address.address1)).toEqual(['9 New Rd']);
			expect(s.statuses(order)).toEqual(['cancelled', 'pending']);
		});

		it('Dry Run is on by default, shows the plan, and writes nothing anywhere', async (s) => {
			const counted = await s.product('CAP', { stock: 7 });
			const [cancelled, left] = [await s.place(), await s.sent()];
			await s.shop.cancel(cancelled);
			s.move(left, 'forwarded');
			const orders = [
				cancelled,
				left,
				await s.place(),
				await s.place(undefined, { isPaid: false }),
			];
			const look = async () => ({
				orders: await Promise.all(orders.map((order) => s.shop.view(order))),
				sellable: await s.shop.sellable(counted),
				warehouseWrites: s.sim.requests(/^(?!GET)/).length,
			});
			const before = await look();

			delete s.node.parameters.dryRun;
			delete s.node.parameters.jobs;
			const run = await s.sync({}, { byHand: true });
			expect(await look()).toEqual(before);
			expect(orders.flatMap((order) => doneFor(run, order))).toMatchObject(
				['cancel', 'fulfil', 'send', 'wait'].map((action) => ({ action, dryRun: true })),
			);
			expect(run.done).toContainEqual(
				expect.objectContaining({ action: 'setStock', sku: counted, to: 100, dryRun: true }),
			);
		});
	});

	describe('taking over from Order → Create', () => {
		it('its shipments are followed and marked, and none is sent again', async (s) => {
			const orders = [await s.place(), await s.place(), await s.place()];
			const [waiting, left, cancelled] = orders;
			expect(await sendByOrderCreate(s, orders)).toEqual(['created', 'created', 'created']);
			s.move(left, 'forwarded');
			await s.shop.cancel(cancelled);
			const runs = [await s.sync(), await s.sync()];

			const statuses = orders.map((order) => s.statuses(order));
			expect(statuses).toEqual([['pending'], ['forwarded'], ['pending_cancel']]);
			expect((await s.shop.view(left)).marks).toEqual([{ [s.mug]: 2 }]);
			expect(runs.flatMap((run) => actions(run, waiting))).toEqual(['record']);
			expect(runs.flatMap((run) => orders.flatMap((order) => problems(run, order)))).toEqual([]);
		});

		it('and it does not send again what Sync has sent', async (s) => {
			const order = await s.sent();
			expect(await sendByOrderCreate(s, [order])).toEqual(['duplicate']);
			expect(s.shipments(order)).toHaveLength(1);
		});
	});
}
