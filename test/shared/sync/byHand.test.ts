// What staff and the warehouse do beside Sync.

import { clock } from '../../support/clock';
import { sendByOrderCreate } from './battery/orderCreate';
import { DAY, HOUR, problems } from './battery/scene';
import { allProblems, onAnyShop, onBothShops, onShopify, onWooCommerce } from './standIns';

const BOTH = { jobs: ['orders', 'stock'], options: { stockEveryMinutes: 0 } };

onBothShops(
	'a parcel that 3PLGuys corrects on request is not followed by the same goods',
	async (s) => {
		const order = await s.sent({ [s.mug]: 1 });
		s.move(order, 'processing');
		await s.shop.addLine(order, s.tee, 1);
		await s.shop.setQuantity(order, s.mug, 0);
		await s.sync();
		s.shipments(order)[0].items[0].productId = s.sim.org.productBySku(s.tee).id;
		s.move(order, 'forwarded');
		await s.sync();
		expect(s.parcels(order)).toEqual([['forwarded', { [s.tee]: 1 }]]);
	},
);

onBothShops('a parcel that leaves after the order was shipped by hand is told', async (s) => {
	const order = await s.sent();
	await s.shop.fulfilByHand(order);
	const first = await s.sync();
	s.move(order, 'forwarded');
	const run = await s.sync();
	// WooCommerce lists no completed order, so there the first word is the only one.
	const later = s.shop.platform === 'shopify' ? ['tooLate'] : [];
	expect([first, run].map(allProblems)).toEqual([['fulfilledByHand'], later]);
});

onBothShops('an order that is marked out of habit ships when the advice is followed', async (s) => {
	const order = await s.sent();
	clock.skip(HOUR);
	await s.shop.fulfilByHand(order);
	expect(problems(await s.sync(), order)).toEqual(['fulfilledByHand']);
	s.confirmCancellations();
	await s.sync();
	await s.shop.reopen(order);
	expect(problems(await s.sync(), order)).toEqual(['reopened']);
	await s.node.sendAgain(order.number);
	await s.sync();
	expect(s.statuses(order)).toEqual(['cancelled', 'pending']);
});

onWooCommerce('a return of an order that staff completed raises no alarm', async (s) => {
	const order = await s.sent();
	s.move(order, 'forwarded');
	await s.shop.fulfilByHand(order);
	await s.sync();
	clock.skip(20 * DAY);
	await s.shop.refundInFull(order);
	const run = await s.sync();
	expect(problems(run, order)).toEqual([]);
});

onWooCommerce('a status of a plugin that has orders is told, once', async (s, standIn) => {
	standIn.store.statuses['awaiting-pack'] = 'Awaiting packing';
	await s.shop.setStatus(await s.place(), 'awaiting-pack');
	const runs = [await s.sync(BOTH), await s.sync(), await s.sync(BOTH)];
	const told = runs.map(({ attention }) =>
		attention.flatMap(({ problem, status }) => (problem === 'unknownStatus' ? status : [])),
	);
	expect(told).toEqual([['awaiting-pack'], [], []]);
});

onShopify('an archived order that was not sent keeps its stock', async (s) => {
	const cap = await s.product('CAP', { stock: 5, inWarehouse: 5 });
	const order = await s.place({ [cap]: 5 });
	await s.shop.archive(order);
	await s.sync(BOTH);
	expect(await s.shop.sellable(cap)).toBe(0);
});

onShopify('automatic fulfilment is told also when the payment is captured later', async (s) => {
	s.shop.fulfilsAutomatically = true;
	const orders = [];
	for (let n = 0; n < 3; n++) orders.push(await s.place(undefined, { payment: 'AUTHORIZED' }));
	await s.sync();
	clock.skip(HOUR);
	for (const order of orders) await s.shop.pay(order);
	const run = await s.sync();
	expect(allProblems(run)).toEqual(['autoFulfilled']);
});

onShopify(
	'orders that something else saw through are not taken for automatic fulfilment',
	async (s) => {
		const orders = [await s.place(), await s.place(), await s.place()];
		await sendByOrderCreate(s, orders);
		clock.skip(HOUR);
		for (const order of orders) {
			s.move(order, 'forwarded');
			await s.shop.fulfilByHand(order);
		}
		const { done, attention } = await s.sync();
		expect([done, attention]).toEqual([[], []]);
	},
);

onBothShops('a line that is entered anew while it is packed changes nothing', async (s) => {
	const order = await s.sent();
	s.move(order, 'processing');
	await s.shop.addLine(order, s.mug, 2);
	await s.shop.setQuantity(order, s.mug, 0);
	const first = await s.sync();
	s.move(order, 'forwarded');
	const run = await s.sync();
	expect([[first, run].flatMap(allProblems), (await s.shop.view(order)).isFulfilled]).toEqual([
		[],
		true,
	]);
	expect(s.parcels(order)).toEqual([['forwarded', { [s.mug]: 2 }]]);
});

onWooCommerce('a goodwill refund after the parcel left does not keep the order open', async (s) => {
	const order = await s.sent({ [s.mug]: 2, [s.tee]: 1 });
	s.move(order, 'forwarded');
	await s.shop.refundAmount(order, s.shop.line(order, s.tee).price, s.tee);
	await s.sync();
	expect((await s.shop.view(order)).isFulfilled).toBe(true);
});

onAnyShop('Get does not announce a cancellation that Sync will not ask for', async (s) => {
	const order = await s.sent();
	await s.shop.changeAddress(order, { street: '9 New Rd' });
	const tell = { options: { onChange: 'tell' } };
	await s.sync(tell);
	const got = await s.node.get(order.number, tell);
	expect(got.done[0].state).toBe('needsAttention');
	const announcement = 'the next Sync asks 3PLGuys to cancel';
	expect(got.done[0].message).not.toContain(announcement);
	expect((await s.node.get(order.number)).done[0].message).toContain(announcement);
});

onAnyShop('Get knows that 3PLGuys refuses the order', async (s) => {
	const order = await s.place();
	s.sim.fail(/shopify\/orders/, { status: 400, body: { error: 'Address not served' } }, Infinity);
	await s.sync();
	clock.skip(DAY);
	await s.sync();
	const got = await s.node.get(order.number);
	expect(got.done[0].state).toBe('needsAttention');
	expect(got.done[0].message).toContain('3PLGuys has not taken it');
});

onShopify('a shop that ships from two places gets no alarm for five in a row', async (s) => {
	const runs = [];
	for (let round = 0; round < 2; round++) {
		await s.place();
		runs.push(await s.sync());
		for (let n = 0; n < 5; n++) await s.place(undefined, { from: { [s.mug]: 'store' } });
		runs.push(await s.sync());
	}
	expect(runs.flatMap(allProblems)).toEqual([]);
});

onShopify('a pickup at the warehouse is told once it is stuck', async (s) => {
	const order = await s.place(undefined, { isPickup: true });
	expect(problems(await s.sync(), order)).toEqual([]);
	clock.skip(4 * DAY);
	expect(problems(await s.sync(), order)).toEqual(['held']);
});

onBothShops('a pickup keeps its goods off sale, and lets the stock rise', async (s) => {
	const cap = await s.product('CAP', { stock: 5, inWarehouse: 50 });
	await s.place({ [cap]: 2 }, { isPickup: true });
	const run = await s.sync(BOTH);
	expect([await s.shop.sellable(cap), allProblems(run)]).toEqual([48, []]);
});
