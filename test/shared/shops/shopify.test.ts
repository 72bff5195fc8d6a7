// What happens only in Shopify, through the Shop node. The battery has what all shops share.

import { shopUrlOf } from '../../../nodes/shared/shops/shopify/api/address';
import { LOCATIONS, SCOPES, ShopifyStandIn } from '../../shops/shopify';
import { WRITES } from '../../shops/standIn';
import { graph, graphLine, offer, shipped } from '../../Shipments/shopFixtures';
import { LARGE_PLAN } from '../../simulator/rateLimits';
import { clock } from '../../support/clock';
import { byId, sim } from '../../support/world';
import { actions, DAY, HOUR, MINUTE, problems, Scene, toldOf } from '../sync/battery/scene';
import { allProblems } from '../sync/standIns';

const BOTH_JOBS = { jobs: ['orders', 'stock'], options: { stockEveryMinutes: 0 } };

let standIn: ShopifyStandIn;
let shop: ShopifyStandIn['shop'];
let scene: Scene;
let mug: string;
let tee: string;

beforeEach(async () => {
	clock.offsetMs = 0;
	standIn = await new ShopifyStandIn().start();
	shop = standIn.shop;
	scene = await new Scene(shop, sim).open();
	({ mug, tee } = scene);
});
afterEach(async () => {
	await standIn.stop();
	expect(standIn.mistakes).toEqual([]);
});

const marks = async (order) => (await shop.view(order)).marks;
const byHand = async (parameters = {}) => await scene.node.sync(parameters, { byHand: true });
const edit = (changes) => Object.assign(scene.node.shopCredential.data, changes);

async function leaves(order) {
	scene.move(order, 'forwarded');
	return await scene.sync();
}

async function placeMany(count, details = {}) {
	const orders = [];
	while (orders.length < count) orders.push(await scene.place({ [mug]: 1 }, details));
	return orders;
}

describe('what comes due later', () => {
	test('each box of a prepaid subscription ships when it is due, also after a refunded one', async () => {
		const againAt = [10, 20].map((days) => clock.now() + days * DAY);
		const order = await scene.sent({ [mug]: 1 }, { againAt });
		for (let box = 1; box <= 3; box++) {
			expect(allProblems(await leaves(order))).toEqual([]);
			if (box === 1) shop.orderOf(order).lineItems[0].removed += 1;
			await scene.sync();
			expect(scene.parcels(order)).toEqual(Array(box).fill(['forwarded', { [mug]: 1 }]));
			expect(await marks(order)).toEqual(Array(box).fill({ [mug]: 1 }));
			clock.skip(10 * DAY + MINUTE);
			await scene.sync();
		}
		expect(scene.shipments(order)).toHaveLength(3);
		expect(await shop.view(order)).toMatchObject({
			isFulfilled: true,
			staffSees: ['3plguys-shipped'],
		});
	});

	test('a pre-ordered line follows the rest once it is released', async () => {
		const order = await scene.sent({ [mug]: 1, [tee]: 2 }, { preOrder: [tee] });
		await leaves(order);
		expect(await shop.openWork(order)).toEqual(['ON_HOLD']);
		await shop.release(order);
		await scene.sync();
		await leaves(order);
		const goods = [{ [mug]: 1 }, { [tee]: 2 }];
		expect(scene.parcels(order)).toEqual(goods.map((units) => ['forwarded', units]));
		expect(await marks(order)).toEqual(goods);
	});

	test('an order from before the Start Date that was taken over is followed to its end', async () => {
		const details = { placedAt: clock.now() - DAY, preOrder: [tee] };
		const order = await scene.place({ [mug]: 1, [tee]: 1 }, details);
		const { id, createdAt, lineItems } = shop.orderOf(order);
		await offer(
			graph({
				...{ id, name: `#${order.number}`, createdAt: new Date(createdAt).toISOString() },
				shippingAddress: {
					...{ name: order.address.name, address1: '1 Main St', city: 'Salem' },
					...{ provinceCode: 'MA', zip: '01970', countryCodeV2: 'US' },
				},
				lineItems: { nodes: [graphLine(lineItems[0].id, mug)] },
			}),
		);
		for (const other of await placeMany(33)) await shop.fulfilByHand(other);
		expect(actions(await scene.sync(), order)).toEqual(['record']);
		await leaves(order);
		await shop.release(order);
		await scene.sync();
		await leaves(order);
		expect(await marks(order)).toEqual([{ [mug]: 1 }, { [tee]: 1 }]);
	});

	test.each(['mug', 'tee'])(
		'an exchange of a mug for a %s ships only the new line',
		async (name) => {
			const order = await scene.fulfilled({ [mug]: 2 });
			await shop.exchange(order, { [mug]: 1 }, { [scene[name]]: 1 });
			expect(allProblems(await scene.sync())).toEqual([]);
			await leaves(order);
			expect(scene.parcels(order).slice(1)).toEqual([['forwarded', { [scene[name]]: 1 }]]);
			expect(await marks(order)).toEqual([{ [mug]: 2 }, { [scene[name]]: 1 }]);
		},
	);
});

