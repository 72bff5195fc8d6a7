import { stockShop } from '../simulator/sampleData';
import { byId, bySku, records, RETRY, run, sentJson, sim, writes } from '../support/world';

let shop;
beforeEach(() => {
	shop = stockShop(sim.org);
});

const upsert = {
	sku: '={{ $json.sku }}',
	name: '={{ $json.name }}',
	additionalFields: { description: '={{ $json.description }}' },
};

test('a product is created, deleted and restored', async () => {
	const [made] = await records('product.create', { sku: ' 1042\u00a0', name: 'Théière 急須' });
	expect(made).toMatchObject({ sku: '1042', name: 'Théière 急須' });
	expect(await records('product.delete', { productId: bySku(1042) })).toEqual([{ deleted: true }]);
	expect((await run('product.upsert', { sku: '1042', name: 'Again' })).error.description).toContain(
		'Restore',
	);
	expect(await records('product.restore', { productId: bySku('1042') })).toMatchObject([
		{ id: made.id },
	]);
	expect(sim.org.products.get(made.id).deleted).toBe(false);
});

test("a product in stock cannot be deleted, in the API's words", async () => {
	expect((await run('product.delete', { productId: bySku('TOTE') })).error.message).toContain(
		'while in stock',
	);
});

test('Create or Update goes by SKU, looks each up once, and writes only changes', async () => {
	const rows = [
		{ sku: 'NEW', name: 'New' },
		{ sku: 'NEW', name: 'Newer' },
		{ sku: 'MUG-BLUE', name: ' Blue mug ', description: null },
		{ sku: 'MUG-BLUE', name: 'Mug', description: '' },
		{ sku: 'MUG-BLUE', name: 'Mug' },
	];
	const outcomes = (await records('product.upsert', upsert, { rows })).map(
		({ outcome }) => outcome,
	);
	expect(outcomes).toEqual(['created', 'updated', 'unchanged', 'updated', 'unchanged']);
	expect(writes()).toHaveLength(3);
	expect(sim.requests(/^GET/)).toHaveLength(2);
	expect(shop.mug).toMatchObject({ name: 'Mug', description: 'Stoneware' });
});

test('a new product needs a name', async () => {
	expect((await run('product.upsert', { sku: 'NEW' })).error.message).toBe(
		'Name is empty [item 0]',
	);
});

test.each([
	[{ name: 'Mug' }, { name: 'Mug', description: 'Stoneware' }],
	[{ description: 'Two\r\nlines' }, { name: 'Blue mug', description: 'Two\nlines' }],
	[{ clearDescription: true }, { name: 'Blue mug', description: '' }],
])('updating with %j sends both fields', async (updateFields, sent) => {
	await records('product.update', { productId: byId(shop.mug.id), updateFields });
	expect(sentJson(/^PUT/)).toEqual([sent]);
});

test('one invalid item stops the run before the first write', async () => {
	const rows = [
		{ sku: 'A', name: 'A' },
		{ sku: '', name: 'B' },
	];
	expect((await run('product.create', upsert, { rows })).error.message).toBe(
		'SKU is empty [item 1]',
	);
	expect(sim.log).toEqual([]);
});

test('an error says how many writes went through before it', async () => {
	const rows = ['A', 'B', 'TOTE', 'C'].map((sku) => ({ sku, name: sku }));
	const { error } = await run('product.create', upsert, { rows });
	expect(error.message).toBe('A product with the SKU "TOTE" already exists [item 2]');
	expect(error.description).toContain('The 2 before this one went through');
});

const carton = {
	name: 'Case',
	productId: bySku('TOTE'),
	quantity: '12',
	length: ' 10,5 ',
	width: 8,
	height: 6,
	weight: '0.125',
};

test('a carton is created, renamed, deleted and restored', async () => {
	const [{ id }] = await records('carton.create', carton);
	expect(sentJson(/^POST/)).toEqual([
		{
			name: 'Case',
			contents: [{ productId: shop.tote.id, quantity: 12 }],
			dimensions: { length: 10.5, width: 8, height: 6, units: 'inches' },
			weight: { value: 0.125, units: 'pounds' },
		},
	]);
	expect(await records('carton.update', { cartonId: byId(id), name: 'Box' })).toMatchObject([
		{ name: 'Box' },
	]);
	expect(await records('carton.delete', { cartonId: byId(id) })).toEqual([{ deleted: true }]);
	expect(await records('carton.restore', { cartonId: byId(id) })).toMatchObject([
		{ id, name: 'Box' },
	]);
});

test('Retry On Fail does not repeat the writes that went through', async () => {
	const refusal = { status: 400 };
	sim.onRequest = () =>
		writes().length === 2 && sim.log.at(-1).signature.startsWith('POST') ? refusal : undefined;
	const made = await records(
		'carton.create',
		{ ...carton, name: '={{ $json.name }}' },
		{ rows: [{ name: 'A' }, { name: 'B' }], ...RETRY },
	);
	expect(made.map(({ name }) => name)).toEqual(['A', 'B']);
	expect(sim.org.cartons.size).toBe(4);
});

test('Retry On Fail does not swallow the same write in the next pass of a loop', async () => {
	const row = { n: 1 };
	await records('carton.create', carton, { loop: [[row], [row]], ...RETRY });
	expect(sim.org.cartons.size).toBe(4);
});
