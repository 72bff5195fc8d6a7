import { addProducts, stockShop } from '../../simulator/sampleData';
import { searchList } from '../../support/engine';
import { range } from '../../support/random';
import { apiKey, byId, bySku, CONTINUE, ids, oAuth2, records, run, sim } from '../../support/world';

let shop;
beforeEach(() => {
	shop = stockShop(sim.org);
});

describe.each([
	['an API key', () => apiKey()],
	['OAuth2', () => oAuth2()],
])('every reading operation, with %s', (_, credential) => {
	test('gives its records', async () => {
		const { mug, mugCase } = shop;
		const shipment = sim.org.addShipment();
		const invoice = sim.org.addInvoice();
		const cases = [
			[
				'product.get',
				{ productId: byId(mug.id) },
				1,
				{ sku: 'MUG-BLUE', description: 'Stoneware' },
			],
			['product.get', { productId: bySku('MUG-BLUE') }, 1, { id: mug.id }],
			['product.getAll', {}, 3, { id: mug.id }],
			['product.getHistory', { productId: bySku('MUG-BLUE') }, 1, { action: 'created' }],
			['carton.get', { cartonId: byId(mugCase.id) }, 1, { name: mugCase.name }],
			['carton.getAll', {}, 2, { id: mugCase.id }],
			['carton.getHistory', { cartonId: byId(mugCase.id) }, 1, { action: 'created' }],
			['productStock.get', { productId: byId(mug.id) }, 1, { quantity: 540 }],
			['productStock.get', { productId: bySku('TOTE') }, 1, { quantity: 30 }],
			['productStock.getAll', {}, 3, { sku: 'TOTE', quantity: 30 }],
			['cartonStock.getAll', {}, 2, { id: mugCase.id, quantity: 540 }],
			['shipment.get', { shipmentId: byId(shipment.id) }, 1, { status: 'pending' }],
			['shipment.getAll', {}, 1, { id: shipment.id }],
			['warehouse.getAll', {}, 2, { name: 'East Warehouse' }],
			['invoice.get', { invoiceId: byId(invoice.id) }, 1, { totalAmount: 12345 }],
			['invoice.getAll', {}, 1, { id: invoice.id }],
			['notification.getAll', {}, 2, { resourceId: shipment.id }],
			['recommendation.getAll', {}, 1, { title: 'Restock TOTE' }],
			['organization.get', {}, 1, { name: 'Example Shop' }],
		];
		for (const [name, parameters, count, expected] of cases) {
			const found = await records(name, parameters, { credential: credential() });
			expect([name, found.length]).toEqual([name, count]);
			expect(found).toContainEqual(expect.objectContaining(expected));
		}
	});
});

describe('filters and sorting', () => {
	test.each([
		[
			'product.getAll',
			{ search: 'a&take=9 #ü', sku: 42, includeDeleted: 'true' },
			{ sortBy: 'sku', sortOrder: 'asc' },
			{
				search: 'a&take=9 #ü',
				sku: '42',
				includeDeleted: 'true',
				sortBy: 'sku',
				sortOrder: 'asc',
				take: '50',
			},
		],
		[
			'carton.getAll',
			{ search: 'mug', productId: byId('p1'), includeDeleted: true },
			{ sortBy: 'name' },
			{ search: 'mug', productId: 'p1', includeDeleted: 'true', sortBy: 'name', take: '50' },
		],
		[
			'productStock.getAll',
			{ updatedSince: '2026-03-04', includeDeleted: true },
			{},
			{ updatedSince: '2026-03-04T00:00:00.000Z', includeDeleted: 'true', take: '50' },
		],
		[
			'cartonStock.getAll',
			{ updatedSince: '2026-03-04T10:00:00Z' },
			{},
			{ updatedSince: '2026-03-04T10:00:00.000Z', take: '50' },
		],
		[
			'shipment.getAll',
			{ status: '={{ " Pending " }}', type: 'outbound-spd' },
			{},
			{ status: 'pending', type: 'outbound-spd', take: '50' },
		],
		[
			'invoice.getAll',
			{ status: 'paid', search: 'March' },
			{ sortBy: 'dueDate', sortOrder: 'asc' },
			{ status: 'paid', search: 'March', sortBy: 'dueDate', sortOrder: 'asc', take: '10' },
		],
		[
			'notification.getAll',
			{ type: 'system', severity: 'info' },
			{},
			{ type: 'system', severity: 'info', take: '10' },
		],
		[
			'carton.getAll',
			{ search: '={{ null }}', productId: byId(' '), includeDeleted: false },
			{},
			{ take: '50' },
		],
	])('%s sends %j', async (name, filters, sort, query) => {
		await records(name, { filters, sort });
		expect(sim.log.map((request) => request.query)).toEqual([{ ...query, skip: '0' }]);
	});

	test('cartons are filtered by the SKU of their product', async () => {
		expect(ids(await records('carton.getAll', { filters: { productId: bySku('TEE-M') } }))).toEqual(
			['tee-case'],
		);
	});

	test('a value that the API does not have is refused', async () => {
		const { error } = await run('shipment.getAll', { filters: { status: '={{ "shipped" }}' } });
		expect(error.message).toBe('Status cannot be "shipped" [item 0]');
		expect(error.description).toContain('forwarded');
	});
});