describe('locations', () => {
	test('a moved order is stopped, and goes again when it is moved back', async () => {
		const order = await scene.sent();
		await shop.move(order, 'store');
		expect(actions(await scene.sync(), order)).toEqual(['cancel']);
		scene.confirmCancellations();
		await scene.sync();
		expect((await shop.view(order)).staffSees).toEqual(['3plguys-stopped']);
		await shop.move(order, 'warehouse');
		await scene.sync();
		expect(scene.statuses(order)).toEqual(['cancelled', 'pending']);
	});

	test('of an order that is moved in part, the rest is sent anew and marked alone', async () => {
		const order = await scene.sent({ [mug]: 3 });
		await shop.move(order, 'store', { [mug]: 1 });
		await scene.sync();
		scene.confirmCancellations();
		await scene.sync();
		await leaves(order);
		expect(scene.parcels(order)).toEqual([
			['cancelled', { [mug]: 3 }],
			['forwarded', { [mug]: 2 }],
		]);
		expect(await marks(order)).toEqual([{ [mug]: 2 }]);
		expect(await shop.openWork(order)).toEqual(['OPEN']);
	});

	test('a split and a merge change nothing about the parcel', async () => {
		const order = await scene.sent({ [mug]: 3 });
		await shop.split(order, { [mug]: 1 });
		expect(await scene.sync()).toMatchObject({ done: [], attention: [] });
		await shop.merge(order);
		expect(await scene.sync()).toMatchObject({ done: [], attention: [] });
		await leaves(order);
		expect(await marks(order)).toEqual([{ [mug]: 3 }]);
	});

	test("another service's lines and orders are left to it, without a word", async () => {
		const from = { [tee]: 'service' };
		const theirs = await scene.place({ [tee]: 1 }, { from });
		const mixed = await scene.place({ [mug]: 1, [tee]: 1 }, { from });
		expect(allProblems(await scene.sync())).toEqual([]);
		await shop.fulfilSome(mixed, { [tee]: 1 });
		expect(await scene.sync()).toMatchObject({ done: [], attention: [] });
		await leaves(mixed);
		expect([scene.parcels(theirs), await marks(mixed)]).toEqual([[], [{ [mug]: 1 }]]);
		expect(scene.parcels(mixed)).toEqual([['forwarded', { [mug]: 1 }]]);
	});

	test.each([
		['otherLocation', { routesTo: 'store' }],
		['otherLocation', { routesTo: 'service' }],
		['autoFulfilled', { fulfilsAutomatically: true }],
	])('%s is told of a shop with %j', async (problem, setting) => {
		Object.assign(shop, setting);
		await placeMany(5);
		clock.skip(2 * HOUR);
		expect(allProblems(await scene.sync())).toEqual([problem]);
		expect(sim.org.shipments.size).toBe(0);
	});

	test('an order that was fulfilled automatically ships once that is cancelled, one packed by hand does not', async () => {
		const packed = await scene.place();
		clock.skip(5 * MINUTE);
		await shop.fulfilByHand(packed);
		shop.fulfilsAutomatically = true;
		const skipped = await scene.place();
		for (const order of [packed, skipped]) await shop.reopen(order);
		expect(problems(await scene.sync(), packed)).toEqual(['reopened']);
		expect([packed, skipped].map((order) => scene.statuses(order))).toEqual([[], ['pending']]);
		await shop.changeAddress(skipped, { street: '2 Oak St' });
		await scene.sync();
		scene.confirmCancellations();
		await scene.sync();
		await leaves(skipped);
		expect(await marks(skipped)).toEqual([{ [mug]: 2 }]);
	});

	test.each([
		['7', 'no location with the ID 7'],
		[String(LOCATIONS.service), '"Print on demand" belongs to a fulfilment app'],
	])('the location %s stops nothing and is named', async (id, words) => {
		const order = await scene.sent();
		for (const options of [{}, { orderId: order.id }]) {
			expect((await byHand({ locationId: byId(id), options })).error.message).toContain(words);
		}
		expect(scene.statuses(order)).toEqual(['pending']);
	});

	test('the editor lists the locations that can be chosen', async () => {
		expect(await scene.node.locations()).toMatchObject([
			{ name: '3PLGuys', value: String(LOCATIONS.warehouse) },
			{ name: 'Shop floor', value: String(LOCATIONS.store) },
		]);
	});
});

