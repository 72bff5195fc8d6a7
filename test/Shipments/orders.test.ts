import { derivedOrderId } from '../../nodes/shared/orders/orderNumbers';
import { addProducts, stockShop } from '../simulator/sampleData';
import { range } from '../support/random';
import { shopifyOrder, wooCommerceOrder } from '../support/shopOrders';
import { CONTINUE, RETRY, run, sentJson, sim } from '../support/world';
import { address, jsonLines, plainOrder, shipments } from './fixtures';

const INTAKE = /shopify\/orders/;
const create = (changes = {}, extras = {}) =>
	run('order.create', { ...plainOrder, ...changes }, extras);
const fromShop = (source, order, parameters = {}) =>
	run('order.create', { source, ...parameters }, { rows: [order] });
const quantity = (value) => ({ lines: { line: [{ sku: 'MUG-BLUE', quantity: value }] } });

beforeEach(() => {
	stockShop(sim.org);
});

describe('the same order never ships twice', () => {
	test('the derived ID is pinned for good', () => {
		expect(derivedOrderId('store-a', '1042')).toBe(8197598898464493);
		expect(derivedOrderId('Boutique É', '#Nº-7')).toBe(7846536341254003);
		expect(derivedOrderId('boutique e\u0301', 'Nº-7')).toBe(7846536341254003);
		expect(derivedOrderId('ab', 'c')).not.toBe(derivedOrderId('a', 'bc'));
	});

	test.each([
		'#1042',
		'001042',
		'1042.0',
		'1042,00',
		'1,042',
		'1.042',
		'1\u202f042',
		'1,042.00',
		'１０４２',
	])('a reference respelled as %j is the same order', async (reference) => {
		await create();
		expect((await create({ reference })).json).toMatchObject([{ outcome: 'duplicate' }]);
	});

	test('references that only look alike stay apart', () => {
		const references = [
			'1042',
			'1042.1',
			'1042.10',
			'1042-0',
			'10.42',
			'10420',
			'A01',
			'A1',
			'a1',
			'1',
			'1.000',
			'0',
		];
		expect(new Set(references.map((each) => derivedOrderId('a', each))).size).toBe(
			references.length,
		);
	});

	test('one request makes one shipment, with the reference in its note', async () => {
		const { json } = await create({ note: 'Fragile' });
		const orderId = derivedOrderId('store-a', '1042');
		expect(json).toEqual([
			{
				shipmentId: shipments()[0].id,
				outcome: 'created',
				duplicate: false,
				reference: '1042',
				channel: 'store-a',
				orderId,
			},
		]);
		expect(sentJson(/./)).toEqual([
			{
				id: orderId,
				order_number: orderId,
				shipping_address: {
					name: 'Zoë Müller',
					address1: '1 Main St',
					city: 'Boston',
					province_code: 'MA',
					zip: '02134',
				},
				line_items: [{ id: 1, sku: 'MUG-BLUE', quantity: 2 }],
				note: `Order 1042 (store-a)\nFragile\n[order 1042 | channel store-a | no ${orderId} | check 07f38c3c98]`,
			},
		]);
	});

	test.each([false, true])(
		'two stores are two shipments, a repeat is none (key is order_number: %s)',
		async (quirk) => {
			sim.quirks.duplicatesByOrderNumber = quirk;
			await create();
			await create({ channel: 'store-b' });
			const { json, hints } = await create({ reference: '={{ 1042 }}', channel: ' Store-A' });
			expect(json).toMatchObject([
				{ outcome: 'duplicate', duplicate: true, replyLost: false, reference: '1042' },
			]);
			expect(hints).toHaveLength(1);
			expect(shipments()).toHaveLength(2);
		},
	);

	test('a lost reply gives one shipment, and the output says so', async () => {
		sim.fail(INTAKE, { connection: 'drop', afterActing: true });
		expect((await create()).json).toMatchObject([{ outcome: 'duplicate', replyLost: true }]);
		expect(shipments()).toHaveLength(1);
	});

	test('Retry On Fail gives one shipment for each order', async () => {
		sim.onRequest = () =>
			sim.log.length >= 2 && sim.log.length <= 5 ? { status: 500, afterActing: true } : undefined;
		const { json } = await create(
			{ reference: '={{ $json.n }}' },
			{ rows: [{ n: 1 }, { n: 2 }], ...RETRY },
		);
		expect(json.map(({ outcome }) => outcome)).toEqual(['created', 'duplicate']);
		expect(shipments()).toHaveLength(2);
	});

	test.each([
		[{}, 'names no shipment'],
		['<html>', 'is not JSON'],
	])('the success %j is an error that says that repeating is safe', async (body, message) => {
		sim.fail(INTAKE, { status: 200, body });
		const { error } = await create();
		expect(error.message).toContain(message);
		expect(error.description).toContain('Sending this order again is safe');
	});

	test('1,000 orders are 1,000 requests, one at a time and in input order', async () => {
		sim.rateLimits.setPlan({ perMinuteLimits: false });
		await create({ reference: '={{ $json.n }}' }, { rows: range(1000).map((n) => ({ n })) });
		expect(sentJson(/./).map(({ note }) => note.split('\n')[0])).toEqual(
			range(1000).map((n) => `Order ${n} (store-a)`),
		);
		expect(sim.log.every(({ concurrent }) => concurrent === 1)).toBe(true);
	});
});

