import { offer, shipped, stockCatalogue, woo } from '../../Shipments/shopFixtures';
import { sentJson, writes } from '../../support/world';

beforeEach(stockCatalogue);

const line = (id, sku, quantity = 1, changes = {}) => ({
	id,
	name: `Item ${id}`,
	product_id: 100 + id,
	variation_id: 0,
	sku,
	quantity,
	total: `${quantity * 10}.00`,
	...changes,
});
const carrying = (value, id = 9, key = 'Items') => ({
	id,
	method_id: 'flat_rate',
	meta_data: [{ key, value }],
});
const lampAnd = (other, ...shippingLines) =>
	woo({
		line_items: [line(1, 'LAMP'), other],
		shipping_lines: shippingLines.length ? shippingLines : [carrying('Item 1 &times; 1')],
	});
const size = (id, sku) => line(id, sku, 1, { product_id: 50, variation_id: 50 + id });
const back = (lineId, quantity, total) => ({
	quantity: -quantity,
	total: `-${total}.00`,
	meta_data: [{ key: '_refunded_item_id', value: `${lineId}` }],
});
/** Three lamps and a bulb, at 10 each. */
const refunded = (...refunds) =>
	woo({
		line_items: [line(1, 'LAMP', 3), line(2, 'BULB')],
		refunds: refunds.map((refund) => ({ line_items: [], ...refund })),
	});

test.each([1, 2])('version %i puts text on the label as it was typed', async (version) => {
	const shipping = {
		...woo().shipping,
		last_name: 'O&#8217;Neil',
		company: 'R&D &#x26; Co &bogus; &#0;',
		address_1: '5th &amp; Main',
	};
	const order = woo({ shipping, customer_note: "Ring & wait, it's &lt;3, not &amp;lt;" });
	await offer(order, {}, { version });
	const [sent] = sentJson(/shopify\/orders/);
	expect(sent.shipping_address).toMatchObject({
		name: 'Buyer O’Neil',
		company: 'R&D & Co &bogus; &#0;',
		address1: '5th & Main',
	});
	expect(sent.note).toContain("Ring & wait, it's <3, not &lt;");
});

test.each([
	['gift wrap', lampAnd(line(2, ''))],
	['a download', lampAnd(line(2, 'EBOOK'))],
	['a shop in German', lampAnd(line(2, ''), carrying('Item 1 &times; 1', 9, 'Positionen'))],
	['a download that was deleted', lampAnd(line(2, null, 1, { product_id: 0 }))],
])('what the checkout did not pack is left out: %s', async (_, order) => {
	const { json } = await offer(order);
	expect(json).toMatchObject([{ leftOut: [{ id: '2', reason: 'noShipping' }] }]);
	expect(shipped()).toEqual(['LAMP×1']);
});

test.each([
	['added by staff', lampAnd(line(12, 'BULB'))],
	['under another name', lampAnd(line(2, 'BULB'), carrying('Item 1 &times; 1, Old &times; 1'))],
	['with stock taken', lampAnd(line(2, 'BULB', 1, { meta_data: [{ key: '_reduced_stock' }] }))],
	[
		'in a package that does not say',
		lampAnd(line(2, 'BULB'), carrying('Item 1 &times; 1'), { id: 10, method_id: 'freight' }),
	],
	[
		'with a comma and an ampersand in its name',
		lampAnd(
			line(2, 'BULB', 1, { name: 'Bulb, A & B' }),
			carrying('Item 1 &times; 1, Bulb, A &amp; B &times; 1'),
		),
	],
])('a line that may be goods ships: %s', async (_, order) => {
	await offer(order);
	expect(shipped()).toEqual(['LAMP×1 BULB×1']);
});

test('the parts of a bundle ship, though the checkout packed only the bundle', async () => {
	const line_items = [line(1, 'KIT'), line(2, 'BULB', 2, { bundled_by: 1 })];
	await offer(woo({ line_items, shipping_lines: [carrying('Item 1 &times; 1')] }));
	expect(shipped()).toEqual(['BULB×2']);
});

test('variations ship under SKUs of their own, also twice in one order', async () => {
	await offer(
		woo({ line_items: [size(1, 'LAMP'), size(2, 'BULB'), { ...size(1, 'LAMP'), id: 3 }] }),
	);
	expect(shipped()).toEqual(['LAMP×2 BULB×1']);
});

const gone = woo({ line_items: [line(1, 'LAMP'), line(2, null, 1, { product_id: 0 })] });

test.each([
	[
		'two sizes with one SKU',
		woo({ line_items: [size(1, 'LAMP'), size(2, 'LAMP')] }),
		'variation of line 2 has no SKU of its own',
		{},
	],
	['a deleted product', gone, /product of line 2 is no longer in the shop.+"Item 2"/, {}],
	[
		'a deleted product, which is not a line without a SKU',
		gone,
		'no longer in the shop',
		{ leaveOutLinesWithoutSku: true },
	],
])('%s is refused', async (_, order, message, options) => {
	expect((await offer(order, options)).error?.message).toMatch(message);
	expect(writes()).toEqual([]);
});

test.each([
	["a line's price with no quantity", refunded({ amount: '10', line_items: [back(2, 0, 10)] })],
	["one unit's price of three", refunded({ amount: '10', line_items: [back(1, 0, 10)] })],
	['the price of two for one unit', refunded({ amount: '20', line_items: [back(1, 1, 20)] })],
	['an amount that covers the goods', refunded({ amount: '40' })],
	['amounts that cover them together', refunded({ amount: '25' }, { total: '-15.00' })],
	[
		'an amount that covers what is left',
		refunded({ amount: '30', line_items: [back(1, 3, 30)] }, { amount: '10' }),
	],
])('money back for goods that are not, holds the order: %s', async (_, order) => {
	expect((await offer(order)).json).toMatchObject([{ outcome: 'held', reason: 'unitsUnknown' }]);
	expect(writes()).toEqual([]);
});

test.each([
	['a small amount', refunded({ amount: '10' })],
	['a discount on a line', refunded({ amount: '4', line_items: [back(2, 0, 4)] })],
	['dear shipping', refunded({ amount: '45', shipping_lines: [{ total: '-45.00' }] })],
])('a refund that is no return stops nothing: %s', async (_, order) => {
	await offer(order);
	expect(shipped()).toEqual(['LAMP×3 BULB×1']);
});

test('an order whose goods are all refunded is refunded, though it is still Processing', async () => {
	const order = refunded({ amount: '40', line_items: [back(1, 3, 30), back(2, 1, 10)] });
	expect((await offer(order)).json).toMatchObject([{ outcome: 'skipped', reason: 'refunded' }]);
	expect(writes()).toEqual([]);
});