describe('waiting', () => {
	test.each([
		[[], ['nearlyHidden'], []],
		[['read_all_orders'], [], ['pending']],
	])('with %j, a pre-order that nears 60 days gives %j, and then %j', async (more, said, sent) => {
		standIn.scopes = [...SCOPES, ...more];
		const order = await scene.place({ [mug]: 1 }, { preOrder: [mug] });
		clock.skip(57 * DAY);
		const told = toldOf(await scene.sync(), order).filter(({ problem }) => problem !== 'held');
		const advice =
			'Give the app the scope read_all_orders, or see to the rest of this order by hand.';
		expect(told).toMatchObject(said.map((problem) => ({ problem, advice })));
		clock.skip(4 * DAY);
		await shop.release(order);
		await scene.sync();
		expect(scene.statuses(order)).toEqual(sent);
	});

	test('an order waits for its risk, and then ships or is told', async () => {
		shop.riskPendingMs = 5 * MINUTE;
		const [fine, risky] = [await scene.place(), await scene.place(undefined, { risk: 'HIGH' })];
		expect(await scene.sync()).toMatchObject({ done: [], attention: [] });
		clock.skip(6 * MINUTE);
		expect(problems(await scene.sync(), risky)).toEqual(['held']);
		expect([fine, risky].map((order) => scene.statuses(order))).toEqual([['pending'], []]);
	});

	test('a risk that stays pending is told, and stops no parcel that was sent', async () => {
		const sent = await scene.sent();
		const waiting = await scene.place(undefined, { risk: 'PENDING' });
		await shop.setRisk(sent, 'PENDING');
		clock.skip(4 * DAY);
		expect(problems(await scene.sync(), waiting)).toEqual(['held']);
		expect([sent, waiting].map((order) => scene.statuses(order))).toEqual([['pending'], []]);
	});

	test.each(['narrow', 'wide'])(
		'a lagging search that reads "unfulfilled" %s delays an order and doubles none',
		async (unfulfilledReading) => {
			Object.assign(standIn, { unfulfilledReading, searchLagMs: MINUTE });
			const later = async () => (clock.skip(2 * MINUTE), await scene.sync(), await scene.sync());
			const order = await scene.place({ [mug]: 1, [tee]: 1 }, { preOrder: [tee] });
			await scene.sync();
			expect(scene.statuses(order)).toEqual([]);
			await later();
			await leaves(order);
			await shop.release(order);
			await later();
			await shop.cancel(order);
			await scene.sync();
			expect(scene.parcels(order)).toEqual([
				['forwarded', { [mug]: 1 }],
				['pending_cancel', { [tee]: 1 }],
			]);
		},
	);

	test('Send Again reaches an order that is fulfilled and archived, and no longer new', async () => {
		const order = await scene.fulfilled();
		for (const other of await placeMany(33)) await shop.fulfilByHand(other);
		await scene.node.sendAgain(order.number);
		await scene.sync();
		expect(scene.statuses(order)).toEqual(['forwarded', 'pending']);
	});
});