describe('Shopify', () => {
	test.each([
		['an object', {}],
		['text', { order: '={{ JSON.stringify($json) }}' }],
	])('an order as %s keeps its ID, and ships only what is left to ship', async (_, parameters) => {
		const { json } = await fromShop('shopify', shopifyOrder, parameters);
		expect(json).toMatchObject([
			{ outcome: 'created', reference: '#1042', orderId: shopifyOrder.id },
		]);
		expect(sentJson(INTAKE)).toEqual([
			{
				id: shopifyOrder.id,
				order_number: 1042,
				shipping_address: {
					name: 'Nathan Smith',
					address1: '1 Main St',
					city: 'Boston',
					province_code: 'MA',
					zip: '02134',
				},
				line_items: [{ id: 11, sku: 'MUG-BLUE', quantity: 2 }],
				note: expect.stringMatching(/^Leave at the door\n\[order #1042 /),
			},
		]);
	});

	test('what the shop has fulfilled already is left out', async () => {
		const line_items = [
			{ sku: 'TOTE', quantity: 1, fulfillment_status: 'fulfilled' },
			{
				sku: 'TEE-M',
				quantity: 5,
				current_quantity: 5,
				fulfillment_status: 'partial',
				fulfillable_quantity: 2,
			},
		];
		await fromShop('shopify', { ...shopifyOrder, line_items });
		expect(sentJson(INTAKE)[0].line_items).toEqual([{ id: 1, sku: 'TEE-M', quantity: 2 }]);
	});

	test('an order with nothing to ship sends nothing', async () => {
		const order = {
			...shopifyOrder,
			shipping_address: null,
			line_items: shopifyOrder.line_items.slice(1),
		};
		expect((await fromShop('shopify', order)).json).toMatchObject([{ outcome: 'nothingToShip' }]);
		expect(sim.log).toEqual([]);
	});

	test.each([
		[
			{ line_items: [{ title: 'Mug', sku: '', quantity: 1, requires_shipping: true }] },
			'SKU of line 1 is empty',
		],
		[{ shipping_address: null }, 'no shipping_address'],
		[
			{ shipping_address: { ...shopifyOrder.shipping_address, zip: '' } },
			'shipping_address.zip is empty',
		],
		[{ cancelled_at: '2026-03-04T10:00:00Z' }, 'is cancelled in the shop'],
		[{ id: '820982911946154508' }, "The order's id must be a whole number"],
		[{ order_number: undefined }, 'not a Shopify order'],
		[{ line_items: undefined }, 'not a Shopify order'],
	])('%j is refused', async (changes, message) => {
		expect((await fromShop('shopify', { ...shopifyOrder, ...changes })).error.message).toContain(
			message,
		);
		expect(sim.log).toEqual([]);
	});
});

describe('WooCommerce', () => {
	test('billing stands in for an empty shipping address, and the store is the channel', async () => {
		const shipping = { ...wooCommerceOrder.shipping, country: 'US', state: 'CA' };
		const { json } = await fromShop('wooCommerce', { ...wooCommerceOrder, shipping });
		expect(json).toMatchObject([
			{ channel: 'shop.example', orderId: derivedOrderId('shop.example', '1042') },
		]);
		expect(shipments()).toMatchObject([
			{
				address: { name: 'Nathan Smith', city: 'Austin', state: 'TX' },
				notes: expect.stringMatching(/^Order 1042 \(shop.example\)\nRing twice\n/),
			},
		]);
	});

	test('a shipping address wins, and SKUs can be left out', async () => {
		const shipping = {
			company: 'Acme',
			address_1: '2 Oak St',
			city: 'Reno',
			state: 'NV',
			postcode: '89501',
			country: 'US',
		};
		const line_items = [...wooCommerceOrder.line_items, { sku: 'EBOOK', quantity: 1 }];
		await fromShop(
			'wooCommerce',
			{ ...wooCommerceOrder, shipping, line_items },
			{ channel: 'b', options: { skipSkus: 'X, EBOOK' } },
		);
		expect(shipments()).toMatchObject([
			{ address: { name: 'Acme', city: 'Reno' }, items: [{ quantity: 1 }] },
		]);
	});

	test.each([
		[{ _links: undefined }, 'Channel is empty'],
		[{ status: 'failed' }, 'is failed in the shop'],
		[{ shipping: { city: 'Reno', first_name: 'A' } }, 'shipping.address_1 is empty'],
	])('%j is refused', async (changes, message) => {
		expect(
			(await fromShop('wooCommerce', { ...wooCommerceOrder, ...changes })).error.message,
		).toContain(message);
	});
});

describe('unknown SKUs', () => {
	const lines = (...skus) => jsonLines(JSON.stringify(skus.map((sku) => ({ sku, quantity: 1 }))));

	test.each([0, 1500])(
		'each is named, with its near match, among %i other products',
		async (others) => {
			addProducts(sim.org, others).forEach((product) =>
				sim.org.change(product, { createdAt: '2099-01-01T00:00:00Z' }),
			);
			const { error } = await create(lines('TOTE', 'mug-blue', 'TEE -M', 'GONE'));
			expect(error.message).toBe(
				'Order 1042: 3PLGuys has no product with the SKU "mug-blue" (did you mean "MUG-BLUE"?), "TEE -M" (did you mean "TEE-M"?), "GONE" [item 0]',
			);
			expect(shipments()).toEqual([]);
		},
	);

	test('a large order is checked against the catalogue, not SKU by SKU', async () => {
		const skus = addProducts(sim.org, 400).map(({ sku }) => sku);
		expect((await create(lines(...skus, 'GONE'))).error.message).toContain('"GONE"');
		expect(sim.log.length).toBeLessThan(20);
	});

	test('a SKU that is stored with padding can be ordered', async () => {
		sim.org.addProduct({ sku: 'PADDED ' });
		expect((await create(lines('PADDED '))).json).toMatchObject([{ outcome: 'created' }]);
	});
});

describe('rows that share a reference', () => {
	const fromRows = {
		...Object.fromEntries(Object.keys(address).map((field) => [field, `={{ $json.${field} }}`])),
		reference: '={{ $json.ref }}',
		lines: { line: [{ sku: '={{ $json.sku }}', quantity: '={{ $json.n }}' }] },
	};
	const combined = { ...fromRows, combineRows: true };
	const row = (ref, sku, changes = {}) => ({ ...address, ref, sku, n: 1, ...changes });

	test('are combined into one order, wherever they stand', async () => {
		const rows = [
			row(1, 'TOTE'),
			row(2, 'TOTE'),
			{ ref: '', sku: '' },
			{ ref: '1', sku: 'TEE-M', n: '2' },
			row('#1', 'TOTE', { state: 'massachusetts', zip: 2134 }),
		];
		const { output } = await create(combined, { rows });
		expect(output.map(({ pairedItem }) => pairedItem)).toEqual([{ item: 0 }, { item: 1 }]);
		expect(shipments().map(({ items }) => items.map((line) => line.quantity))).toEqual([
			[1, 2, 1],
			[1],
		]);
	});

	test.each([
		[
			'a bad quantity',
			row(1, 'TEE-M', { n: 'two' }),
			'Order 1: Quantity of line 1 is not a number: "two" (product "TEE-M") [item 1]',
		],
		[
			'another address',
			row(1, 'TEE-M', { city: 'Salem' }),
			'Order 1: City differs between the rows of one order: "Boston" and "Salem" [item 1]',
		],
		['a line without reference or address', { sku: 'TEE-M', n: 1 }, 'Reference is empty [item 1]'],
	])('%s in one row holds back that whole order, and no other', async (_, bad, message) => {
		const { json } = await create(combined, {
			rows: [row(1, 'TOTE'), bad, row(2, 'TOTE')],
			...CONTINUE,
		});
		expect(json.map((result) => result.error ?? result.reference)).toEqual([message, message, '2']);
		expect(shipments()).toHaveLength(1);
	});

	test.each([
		['differ', row(1, 'TEE-M'), 'Items 0, 1 share the reference "1"'],
		['include an invalid one', row(1, 'TEE-M', { n: 0 }), 'Quantity of line 1'],
	])('are all refused when they %s and are not combined', async (_, second, message) => {
		const { json } = await create(fromRows, { rows: [row(1, 'TOTE'), second], ...CONTINUE });
		expect(json).toEqual(Array(2).fill({ error: expect.stringContaining(message) }));
		expect(sim.log).toEqual([]);
	});

	test('equal ones are one order, and the repeat says that nothing was added', async () => {
		const { json } = await create(fromRows, { rows: [row(1, 'TOTE'), row(1, 'TOTE')] });
		expect(json[1].warning).toContain('Nothing was added');
	});

	test('a loop that splits them gives an error, not a duplicate', async () => {
		const { error } = await create(combined, { loop: [[row(1, 'TOTE')], [row(1, 'TEE-M')]] });
		expect(error.message).toContain('was sent earlier in this execution');
	});
});

describe('input as people supply it', () => {
	test.each([
		...['2', ' 2 ', '2.0', '\u00a02', '２'].map(quantity),
		{ state: 'massachusetts' },
		{ state: ' ma ' },
		{ zip: '={{ 2134 }}' },
		{ zip: '2134' },
		{ zip: '2134.0' },
		{ country: 'USA' },
		{ country: 'United States' },
		{ country: 'u.s.a.' },
		{ recipientName: ' Zoë\u00a0Müller\u00a0', reference: ' 1042 ' },
		{ company: '={{ null }}', address2: ' ', phone: '={{ $json.missing }}', note: '={{ null }}' },
		jsonLines(
			'\ufeff[{"SKU":\u00a0" MUG-BLUE ", "Quantity": "2"}, {}, null, {"sku": "", "quantity": null}]',
		),
		jsonLines('={{ [{ sku: "MUG-BLUE", quantity: 2 }] }}'),
		jsonLines('{"sku": "MUG-BLUE", "quantity": 2}'),
	])('%j gives the same order as clean input', async (changes) => {
		await create();
		expect((await create(changes)).error).toBeUndefined();
		const [clean, typed] = sentJson(INTAKE);
		expect(typed).toEqual(clean);
	});

	test.each([
		[
			{ recipientName: '山田 太郎', city: 'Сан-Хосе' },
			{ name: '山田 太郎', city: 'Сан-Хосе' },
		],
		[{ zip: '21341234' }, { zip: '02134-1234' }],
		[{ phone: '6175550100.0' }, { phone: '6175550100' }],
		[
			{ country: 'PR', state: '', zip: '901' },
			{ province_code: 'PR', zip: '00901' },
		],
		[
			{ country: 'ca', state: 'ON', zip: 'K1A 0B1', options: { allowInternational: true } },
			{ country_code: 'CA', province_code: 'ON', zip: 'K1A 0B1' },
		],
		[
			{ country: 'Canada', state: 'ON', zip: 'K1A 0B1', options: { allowInternational: true } },
			{ country: 'Canada' },
		],
	])('%j is sent as %j', async (changes, sent) => {
		await create(changes);
		expect(sentJson(INTAKE)[0].shipping_address).toMatchObject(sent);
	});

	test.each([
		...[0, -1, 1.5].map((value) => [
			`quantity ${value}`,
			quantity(value),
			`Quantity of line 1 must be a whole number of 1 or more, but is ${value}`,
		]),
		['quantity "1.000"', quantity('1.000'), 'Quantity of line 1 is ambiguous: "1.000"'],
		['quantity "two"', quantity('two'), 'Quantity of line 1 is not a number: "two"'],
		['no quantity', quantity('={{ $json.missing }}'), 'Quantity of line 1 is empty'],
		['no lines', { lines: {} }, 'Lines is empty'],
		['a number as JSON', jsonLines('5'), 'Lines (JSON) must be a JSON object or list'],
		['a bare SKU as a line', jsonLines('["TOTE"]'), 'The JSON for line 1 must be an object'],
		['a list of orders', { source: 'shopify', order: '[{}]' }, 'Order must be one JSON object'],
		['no timeout', { options: { timeoutSeconds: 0 } }, 'Timeout must be more than 0'],
		['broken JSON', jsonLines('[{'), 'Lines (JSON) is not valid JSON'],
		[
			'1,001 lines',
			jsonLines(JSON.stringify(Array(1001).fill({ sku: 'TOTE', quantity: 1 }))),
			'Lines has 1001 entries',
		],
		['over 10 MB', { note: '={{ "x".repeat(10000001) }}' }, 'The order is over the 10 MB'],
		[
			'a short ZIP in Texas',
			{ state: 'TX', zip: '2134' },
			'ZIP Code is not a ZIP code in TX: "2134"',
		],
		['a province', { state: 'Ontario' }, 'State is not a US state: "Ontario"'],
		['another country', { country: 'CA' }, 'Country is "CA", which is outside the US'],
		['an object as text', { city: '={{ ({ a: 1 }) }}' }, 'City must be text'],
		['an exponent', { reference: '5.91235E+12' }, 'Reference was shortened by a spreadsheet'],
		['a failed formula', { address1: '#N/A' }, "Address Line 1 holds a spreadsheet's error"],
		[
			'a placeholder',
			{ reference: 'undefined' },
			'Reference is "undefined", which stands for a missing',
		],
		['a number that lost digits', { reference: '={{ 2 ** 60 }}' }, 'Reference must be text'],
		[
			'a wrong encoding',
			{ recipientName: 'Zo\ufffd' },
			'Recipient Name has a character that was read in the wrong encoding',
		],
	])('%s is refused by field, item and cause', async (_, changes, message) => {
		const { error } = await create(changes);
		expect(error.message).toContain(message);
		expect(error.message).toContain('[item 0]');
		expect(sim.log).toEqual([]);
	});
});