describe('items', () => {
	const get = { productId: bySku('={{ $json.sku }}') };
	const rows = [{ sku: 'TOTE' }, { sku: 'nope', order: 7 }, { sku: 'TEE-M' }];

	test('parameters are read for each item, and each record is paired with its item', async () => {
		const { output } = await run(
			'product.getAll',
			{ limit: '={{ $json.n }}' },
			{ rows: [{ n: 1 }, { n: '2' }] },
		);
		expect(output.map(({ pairedItem }) => pairedItem.item)).toEqual([0, 1, 1]);
	});

	test('a failure names its item', async () => {
		const { error } = await run('product.get', get, { rows });
		expect(error.message).toBe('3PLGuys has no product with the SKU "nope" [item 1]');
		expect(error.context.itemIndex).toBe(1);
	});

	test('continuing on failure keeps the others in order', async () => {
		const { json } = await run('product.get', get, { rows, ...CONTINUE });
		expect(json.map((record) => record.sku ?? record.error)).toEqual([
			'TOTE',
			expect.stringContaining('"nope"'),
			'TEE-M',
		]);
	});

	test('blank rows are passed over, unless there is nothing else', async () => {
		const blank = { sku: ' ', row_number: 3 };
		expect(await records('product.get', get, { rows: [blank, rows[0], {}] })).toHaveLength(1);
		expect((await run('product.get', get, { rows: [blank] })).error.message).toBe(
			'Product SKU is empty [item 0]',
		);
	});

	test("an error keeps its words when they contain one of n8n's system codes", async () => {
		const { error } = await run('product.get', { productId: bySku('SLEEPERMAT') });
		expect(error.message).toContain('"SLEEPERMAT"');
	});
});

describe('output', () => {
	test('invoices have decimal amounts beside the cents', async () => {
		sim.org.addInvoice({ futureField: 'kept' });
		expect(await records('invoice.getAll')).toMatchObject([
			{
				totalAmount: 12345,
				totalAmountDecimal: 123.45,
				futureField: 'kept',
				items: [{ unitCost: 4115, unitCostDecimal: 41.15, totalCostDecimal: 123.45 }],
			},
		]);
	});

	test('Simplify keeps the main fields', async () => {
		const [stock] = await records('productStock.get', { productId: bySku('TOTE'), simplify: true });
		expect(stock).toEqual({ id: shop.tote.id, sku: 'TOTE', name: 'Tote bag', quantity: 30 });
	});

	test.each([
		[{}, ['id', 'sku', 'name', 'quantity']],
		[{ output: 'selectedFields', outputFields: ['quantity'] }, ['id', 'quantity']],
		[
			{ output: 'raw' },
			['id', 'sku', 'name', 'quantity', 'warehouses', 'archived', 'createdAt', 'updatedAt'],
		],
	])('an AI tool with %j gets %j', async (choice, fields) => {
		const [stock] = await records(
			'productStock.get',
			{ productId: bySku('TOTE'), ...choice },
			{ asTool: true },
		);
		expect(Object.keys(stock)).toEqual(fields);
	});
});

describe('recommendations, whose shape is unknown', () => {
	test('records without an ID are all returned, equal ones included', async () => {
		sim.org.recommendations.push({ title: 'Restock TOTE' }, ...range(25).map((n) => ({ n })));
		expect(await records('recommendation.getAll', { returnAll: true })).toEqual(
			sim.org.recommendations,
		);
	});

	test('one object is one item', async () => {
		sim.quirks.recommendationsAsObject = true;
		expect(await records('recommendation.getAll')).toEqual([
			{ recommendations: [{ title: 'Restock TOTE' }] },
		]);
	});
});

describe('lists in the editor', () => {
	const search = (method, ...args) => searchList('threePlGuysInventory', method, apiKey(), ...args);

	test('products are searched by the API and paged', async () => {
		addProducts(sim.org, 60);
		const first = await search('searchProducts', 'sku-');
		const second = await search('searchProducts', 'sku-', first.paginationToken);
		expect(first.results[0].name).toBe('Product SKU-00000 (SKU-00000)');
		expect([first.results.length, second.results.length, second.paginationToken]).toEqual([
			50,
			10,
			undefined,
		]);
	});

	test('shipments and warehouses are searched past the first page, though the API has no search', async () => {
		range(120).forEach(() => sim.org.addShipment());
		const wanted = sim.org.addShipment({ notes: 'Order 1042' });
		sim.org.warehouses.unshift(...range(12).map((n) => ({ id: `w${n}`, name: `Depot ${n}` })));
		expect((await search('searchPickAndPack', 'order 1042')).results).toEqual([
			{ value: wanted.id, name: `${wanted.id} · Outbound Pick & Pack · Pending · Order 1042` },
		]);
		expect((await search('searchWarehouses', 'EAST')).results).toEqual([
			{ name: 'East Warehouse', value: 'wh-east' },
		]);
	});

	test('only the list for Restore has deleted records', async () => {
		sim.org.change(shop.mugCase, { deleted: true });
		expect((await search('searchCartons')).results).toHaveLength(1);
		expect((await search('searchAllCartons')).results).toHaveLength(2);
	});

	test('an error is shown, not hidden behind an empty list', async () => {
		const credential = apiKey(sim.auth.issueKey(['shipments']));
		await expect(
			searchList('threePlGuysShipments', 'searchWarehouses', credential),
		).rejects.toThrow('lacks the scope "locations"');
	});
});