describe('cost', () => {
	test.each(['fitted', 'documented'])('under the %s rule, all is sent and marked', async (rule) => {
		standIn.costRule = rule;
		sim.rateLimits.setPlan(LARGE_PLAN);
		const units = {};
		for (let line = 0; line < 25; line++) units[await scene.product(`PART-${line}`)] = 1;
		const orders = [await scene.place(units), ...(await placeMany(49))];
		await scene.sync();
		const sending = standIn.log.splice(0).length;
		for (const order of orders) scene.move(order, 'forwarded');
		clock.skip(MINUTE);
		await scene.sync();
		expect(await Promise.all(orders.map(marks))).toEqual([
			[units],
			...Array(49).fill([{ [mug]: 1 }]),
		]);
		if (rule === 'documented') return expect(standIn.refusals).toContain('MAX_COST_EXCEEDED');
		// A login, a look, four for each batch, and the big order's lines at each look at it.
		expect([sending, standIn.log.length, standIn.refusals]).toEqual([12, 11, []]);
	});

	test('THROTTLED is waited out for as long as Shopify says, within Max Wait', async () => {
		const order = await scene.place();
		standIn.bucket.restoreRate = 10;
		standIn.bucket.take(2000);
		const { error } = await byHand({ options: { maxWaitSeconds: 30 } });
		expect([error.message, clock.waits]).toEqual([expect.stringContaining('Max Wait'), []]);
		await scene.sync();
		expect(clock.waits[0] / 1000).toBeCloseTo(90, -1);
		expect(standIn.refusals).toEqual(['THROTTLED', 'THROTTLED']);
		expect(scene.statuses(order)).toEqual(['pending']);
	});

	test('a fulfilment that is throttled is sent again, as it was not carried out', async () => {
		const order = await scene.sent();
		standIn.onRequest = (purpose) => {
			if (purpose === 'fulfil' && standIn.refusals.length === 0) standIn.bucket.take(2000);
		};
		await leaves(order);
		expect([standIn.refusals, await marks(order)]).toEqual([['THROTTLED'], [{ [mug]: 2 }]]);
	});
});

