import type { It } from '.';
import { actions, isCancel, isSend, justBefore, problems, toldOf, type Scene } from './scene';

const ENDINGS = {
	cancelled: (s: Scene, order) => s.shop.cancel(order),
	refunded: (s: Scene, order) => s.shop.refundInFull(order),
	goodsRefunded: (s: Scene, order) => s.shop.refund(order, { [s.mug]: 2 }),
	held: (s: Scene, order) => s.shop.hold(order),
	fulfilledByHand: (s: Scene, order) => s.shop.fulfilByHand(order),
};

const EDITS = {
	address: (s: Scene, order) => s.shop.changeAddress(order, { street: '9 New Rd' }),
	more: (s: Scene, order) => s.shop.setQuantity(order, s.mug, 3),
	fewer: (s: Scene, order) => s.shop.setQuantity(order, s.mug, 1),
	partRefunded: (s: Scene, order) => s.shop.refund(order, { [s.mug]: 1 }),
	newLine: (s: Scene, order) => s.shop.addLine(order, s.tee, 1),
};

/** Sends an order for each change, then makes the changes. Gives a way to look at each by name. */
async function sentThen(s: Scene, changes, status = 'pending') {
	const orders = {};
	for (const name of Object.keys(changes)) orders[name] = await s.place();
	await s.sync();
	for (const [name, order] of Object.entries(orders)) {
		if (status !== 'pending') s.move(order, status);
		await changes[name](s, order);
	}
	const each = (look) =>
		Object.fromEntries(Object.entries(orders).map(([name, order]) => [name, look(order)]));
	const expectAll = (look, value) => expect(each(look)).toEqual(each(() => value));
	const expectStatuses = (...statuses) => expectAll((order) => s.statuses(order), statuses);
	return { orders, each, expectAll, expectStatuses };
}

export function following(it: It): void {
	describe('a pending shipment follows its order', () => {
		it('it is stopped, once, when the order ends or is held', async (s) => {
			const { expectAll, expectStatuses } = await sentThen(s, ENDINGS);
			const run = await s.sync();
			expectStatuses('pending_cancel');
			expectAll((order) => actions(run, order), ['cancel']);

			expect((await s.sync()).requests.filter(isCancel)).toEqual([]);
			s.confirmCancellations();
			const last = await s.sync();
			expectStatuses('cancelled');
			expectAll((order) => problems(last, order), []);
		});

		it('a released hold ships again, but only once the first is cancelled', async (s) => {
			const order = await s.sent();
			await s.shop.hold(order);
			await s.sync();
			await s.shop.release(order);
			await s.sync();
			expect(s.statuses(order)).toEqual(['pending_cancel']);
			s.confirmCancellations();
			await s.sync();
			expect(s.statuses(order)).toEqual(['cancelled', 'pending']);
		});

		it('an edit is sent only once 3PLGuys shows the first version as cancelled', async (s) => {
			const { orders, each, expectStatuses } = await sentThen(s, EDITS);
			await s.sync();
			await s.sync();
			expectStatuses('pending_cancel');

			s.confirmCancellations();
			await s.sync();
			expectStatuses('cancelled', 'pending');
			expect(s.shipments(orders.address)[1].address.address1).toBe('9 New Rd');
			expect(each((order) => s.parcels(order)[1][1])).toEqual({
				address: { [s.mug]: 2 },
				more: { [s.mug]: 3 },
				fewer: { [s.mug]: 1 },
				partRefunded: { [s.mug]: 1 },
				newLine: { [s.mug]: 2, [s.tee]: 1 },
			});
			await s.sync();
			expectStatuses('cancelled', 'pending');
		});

		it('an edit that is undone while its cancellation waits still ships', async (s) => {
			const order = await s.sent();
			await s.shop.changeAddress(order, { street: '9 New Rd' });
			await s.sync();
			await s.shop.changeAddress(order, { street: order.address.street });
			s.confirmCancellations();
			await s.sync();
			expect(s.statuses(order)).toEqual(['cancelled', 'pending']);
		});

		it('with the option to tell, an edit is told and a cancelled order is still stopped', async (s) => {
			const { expectAll, expectStatuses } = await sentThen(s, EDITS);
			const cancelled = await s.place();
			const run = await s.sync({ options: { onChange: 'tell' } });
			expectStatuses('pending');
			expectAll((order) => problems(run, order), ['changed']);

			await s.shop.cancel(cancelled);
			await s.sync({ options: { onChange: 'tell' } });
			expect(s.statuses(cancelled)).toEqual(['pending_cancel']);
		});

		it('a parcel that leaves in spite of the cancellation is told, and not replaced', async (s) => {
			const { address, partRefunded } = EDITS;
			const changes = { address, partRefunded, cancelled: ENDINGS.cancelled };
			const { each, expectAll, expectStatuses } = await sentThen(s, changes);
			await s.sync();
			each((order) => s.move(order, 'forwarded'));
			const run = await s.sync();
			await s.sync();
			expectStatuses('forwarded');
			expectAll((order) => problems(run, order).length, 1);
		});

		it('once it is being packed, an ending or a new address is told', async (s) => {
			const changes = { ...ENDINGS, address: EDITS.address };
			const { expectAll, expectStatuses } = await sentThen(s, changes, 'processing');
			const run = await s.sync();
			expectStatuses('processing');
			const told = expect.stringMatching(/^(cannotCancel|tooLate|changed)$/);
			expectAll((order) => problems(run, order), [told]);
		});

		it('packing that begins just before the cancellation arrives is told', async (s) => {
			const order = await s.sent();
			await s.shop.cancel(order);
			const race = justBefore(isCancel, () => s.move(order, 'processing'));
			const runs = [await s.sync({}, race), await s.sync()];
			expect(s.statuses(order)).toEqual(['processing']);
			expect(runs.flatMap((run) => actions(run, order))).not.toContain('cancel');
			expect(runs.flatMap((run) => problems(run, order))).toContainEqual(
				expect.stringMatching(/^(cannotCancel|tooLate)$/),
			);
		});

		it('an order that is cancelled as it is sent is stopped by the next run', async (s) => {
			const order = await s.place();
			await s.sync(
				{},
				justBefore(isSend, async () => await s.shop.cancel(order)),
			);
			await s.sync();
			expect(s.statuses(order)).toEqual(['pending_cancel']);
		});

		it('it is stopped by its ID when its notes were replaced', async (s) => {
			const { each, expectStatuses } = await sentThen(s, ENDINGS);
			each((order) => (s.shipments(order)[0].notes = 'Use a small box'));
			await s.sync();
			expectStatuses('pending_cancel');
		});

		it('a shipment that the warehouse cancelled waits for a person, edited or not', async (s) => {
			const changes = { untouched() {}, address: EDITS.address, more: EDITS.more };
			const { expectAll, expectStatuses } = await sentThen(s, changes, 'cancelled');
			const run = await s.sync();
			await s.sync();
			expectStatuses('cancelled');
			expectAll((order) => problems(run, order), ['cancelledByWarehouse']);
		});

		it('an order that has vanished is told, and not taken for cancelled', async (s) => {
			const order = await s.sent();
			await s.remove(order);
			const [told] = toldOf(await s.sync(), order);
			expect(told.problem).toBe('orderMissing');
			expect(told.message + told.advice).toContain(s.shipments(order)[0].id);
			expect(s.statuses(order)).toEqual(['pending']);
		});
	});
}
