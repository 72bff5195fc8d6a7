import { isStockPush, justBefore } from '../sync/battery/scene';
import { askedFor, s, woo } from './wooCommerceScene';

const STOCK = { jobs: ['stock'], options: { stockEveryMinutes: 0 } };
const push = (circumstances = {}) => s.sync(STOCK, circumstances);
const figures = (...skus) => Promise.all(skus.map((sku) => woo.shop.sellable(sku)));
const pushes = () => woo.log.filter((purpose) => purpose === 'pushStock');

describe.each([10.9, 10.2])('in WooCommerce %f', (version) => {
	test('variations with stock of their own are set beside simple products', async () => {
		woo.version = version;
		await woo.shop.addVariable('CAP', { 'CAP-S': { stock: 1 }, 'CAP-L': { stock: 50 } });
		await woo.shop.addVariable('HAT', { 'HAT-S': { stock: -2 } });
		await woo.shop.addProduct('LAMP', { stock: 3, status: 'draft' });
		const skus = ['CAP-S', 'CAP-L', 'HAT-S', 'LAMP'];
		skus.forEach((sku, index) => s.stockUp(sku, 10 + index));
		await push();
		expect(await figures(...skus)).toEqual([10, 11, 12, 13]);
		expect(askedFor(await push(), /variations\?/)).toHaveLength(version > 10.3 ? 1 : 3);
	});
});

test("variations on their product's stock set it if they are one product at 3PLGuys", async () => {
	await woo.shop.addVariable('MUG', { RED: {}, BLUE: {}, PDF: { isVirtual: true } }, { stock: 3 });
	s.stockUp('PLAIN', 40);
	const skuMap = JSON.stringify(['RED', 'BLUE'].map((shopSku) => ({ shopSku, sku: 'PLAIN' })));
	await s.sync({ ...STOCK, options: { ...STOCK.options, skuMap } });
	expect(await figures('MUG')).toEqual([40]);
});

test.each([
	["on their product's stock", { S: {}, L: {} }, { stock: 3 }, ['S', 'L'], 'one figure'],
	[
		"with their product's SKU",
		{ S: { sku: '', stock: 3 }, L: { sku: '', stock: 3 } },
		{},
		['CAP'],
		"only its product's SKU",
	],
])('sizes %s are told, and set only once sold out', async (_, sizes, parent, skus, why) => {
	await woo.shop.addVariable('CAP', sizes, parent);
	for (const sku of skus) s.stockUp(sku, 20);
	expect((await push()).attention).toContainEqual(
		expect.objectContaining({ problem: 'stockNotSet', message: expect.stringContaining(why) }),
	);
	expect(await figures('S', 'L')).toEqual([3, 3]);

	for (const sku of skus) s.stockUp(sku, 0);
	await push();
	expect(await figures('S', 'L')).toEqual([0, 0]);
});

test('a virtual product and one that is not counted are left alone', async () => {
	const seat = await s.product('SEAT', { stock: 5, isVirtual: true });
	await push();
	expect([await figures(seat, s.mug), pushes()]).toEqual([[5, null], []]);
});

test.each([
	['before the last look is left for the next run', ({ path }) => path.includes('include='), 3],
	['after it is kept', isStockPush, 98],
])('a sale %s', async (_, moment, figure) => {
	const cap = await s.product('CAP', { stock: 5 });
	await push(justBefore(moment, () => s.place({ [cap]: 2 })));
	expect(await figures(cap)).toEqual([figure]);
});

test('a write whose reply is lost is not made twice', async () => {
	const cap = await s.product('CAP', { stock: 5 });
	woo.onRequest = (purpose) => (purpose === 'pushStock' ? 'replyLost' : undefined);
	await s.node.sync(STOCK);
	expect([await figures(cap), pushes().length]).toEqual([[100], 1]);
});

test.each([
	['refuses', (sku) => woo.shop.deleteProduct(sku), 'refused the change'],
	[
		'takes and ignores',
		(sku) => (woo.store.onStockPush = (each) => each === sku && (woo.shop.product(sku).stock = 5)),
		'still shows 5',
	],
])('a figure that the shop %s is told, and the others are set', async (_, spoil, why) => {
	const [cap, hat] = [await s.product('CAP', { stock: 5 }), await s.product('HAT', { stock: 5 })];
	const run = await push(justBefore(isStockPush, () => spoil(cap)));
	expect(run.attention).toMatchObject([{ sku: cap, message: expect.stringContaining(why) }]);
	expect(run.done).toMatchObject([{ action: 'setStock', sku: hat, from: 5, to: 100 }]);
});

test('more products than a page or a batch holds are all set', async () => {
	const skus = [];
	while (skus.length < 120) skus.push(await s.product(`P${skus.length}`, { stock: 1 }));
	await push();
	expect(new Set(await figures(...skus))).toEqual(new Set([100]));
});

test.each(['products', 'variations'])(
	'nothing is set when the %s come back short',
	async (route) => {
		await woo.shop.addVariable('CAP', { 'CAP-S': { stock: 1 } });
		await s.product('HAT', { stock: 5 });
		const short = { status: 200, body: [{ id: 1 }], headers: { 'x-wp-total': '4' } };
		woo.onRequest = (_, { path }) => (path.endsWith(route) ? short : undefined);
		const { error, attention } = await s.node.sync(STOCK, { byHand: true });
		expect(error?.message ?? attention[0].message).toContain(`only a part of its list of ${route}`);
		expect(pushes()).toEqual([]);
	},
);
