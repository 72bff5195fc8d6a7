import { derivedOrderId } from '../../nodes/shared/orders/orderNumbers';
import { clock } from '../support/clock';
import { CONTINUE, run, sentJson, sim, writes } from '../support/world';
import { jsonLines, plainOrder } from './fixtures';
import {
	assigned,
	graph,
	graphLine,
	offer,
	rest,
	restLine,
	shipped,
	stockCatalogue,
	woo,
	wooBundle,
	wooRefund,
} from './shopFixtures';

const INTAKE = /shopify\/orders/;
const lamp = (quantity, changes) => ({ line_items: [restLine(1, 'LAMP', quantity, changes)] });
const lampAnd = (sku, changes) =>
	rest({ line_items: [restLine(1, 'LAMP'), restLine(2, sku, 1, changes)] });
const addressed = (changes) =>
	rest({ shipping_address: { ...rest().shipping_address, ...changes } });
const refundOf = (quantity) => [{ refund_line_items: [{ line_item_id: 1, quantity }] }];
const threeLamps = [{ id: 1, sku: 'LAMP', quantity: 3 }];
const noCount = { current_quantity: undefined };

beforeEach(stockCatalogue);

test.each([
	['held', 'unpaid', 'a pending payment', rest({ financial_status: 'pending' })],
	['held', 'unpaid', 'an authorization', graph({ displayFinancialStatus: 'AUTHORIZED' })],
	['held', 'unpaid', 'a checkout draft', woo({ status: 'checkout-draft' })],
	['held', 'paymentUnknown', 'no payment state', graph({ displayFinancialStatus: undefined })],
	['held', 'onHold', 'an upsell window', rest(lamp(1, { fulfillable_quantity: 0 }))],
	['held', 'onHold', 'one pre-ordered line', lampAnd('DESK', { fulfillable_quantity: 0 })],
	['held', 'onHold', 'some held units', rest(lamp(3, { fulfillable_quantity: 1 }))],
	[
		'held',
		'onHold',
		'held units of a part-fulfilled line',
		rest({
			...lamp(5, { fulfillment_status: 'partial', fulfillable_quantity: 1 }),
			fulfillments: [{ status: 'success', line_items: [{ id: 1, quantity: 2 }] }],
		}),
	],
	['held', 'onHold', 'an order on hold', graph({ displayFulfillmentStatus: 'ON_HOLD' })],
	[
		'held',
		'onHold',
		'a held fulfillment order',
		assigned([70, 'LAMP', 1], [70, 'DESK', 1, { status: 'ON_HOLD' }]),
	],
	['held', 'onHold', 'the status on-hold', woo({ status: 'on-hold' })],
	[
		'held',
		'unitsUnknown',
		'a GraphQL refund without counts',
		graph({
			displayFinancialStatus: 'PARTIALLY_REFUNDED',
			lineItems: { nodes: [{ sku: 'LAMP', quantity: 3 }] },
		}),
	],
	['held', 'scheduled', 'a subscription', assigned([70, 'LAMP', 1, { status: 'SCHEDULED' }])],
	['held', 'notAssigned', 'no fulfillment orders', graph({ fulfillmentOrders: { nodes: [] } })],
	['held', 'risky', 'a fraud flag', graph({ risk: { recommendation: 'INVESTIGATE' } })],
	['held', 'unknownStatus', 'a custom status', woo({ status: 'ready-to-ship' })],
	['held', 'unitsUnknown', 'a refund without lines', woo({ refunds: [{ id: 9, total: '-6.00' }] })],
	['held', 'unitsUnknown', 'a refund of no known line', woo({ refunds: [wooRefund(7, 1)] })],
	[
		'held',
		'unitsUnknown',
		'a bundle refunded without its parts',
		woo({ line_items: wooBundle(), refunds: [wooRefund(1, 1)] }),
	],
	[
		'held',
		'unitsUnknown',
		'a part refund without counts',
		rest({
			financial_status: 'partially_refunded',
			...lamp(3, { ...noCount, fulfillable_quantity: undefined }),
		}),
	],
	[
		'skipped',
		'cancelled',
		'a cancellation',
		rest({ cancelled_at: '2026-11-03T00:00:00Z', financial_status: 'refunded' }),
	],
	['skipped', 'cancelled', 'the trash', woo({ status: 'trash' }), { extraStatuses: 'trash' }],
	['skipped', 'voided', 'an expired payment', rest({ financial_status: 'expired' })],
	['skipped', 'refunded', 'a whole refund', graph({ displayFinancialStatus: 'REFUNDED' })],
	['skipped', 'failed', 'a failed payment', woo({ status: 'failed' })],
	['skipped', 'finished', 'a completed order', woo({ status: 'completed' }), { attempt: 2 }],
	[
		'skipped',
		'finished',
		"another's fulfilment",
		rest({ fulfillment_status: 'fulfilled', ...lamp(1, { fulfillable_quantity: 0 }) }),
	],
	['skipped', 'archived', 'an archived order', graph({ closedAt: '2026-11-03T00:00:00Z' })],
	[
		'skipped',
		'test',
		'a test, whatever its address',
		{ ...addressed({ zip: 'none' }), test: true },
	],
	[
		'skipped',
		'test',
		'the test notification',
		rest({ id: 2 ** 60, test: true }),
		{ shipTestOrders: true },
	],
	[
		'skipped',
		'pickup',
		'no address',
		rest({ shipping_address: null, financial_status: 'pending' }),
	],
	[
		'skipped',
		'pickup',
		'a pickup method',
		assigned([70, 'LAMP', 1, { deliveryMethod: { methodType: 'PICK_UP' } }]),
	],
	[
		'skipped',
		'pickup',
		'a local pickup',
		woo({ shipping_lines: [{ method_id: 'pickup_location' }] }),
	],
	['skipped', 'tooOld', 'an older order', woo(), { createdAfter: '2026-11-02T09:00:01-05:00' }],
])('%s as %s, with a message and a hint: %s', async (outcome, reason, _, order, options = {}) => {
	const { json, hints } = await offer(order, options);
	expect(json).toMatchObject([
		{
			outcome,
			reason,
			duplicate: false,
			message: expect.stringMatching(/^Order #?\d+ .+ sent nothing\.$/),
		},
	]);
	expect(hints).toMatchObject([{ message: expect.stringContaining(outcome) }]);
	expect(writes()).toEqual([]);
});

test.each([
	['a wrapped order', { order: rest() }, {}, 'LAMP×1'],
	['a GraphQL reply', { data: { order: graph() } }, {}, 'LAMP×1'],
	[
		'cash on delivery',
		rest({ financial_status: 'pending' }),
		{ extraPaymentStates: ['pending'] },
		'LAMP×1',
	],
	[
		'a custom status',
		woo({ status: 'ready-to-ship' }),
		{ extraStatuses: 'x, wc-Ready to Ship' },
		'LAMP×1',
	],
	['a test order', rest({ test: true }), { shipTestOrders: true }, 'LAMP×1'],
	[
		'a risky order',
		graph({ risk: { recommendation: 'CANCEL' } }),
		{ shipRiskyOrders: true },
		'LAMP×1',
	],
	['an order from the start date', woo(), { createdAfter: '2026-11-02T09:00:00-05:00' }, 'LAMP×1'],
	['no shipping line', woo({ shipping_lines: [] }), {}, 'LAMP×1'],
	['equal SKUs', lampAnd('LAMP'), {}, 'LAMP×2'],
	['a refund in the counts', rest(lamp(3, { current_quantity: 1 })), {}, 'LAMP×1'],
	[
		'a refund in the refunds',
		rest({ ...lamp(3, { ...noCount, fulfillable_quantity: 1 }), refunds: refundOf(2) }),
		{},
		'LAMP×1',
	],
	[
		'a unit sent and then refunded',
		rest({
			...lamp(5, { current_quantity: 4, fulfillable_quantity: 3, fulfillment_status: 'partial' }),
			refunds: refundOf(1),
			fulfillments: [{ status: 'success', line_items: [{ id: 1, quantity: 2 }] }],
		}),
		{},
		'LAMP×3',
	],
	[
		'a part fulfilment',
		graph({
			lineItems: {
				nodes: [graphLine(1, 'LAMP', 5, { currentQuantity: 4, unfulfilledQuantity: 2 })],
			},
		}),
		{},
		'LAMP×2',
	],
	[
		'refunds with their lines',
		woo({ line_items: threeLamps, refunds: [wooRefund(1, 1), wooRefund(1, 1)] }),
		{},
		'LAMP×1',
	],
	[
		'a refund of money alone',
		woo({ line_items: threeLamps, refunds: [{ line_items: [] }] }),
		{},
		'LAMP×3',
	],
	[
		'a line of no units',
		woo({ line_items: [...threeLamps, { id: 2, sku: 'BULB', quantity: 0 }] }),
		{},
		'LAMP×3',
		['removed'],
	],
	[
		'another service',
		lampAnd('POSTER', { fulfillment_service: 'print', fulfillable_quantity: 0 }),
		{},
		'LAMP×1',
		['otherService'],
	],
	[
		'its own service',
		lampAnd('POSTER', { fulfillment_service: 'our-3pl' }),
		{ fulfillmentServices: 'Our-3PL' },
		'LAMP×1 POSTER×1',
	],
	['a line without a SKU', lampAnd(''), { leaveOutLinesWithoutSku: true }, 'LAMP×1', ['noSku']],
	['a bundle', woo({ line_items: wooBundle() }), {}, 'LAMP×1 BULB×2', ['shippedAsParts']],
	[
		'a bundle without a SKU',
		woo({ line_items: wooBundle('') }),
		{},
		'LAMP×1 BULB×2',
		['shippedAsParts'],
	],
	[
		'a stocked bundle',
		woo({ line_items: wooBundle() }),
		{ stockedBundles: 'KIT' },
		'KIT×1',
		['inStockedBundle', 'inStockedBundle'],
	],
	[
		'a stocked composite that holds a bundle',
		woo({
			line_items: [...wooBundle(), { id: 4, sku: 'DESK', quantity: 1, composite_children: [1] }],
		}),
		{ stockedBundles: 'DESK' },
		'DESK×1',
		Array(3).fill('inStockedBundle'),
	],
	[
		'a location',
		assigned([70, 'LAMP', 2], [71, 'DESK', 1, { status: 'ON_HOLD' }]),
		{ locationId: 'gid://shopify/Location/70' },
		'LAMP×2',
		['otherLocation'],
	],
	[
		'one open location',
		assigned([70, 'LAMP', 2], [71, 'DESK', 1, { status: 'CLOSED' }]),
		{},
		'LAMP×2',
		['removed'],
	],
	[
		'a line in no fulfillment order',
		{
			...assigned([70, 'LAMP', 1]),
			lineItems: { nodes: [graphLine(1, 'LAMP'), graphLine(2, 'POSTER')] },
		},
		{},
		'LAMP×1',
		['notAssigned'],
	],
])('%s ships what is owed, and lists the rest', async (_, order, options, goods, leftOut = []) => {
	const { json, error } = await offer(order, options);
	expect(error?.message).toBeUndefined();
	expect(shipped()).toEqual([goods]);
	expect(json[0].lines.map(({ sku, quantity }) => `${sku}×${quantity}`).join(' ')).toBe(goods);
	expect(json[0].leftOut.map(({ reason }) => reason)).toEqual(leftOut);
	expect(sim.log).toHaveLength(1);
});

test.each([
	[
		'a masked name',
		addressed({ name: 'B**** O**' }),
		'Order #2001: shipping_address.name is masked',
	],
	['a masked street', addressed({ address1: '** **** **' }), 'shipping_address.address1 is masked'],
	['a masked ZIP', addressed({ zip: '45***' }), 'shipping_address.zip is masked'],
	['a name cut to one star', addressed({ name: 'Buyer O*' }), 'is masked'],
	['an erased street', addressed({ address1: '[deleted]' }), 'is masked'],
	[
		'no SKU',
		lampAnd('', { name: 'Care guide' }),
		'Order #2001: SKU of line 2 is empty (product "Care guide")',
	],
	[
		'a bad count',
		woo({ line_items: [{ name: 'Oil', sku: 'A', quantity: 1.5 }] }),
		/^Order 501: Quantity of line 1 .+\(product "Oil"\)/,
	],
	['two locations', assigned([70, 'LAMP', 1], [71, 'DESK', 1]), 'several locations ("70", "71")'],
	[
		'a location that a webhook cannot tell',
		rest(),
		'does not say which location',
		{ locationId: '70' },
	],
	[
		'cut-off lines',
		graph({ lineItems: { ...graph().lineItems, pageInfo: { hasNextPage: true } } }),
		'lineItems is cut off',
	],
	[
		'cut-off fulfillment orders',
		graph({ fulfillmentOrders: { nodes: [], pageInfo: { hasNextPage: true } } }),
		'fulfillmentOrders is cut off',
	],
	[
		'cut-off lines of one',
		assigned([70, 'LAMP', 1, { lineItems: { nodes: [], pageInfo: { hasNextPage: true } } }]),
		'is cut off',
	],
	['a reply with errors', { data: { order: graph() }, errors: [{}] }, 'a reply with errors'],
	[
		'an address that was not asked for',
		graph({ shippingAddress: undefined }),
		'has no shippingAddress',
	],
	[
		'a hold window and no date',
		rest({ created_at: null }),
		'does not say when it was placed',
		{ holdMinutes: 5 },
	],
	[
		'a part pickup',
		woo({ shipping_lines: [{ method_id: 'local_pickup' }, { method_id: 'flat_rate' }] }),
		'A part is picked up',
	],
	['a resend without an attempt', woo(), 'needs an Attempt', { resendFulfilled: true }],
])('%s is refused', async (_, order, message, options = {}) => {
	expect((await offer(order, options)).error.message).toMatch(message);
	expect(sim.log).toEqual([]);
});

test.each([
	[{ province_code: 'MH', zip: '96960' }, { province_code: 'MH' }],
	[{ province_code: null, country_code: 'FM', zip: '96941' }, { province_code: 'FM' }],
	[{ province_code: null, country_code: 'Palau', zip: '96940' }, { province_code: 'PW' }],
	[
		{ address1: '40 Test Rd **BACK DOOR**', address2: 'Code *1234', company: 'E*Trade' },
		{ address2: 'Code *1234' },
	],
	[{ name: 'Buy\u0000er\u202e\tOne', phone: '937****100' }, { name: 'Buyer One' }],
])('the address %j is sent as %j, with no country and no masked phone', async (changes, sent) => {
	await offer(addressed(changes));
	const [{ shipping_address }] = sentJson(INTAKE);
	expect(shipping_address).toMatchObject(sent);
	expect(Object.keys(shipping_address).join()).not.toMatch(/country|phone/);
});

test('an order is held for its first minutes, and then ships with the upsell', async () => {
	const created_at = new Date(clock.now()).toISOString();
	clock.skip(29 * 60_000);
	expect((await offer(rest({ created_at }), { holdMinutes: 30 })).json).toMatchObject([
		{ reason: 'tooNew' },
	]);
	clock.skip(60_000);
	await offer({ ...lampAnd('BULB'), created_at }, { holdMinutes: 30 });
	expect(shipped()).toEqual(['LAMP×1 BULB×1']);
});

test('an order is the same by GraphQL, with nodes or edges, and by webhook', async () => {
	const edges = graph({ lineItems: { edges: [{ node: graphLine(1, 'LAMP') }] } });
	const results = [];
	for (const order of [edges, assigned([70, 'LAMP', 1]), rest()])
		results.push(...(await offer(order)).json);
	const same = { shopLines: [{ id: '1', sku: 'LAMP', quantity: 1 }], orderId: 6100000002001 };
	const duplicate = { ...same, outcome: 'duplicate', changed: false };
	expect(results).toMatchObject([{ ...same, outcome: 'created' }, duplicate, duplicate]);
});

test('a WooCommerce order is known by its ID, whatever becomes of its number', async () => {
	await offer(woo(), {}, { version: 1 });
	const { json } = await offer([woo({ number: '17' }), woo({ id: 9044, number: '17' })]);
	expect(json).toMatchObject([
		{ outcome: 'duplicate', orderId: derivedOrderId('shop.example', '501') },
		{ outcome: 'created', shopOrder: { channel: 'shop.example', reference: '17', id: '9044' } },
	]);
});

test('an order with no line for the warehouse says so', async () => {
	const { json, hints } = await offer(rest(lamp(1, { fulfillment_service: 'print' })));
	expect(json).toMatchObject([
		{
			outcome: 'nothingToShip',
			leftOut: [{ id: '1', sku: 'LAMP', quantity: 1, reason: 'otherService' }],
		},
	]);
	expect(hints).toMatchObject([{ message: expect.stringContaining('leftOut') }]);
});

describe('the SKU map', () => {
	const kit = [
		{ shopSku: 'lamp-old', sku: 'LAMP' },
		{ shopSku: 'KIT', sku: 'LAMP' },
		{ shopSku: 'KIT', sku: 'BULB', quantity: 2 },
	];
	const sheet = [
		...kit.map(({ shopSku, sku, quantity }) => ({
			row_number: 2,
			'Shop SKU': ` ${shopSku}`,
			SKU: sku,
			Quantity: `${quantity ?? ''}`,
		})),
		{ row_number: 5, 'Shop SKU': '', SKU: '' },
	];
	const order = rest({
		line_items: [restLine(1, 'lamp-old'), restLine(2, 'KIT', 2), restLine(3, 'DESK')],
	});

	test.each([
		['text', JSON.stringify(kit)],
		['rows of a sheet', "={{ $('Earlier').all().map((row) => row.json) }}"],
		['items', "={{ $('Earlier').all() }}"],
	])('as %s renames, expands and sums', async (_, skuMap) => {
		const { json } = await offer(order, { skuMap }, { earlier: sheet.map((json) => ({ json })) });
		expect(shipped()).toEqual(['LAMP×3 BULB×4 DESK×1']);
		expect(json[0].shopLines.map(({ sku }) => sku)).toEqual(['lamp-old', 'KIT', 'DESK']);
	});

	test('serves the Fields source, is applied once, and yields to SKUs to Leave Out', async () => {
		const skuMap = JSON.stringify([...kit, { shopSku: 'LAMP', sku: 'DESK' }]);
		const parameters = { ...plainOrder, ...jsonLines('{"sku": "KIT", "quantity": 1}') };
		const { json } = await run(
			'order.create',
			{ ...parameters, options: { skuMap, skipSkus: 'BULB' } },
			{ version: 2 },
		);
		expect(shipped()).toEqual(['LAMP×1']);
		expect(json[0].leftOut).toMatchObject([{ sku: 'BULB', quantity: 2, reason: 'skuLeftOut' }]);
	});

	test.each([
		[
			[...kit, { shopSku: 'KIT', sku: 'BULB', quantity: 3 }],
			'"KIT" is mapped to "BULB" more than once',
		],
		[
			[...kit, { shopSku: 'LAMP', sku: 'lamp-old' }],
			'contradicts itself: "lamp-old" → "LAMP" → "lamp-old"',
		],
		[[{ shopSku: 'KIT' }], 'sku of entry 1 in SKU Map is empty'],
		[[{ from: 'A', to: 'B' }], 'shopSku of entry 1 in SKU Map is empty'],
		[[{ ...kit[0], quantity: 0 }], 'quantity of entry 1 in SKU Map must be a whole number'],
	])('%j is refused', async (map, message) => {
		expect((await offer(order, { skuMap: JSON.stringify(map) })).error.message).toContain(message);
		expect(sim.log).toEqual([]);
	});
});

test('a dry run shows what would go, checks SKUs, knows a sent order, and writes nothing', async () => {
	await offer(rest({}, 1));
	sim.log = [];
	const orders = [
		rest({}, 1),
		rest({}, 2),
		rest({ line_items: [restLine(1, 'lamp')] }, 3),
		rest({ test: true }, 4),
	];
	const { json, hints } = await offer(orders, { dryRun: true }, CONTINUE);
	expect(json).toMatchObject([
		{ outcome: 'duplicate', changed: false },
		{
			outcome: 'ready',
			address: { name: 'Buyer One', address1: '40 Test Rd', state: 'OH', zip: '45402' },
			lines: [{ sku: 'LAMP', quantity: 1 }],
		},
		{ error: expect.stringMatching(/^Order #3: .+"lamp" \(did you mean "LAMP"\?\)/) },
		{ outcome: 'skipped' },
	]);
	expect(hints.map(({ message }) => message).join()).toContain('Dry Run is on');
	expect(writes()).toEqual([]);
});

describe('sending again on purpose', () => {
	test.each([false, true])('each attempt ships once (key is order_number: %s)', async (quirk) => {
		sim.quirks.duplicatesByOrderNumber = quirk;
		const results = [];
		for (const attempt of [1, 2, 2, 3, undefined])
			results.push(...(await offer(rest(), { attempt })).json);
		expect(results.map(({ outcome }) => outcome)).toEqual([
			'created',
			'created',
			'duplicate',
			'created',
			'duplicate',
		]);
		expect(shipped()).toHaveLength(3);
		// Pinned for good.
		expect(results[1]).toMatchObject({
			orderId: 8165888715677311,
			shopOrder: { id: '6100000002001', attempt: 2 },
		});
	});

	test.each([
		rest({
			fulfillment_status: 'fulfilled',
			closed_at: '2026-11-04',
			...lamp(3, { current_quantity: 2, fulfillable_quantity: 0, fulfillment_status: 'fulfilled' }),
		}),
		assigned([
			70,
			'LAMP',
			2,
			{
				status: 'CLOSED',
				lineItems: { nodes: [{ sku: 'LAMP', remainingQuantity: 0, totalQuantity: 2 }] },
			},
		]),
		woo({ status: 'completed', line_items: threeLamps, refunds: [wooRefund(1, 1)] }),
	])('a lost parcel is replaced, less what was refunded (%#)', async (order) => {
		await offer(order, { attempt: 2, resendFulfilled: true });
		expect(shipped()).toEqual(['LAMP×2']);
	});
});

test('one error lists the faults of all orders, and nothing is sent', async () => {
	const { error } = await offer([
		rest({}, 1),
		{ ...lampAnd(''), ...addressed({ city: '' }), line_items: lampAnd('').line_items },
		rest({ id: 'x' }, 3),
	]);
	expect(error.message.split('\n')).toEqual([
		'Nothing was sent, because of these faults:',
		'Order #2001: SKU of line 2 is empty',
		'Order #2001: shipping_address.city is empty [item 1]',
		'The order\'s id is not a number: "x" [item 2]',
	]);
	expect(sim.log).toEqual([]);
});