describe('the login', () => {
	test.each([
		' My-Shop ',
		'my-shop.myshopify.com',
		'http://my-shop.myshopify.com/admin/orders?x=1',
		'admin.shopify.com/store/my-shop',
		'https://admin.shopify.com/store/my-shop/orders/1',
	])('%j is the address of my-shop', (shopUrl) => {
		expect(shopUrlOf({ shopUrl })).toBe('https://my-shop.myshopify.com');
	});

	test.each([
		'',
		'shop.example',
		'my-shop.myshopify.com.example',
		'https://my-shop.myshopify.com@shop.example',
		'http://127.0.0.1.example',
		'admin.shopify.com',
	])('%j is no address for a secret', (shopUrl) => {
		expect(() => shopUrlOf({ shopUrl })).toThrow('ends in myshopify.com');
	});

	const answering = (reply) => () => void (standIn.onRequest = () => reply);
	const fixed = (prepare) => () => (prepare(), edit({ accessToken: standIn.login.fixedToken }));
	const redirect = () =>
		answering({ status: 307, body: '', headers: { location: `${standIn.url}/on` } })();
	const without = (scope) => () => (standIn.scopes = SCOPES.filter((each) => each !== scope));
	const echo = (status) => () => {
		standIn.onRequest = (_, { headers, body }) => {
			const message = `Refused ${JSON.stringify(headers)} ${body}`;
			return { status, body: { errors: [{ message }] } };
		};
	};

	test.each([
		['no app with this Client ID', () => edit({ clientId: 'wrong' })],
		['did not accept the Client Secret', () => edit({ clientSecret: 'wrong' })],
		['has no Client ID', () => edit({ clientId: ' ' })],
		['did not accept the Access Token', () => edit({ accessToken: 'shpat_wrong' })],
		['another organization', () => (standIn.login.isShopPermitted = false)],
		[
			'not installed',
			answering({ status: 400, body: '<title>400 - Oauth error app_not_installed' }),
		],
		['no shop at this Shop Address', answering({ status: 404, body: 'Store unavailable' })],
		['frozen', fixed(answering({ status: 402, body: { errors: 'Unavailable Shop' } }))],
		['Something other than', fixed(answering({ status: 200, body: '<html>' }))],
		['is not followed', redirect],
		['is not followed', fixed(redirect)],
		['could not be reached', answering('down')],
		['did not accept the Client Secret', echo(400)],
		['[hidden]', fixed(echo(200))],
		['status 502', fixed(echo(502))],
		...SCOPES.map((scope) => [`lacks the scope ${scope}`, without(scope)]),
		[
			'scopes write_orders, write_merchant_managed_fulfillment_orders',
			() => (standIn.scopes = SCOPES.map((scope) => scope.replace(/^write_(?=.*orders)/, 'read_'))),
		],
		["read the customer's name", () => (standIn.customerData = 'denied')],
	])('a run fails with "%s", writes nothing and shows no secret (%#)', async (words, prepare) => {
		await scene.place();
		prepare();
		const run = await byHand({ ...BOTH_JOBS, dryRun: words.includes('inventory') });
		expect(run.error.message).toContain(words);
		expect(standIn.log.filter((purpose) => WRITES.includes(purpose))).toEqual([]);
		expect(sim.org.shipments.size).toBe(0);
		expect(JSON.stringify(run.execution)).not.toMatch(/shp(at|ss)_/);
	});

	test('a retired API version works on, and is named once a request is refused', async () => {
		standIn.servedVersion = '2028-01';
		await scene.sent();
		const errors = [{ message: 'No such field', extensions: { code: 'undefinedField' } }];
		answering({ status: 200, headers: { 'x-shopify-api-version': '2028-01' }, body: { errors } })();
		expect((await byHand()).error.message).toContain('retired the version 2026-10');
	});

	test('a token is kept from run to run, and renewed when it has expired', async () => {
		const order = await scene.sent();
		const { execution } = await scene.sync();
		expect(standIn.login.tokens.size).toBe(1);
		expect(JSON.stringify(execution)).not.toMatch(/shp(at|ss)_/);
		clock.skip(DAY);
		await leaves(order);
		expect([standIn.login.tokens.size, await marks(order)]).toEqual([2, [{ [mug]: 2 }]]);
	});

	test('after an edit of the credential, its token is used no more', async () => {
		await scene.sync();
		edit({ clientSecret: 'wrong' });
		expect((await byHand()).error.message).toContain('did not accept the Client Secret');

		const other = await new ShopifyStandIn().start();
		const tokens = [];
		other.onRequest = (_, { headers }) => void tokens.push(headers['x-shopify-access-token']);
		edit(other.shop.credential.data);
		await scene.sync().finally(async () => await other.stop());
		expect(tokens).toEqual([undefined, undefined, ...other.login.tokens.keys()]);
	});

	test('without protected customer data, orders are told, and none is stopped or dropped', async () => {
		const orders = [await scene.sent(), await scene.place()];
		const granted = standIn.customerData;
		standIn.customerData = 'withoutFields';
		const run = await scene.sync();
		expect(orders.map((order) => scene.statuses(order))).toEqual([['pending'], []]);
		expect(toldOf(run, orders[1])).toMatchObject([
			{ problem: 'unreadable', advice: expect.stringContaining('protected customer data') },
		]);
		standIn.customerData = granted;
		await scene.sync();
		expect(orders.map((order) => scene.statuses(order))).toEqual([['pending'], ['pending']]);
	});

	test('an order that Shopify fails to give is told, and neither stopped nor in the way', async () => {
		const [broken, next] = [await scene.sent(), await scene.place()];
		standIn.fieldFault = (id, field) =>
			id === broken.id && field === 'fulfillmentOrders' ? 'Internal error' : undefined;
		expect(problems(await scene.sync(), broken)).toEqual(['unreadable']);
		expect([broken, next].map((order) => scene.statuses(order))).toEqual([
			['pending'],
			['pending'],
		]);
	});
});

