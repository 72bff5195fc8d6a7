// The shops' workflows of release 0.2.0 still run, and the new ones take over from them.

import { unitsIn } from '../shops/customers';
import { attentionIn } from '../shops/loop';
import { ReleasedLoop } from '../shops/releasedLoop';
import { LIVE, SHOPS, startDate, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack();

describe.each(SHOPS)('the released %s workflow', (_, StandIn) => {
	const scene = useShop(stack, StandIn);
	const { place, shipments, statuses, moveOn } = scene;
	let released;

	beforeEach(async () => {
		released = new ReleasedLoop(stack, scene.standIn, scene.mailbox);
		await released.switchOn({ ...LIVE, skuMap });
	});
	afterEach(async () => await released.switchOff());

	const skuMap = [{ shopSku: 'KIT', sku: 'TOTE', quantity: 3 }];

	test('still sends, cancels, marks, tells and sets the stock', async () => {
		const { shop, mailbox } = scene;
		const [shipped, cancelled, late] = [await place(), await place(), await place()];
		await released.run('orders');
		moveOn(shipped, 'forwarded');
		moveOn(late, 'processing');
		for (const order of [cancelled, late]) await shop.cancel(order);
		await released.run('orders');
		await released.run('stock');
		expect([shipped, cancelled].map(statuses)).toEqual([['forwarded'], ['pending_cancel']]);
		expect((await shop.view(shipped)).marks).toEqual([{ 'MUG-BLUE': 2 }]);
		expect(mailbox.paragraphs).toEqual([expect.stringContaining('was cancelled too late')]);
		expect(await shop.sellable('MUG-BLUE')).toBe(534);
	});

	test('is switched off with orders at every stage, and the new one doubles and loses none', async () => {
		const { shop, loop } = scene;
		await shop.addProduct('KIT');
		const orders = {
			beforeStart: await place({ placedAt: Date.parse(startDate) - 60_000 }),
			unpaid: await place({ isPaid: false }),
			bundle: await place({}, { KIT: 1 }),
		};
		for (const stage of [
			...['pending', 'processing', 'marked', 'leftUnmarked', 'stopping', 'stopped'],
			...['cancelledInGap', 'movedInGap', 'droppedByWarehouse'],
		]) {
			orders[stage] = await place();
		}
		await released.run('orders');
		moveOn(orders.processing, 'processing');
		moveOn(orders.marked, 'forwarded');
		for (const order of [orders.stopping, orders.stopped]) await shop.cancel(order);
		await released.run('orders');
		moveOn(orders.stopped, 'cancelled');
		await released.switchOff();

		moveOn(orders.leftUnmarked, 'forwarded');
		moveOn(orders.droppedByWarehouse, 'cancelled');
		await shop.cancel(orders.cancelledInGap);
		await shop.changeAddress(orders.movedInGap, { street: '9 New Road' });
		orders.placedInGap = await place();

		await loop.switchOn({ ...LIVE, options: { skuMap: JSON.stringify(skuMap) } });
		const runs = [await loop.run(), await loop.run()];
		await shop.pay(orders.unpaid);
		const END = { pending: 'forwarded', processing: 'forwarded', pending_cancel: 'cancelled' };
		const { org } = stack.sim;
		for (let round = 0; round < 3; round++) {
			for (const shipment of org.shipments.values()) {
				if (END[shipment.status]) org.setStatus(shipment, END[shipment.status]);
			}
			runs.push(await loop.run());
		}

		const outcomes = {};
		for (const [stage, order] of Object.entries(orders)) {
			outcomes[stage] = [...statuses(order), ...(await shop.view(order)).marks];
		}
		const shippedOnce = ['forwarded', { 'MUG-BLUE': 2 }];
		expect(outcomes).toEqual({
			beforeStart: [],
			unpaid: shippedOnce,
			bundle: ['forwarded', { KIT: 1 }],
			pending: shippedOnce,
			processing: shippedOnce,
			marked: shippedOnce,
			leftUnmarked: shippedOnce,
			stopping: ['cancelled'],
			stopped: ['cancelled'],
			cancelledInGap: ['cancelled'],
			movedInGap: ['cancelled', ...shippedOnce],
			droppedByWarehouse: ['cancelled'],
			placedInGap: shippedOnce,
		});
		expect(shipments(orders.movedInGap)[1].address.address1).toBe('9 New Road');
		expect(unitsIn(org, shipments(orders.bundle)[0])).toEqual({ TOTE: 3 });
		expect(runs.map(({ status }) => status)).toEqual(Array(5).fill('success'));
		expect(runs.flatMap(attentionIn)).toMatchObject([
			{ problem: 'cancelledByWarehouse', shopOrder: { id: orders.droppedByWarehouse.id } },
		]);
	});
});
