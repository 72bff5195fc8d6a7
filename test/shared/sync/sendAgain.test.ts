import { clock } from '../../support/clock';
import { DAY, HOUR, isSend, MINUTE, problems, type Scene } from './battery/scene';
import { onBothShops, onShopify, onWooCommerce } from './standIns';

/** In a shop that trades, yesterday's order is not among the newest. */
async function bury(s: Scene) {
	for (let n = 0; n < 35; n++) await s.place(undefined, { isPickup: true });
}

onShopify(
	'a flagged order ships only by Send Again with Ship Risky Orders, and then stays',
	async (s) => {
		const order = await s.place(undefined, { risk: 'HIGH' });
		expect(problems(await s.sync(), order)).toEqual(['held']);
		expect((await s.node.sendAgain(order.number)).error.message).toContain('has no parcel');
		await s.node.sendAgain(order.number, { options: { shipRiskyOrders: true } });
		await s.sync();
		await s.sync();
		expect(s.statuses(order)).toEqual(['pending']);
	},
);

onBothShops('Send Again leaves out what was refunded since', async (s) => {
	const order = await s.fulfilled({ [s.mug]: 2, [s.tee]: 1 });
	await s.shop.refund(order, { [s.tee]: 1 });
	await s.node.sendAgain(order.number);
	await s.sync();
	expect(s.parcels(order).at(-1)).toEqual(['pending', { [s.mug]: 2 }]);
});

onBothShops('a pending replacement is stopped when all its goods are refunded', async (s) => {
	const order = await s.fulfilled();
	await s.node.sendAgain(order.number);
	await s.sync();
	await s.shop.refund(order, { [s.mug]: 2 });
	await s.sync();
	expect(s.statuses(order)).toEqual(['forwarded', 'pending_cancel']);
});

onShopify('a replacement whose address is corrected in two goes still ships', async (s) => {
	const order = await s.fulfilled();
	await bury(s);
	await s.node.sendAgain(order.number);
	await s.sync();
	await s.shop.changeAddress(order, { street: '9 New Rd', zip: '' });
	await s.sync();
	s.confirmCancellations();
	await s.sync();
	await s.shop.changeAddress(order, { zip: '01970' });
	await s.sync();
	await s.node.sendAgain(order.number);
	await s.sync();
	expect(s.statuses(order)).toEqual(['forwarded', 'cancelled', 'pending']);
});

onShopify('a replacement with a new address outlasts a run that dies at the intake', async (s) => {
	const order = await s.fulfilled();
	await bury(s);
	await s.node.sendAgain(order.number);
	await s.sync();
	await s.shop.changeAddress(order, { street: '9 New Rd' });
	await s.sync();
	s.confirmCancellations();
	expect((await s.node.sync({}, { kill: { at: isSend } })).wasKilled).toBe(true);
	clock.skip(10 * MINUTE);
	await s.sync();
	await s.sync();
	expect(s.statuses(order)).toEqual(['forwarded', 'cancelled', 'pending']);
});

onBothShops('Send Again does not guess which of two parcels is lost', async (s) => {
	const order = await s.fulfilled({ [s.mug]: 2 });
	await s.shop.addLine(order, s.tee, 1);
	await s.sync();
	s.move(order, 'forwarded');
	await s.sync();
	const [first] = s.shipments(order);
	expect((await s.node.sendAgain(order.number)).error.message).toContain(
		`several parcels (${first.id} with 2 ×`,
	);
	await s.sync();
	expect(s.shipments(order)).toHaveLength(2);

	await s.node.sendAgain(order.number, { shipmentId: first.id });
	await s.sync();
	expect(s.parcels(order).slice(2)).toEqual([['pending', { [s.mug]: 2 }]]);
});

onBothShops(
	'Send Again for a stuck second parcel does not write off the delivered one',
	async (s) => {
		const order = await s.fulfilled({ [s.mug]: 2 });
		const cap = await s.product('CAP', { inWarehouse: null });
		await s.shop.addLine(order, cap, 1);
		await s.sync();
		s.stockUp(cap);
		await s.node.sendAgain(order.number);
		await s.sync();
		expect(s.parcels(order).at(-1)).toEqual(['pending', { [cap]: 1 }]);
	},
);

onShopify('a pending replacement is stopped when staff fulfil it by hand', async (s) => {
	const order = await s.fulfilled();
	await s.shop.reopen(order);
	await s.sync();
	await s.node.sendAgain(order.number);
	await s.sync();
	clock.skip(HOUR);
	await s.shop.fulfilByHand(order);
	await s.sync();
	expect(s.statuses(order)).toEqual(['forwarded', 'pending_cancel']);
});

onShopify('after a lost box, one that staff ship by hand is not sent too', async (s) => {
	const order = await s.place(
		{ [s.mug]: 1 },
		{ againAt: [Date.now() + 20 * DAY, Date.now() + 40 * DAY] },
	);
	await s.sync();
	s.move(order, 'forwarded');
	await s.sync();
	await s.node.sendAgain(order.number);
	await s.sync();
	s.move(order, 'forwarded');
	await s.sync();
	clock.skip(21 * DAY);
	await s.shop.fulfilByHand(order);
	await s.sync();
	expect(s.shipments(order)).toHaveLength(2);
});

onWooCommerce('Send Again promises nothing that the next Sync will not do', async (s) => {
	const order = await s.fulfilled({ [s.mug]: 2, [s.tee]: 1 });
	await s.shop.refundAmount(order, s.shop.line(order, s.tee).price, s.tee);
	const asked = await s.node.sendAgain(order.number);
	await s.sync();
	expect(asked.error.message).toContain('does not say which units');
	expect(s.shipments(order)).toHaveLength(1);
});

onWooCommerce(
	'a replacement that was stopped by completing the order does not ship later',
	async (s) => {
		const order = await s.fulfilled();
		await s.node.sendAgain(order.number);
		await s.sync();
		await s.shop.fulfilByHand(order);
		await s.sync();
		s.confirmCancellations();
		await s.sync();
		expect(s.statuses(order)).toEqual(['forwarded', 'cancelled']);
		clock.skip(5 * DAY);
		await s.shop.addLine(order, s.tee, 1);
		await s.sync();
		expect(
			s
				.parcels(order)
				.slice(2)
				.some(([, units]) => units[s.mug]),
		).toBe(false);
	},
);