describe('stock', () => {
	test('reserved units stay off sale, and a bundle fails only itself', async () => {
		const cap = await scene.product('CAP', { stock: 10, inWarehouse: 20 });
		const set = await scene.product('SET', { stock: 3, isBundle: true });
		await shop.reserve(cap, 4);
		await scene.place({ [cap]: 1 });
		expect((await scene.sync(BOTH_JOBS)).attention).toMatchObject([
			{ problem: 'stockNotSet', sku: set },
		]);
		expect([await shop.sellable(cap), await shop.sellable(set)]).toEqual([15, 3]);
	});

	test('a figure goes below zero only as far as Shopify takes it, and then rests', async () => {
		const cap = await scene.product('CAP', { stock: 10, inWarehouse: 1 });
		await scene.place({ [cap]: 4 }, { isPaid: false });
		expect(allProblems(await scene.sync(BOTH_JOBS))).toEqual(['oversold']);
		expect(await shop.sellable(cap)).toBe(-3);
		expect((await scene.sync(BOTH_JOBS)).done).toEqual([]);

		// Nine are promised and one is there, but Shopify takes no less than minus the four it has sold.
		const items = [{ id: 'i', productId: sim.org.productBySku(cap).id, quantity: 5 }];
		sim.org.addShipment({ items });
		await scene.sync(BOTH_JOBS);
		expect(await shop.sellable(cap)).toBe(-4);
		expect((await scene.sync(BOTH_JOBS)).done).toEqual([]);
	});

	test('without the right to set stock, orders still go', async () => {
		standIn.scopes = SCOPES.filter((scope) => scope !== 'write_inventory');
		const order = await scene.place();
		expect((await scene.node.sync(BOTH_JOBS)).attention).toMatchObject([
			{ problem: 'stockFailed', message: expect.stringContaining('write_inventory') },
		]);
		expect(scene.statuses(order)).toEqual(['pending']);
	});
});

describe('Order → Create', () => {
	const lineItem = { id: 'gid://shopify/LineItem/1' };
	const part = (status, line) => ({
		status,
		lineItems: { nodes: [{ sku: mug, totalQuantity: 3, remainingQuantity: 0, lineItem, ...line }] },
	});
	const ordered = (currentQuantity, parts, changes = {}) =>
		graph({
			lineItems: { nodes: [{ ...lineItem, sku: mug, currentQuantity }] },
			fulfillmentOrders: { nodes: parts },
			...changes,
		});

	test.each([
		[
			'a cancelled fulfilment',
			3,
			() => ordered(3, [part('CLOSED'), part('OPEN', { remainingQuantity: 3 })]),
		],
		['a refund', 2, () => ordered(2, [part('CLOSED')])],
	])('after %s, a lost parcel is replaced by %d units', async (_, units, order) => {
		await offer(order(), { attempt: 2, resendFulfilled: true });
		expect(shipped()).toEqual([`${mug}×${units}`]);
	});

	test("a deleted variant's line goes by the SKU that was ordered", async () => {
		const line = { sku: null, remainingQuantity: 3, lineItem: { ...lineItem, sku: mug } };
		await offer(ordered(3, [part('OPEN', line)]));
		expect(shipped()).toEqual([`${mug}×3`]);
	});

	test('an order whose risk is pending is held', async () => {
		const risk = { recommendation: 'NONE', assessments: [{ riskLevel: 'PENDING' }] };
		const { json } = await offer(graph({ risk }));
		expect(json).toMatchObject([{ outcome: 'held', reason: 'riskPending' }]);
	});
});
