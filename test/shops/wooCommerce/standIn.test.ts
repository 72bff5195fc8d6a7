// The oddities that the stand-in must keep. Each was seen on WooCommerce 10.9.1.

import { WooCommerceStandIn } from '.';
import { Rest } from '../realWooCommerce/rest';

const HOUR = 3_600_000;

describe.each(['hpos', 'posts'])('with orders stored as %s', (storage) => {
	const isHpos = storage === 'hpos';
	let standIn: WooCommerceStandIn, rest: Rest, shop, order;
	const get = (path) => rest.call('GET', path);
	const count = async (query) => (await get(`orders?${query}`)).length;

	beforeEach(async () => {
		standIn = await new WooCommerceStandIn().start();
		standIn.store.storage = storage;
		({ shop } = standIn);
		rest = new Rest(shop.credential.data);
		await shop.addProduct('MUG', { stock: 10 });
		order = await shop.place({ MUG: 3 }, { address: { street: '5th & Main' } });
	});
	afterEach(async () => await standIn.stop());

	test('a time is shifted by a zone beside dates_are_gmt, and on HPOS by milliseconds', async () => {
		const at = (hours) => new Date(Date.now() + hours * HOUR).toISOString().slice(0, 19);
		expect(await count(`after=${at(-1)}Z`)).toBe(1);
		expect(await count(`after=${at(-1)}`)).toBe(0);
		expect(await count(`after=${at(1)}&dates_are_gmt=true`)).toBe(0);
		expect(await count(`after=${at(1)}Z&dates_are_gmt=true`)).toBe(1);
		expect(await count(`after=${at(-1)}.123Z`)).toBe(isHpos ? 0 : 1);
	});

	test('the trash is in no list unless asked for alone, and its orders complete', async () => {
		await shop.refund(order, { MUG: 1 });
		await shop.trash(order);
		const queries = [`include=${order.id}`, 'status=any,trash', 'status=trash'];
		expect(await Promise.all(queries.map(count))).toEqual([0, 0, 1]);

		const completed = await rest.call('PUT', `orders/${order.id}`, { status: 'completed' });
		expect(completed.refunds).toHaveLength(isHpos ? 1 : 0);
		expect(completed.meta_data.map(({ key }) => key)).toContain('_wp_trash_meta_status');
		expect(shop.stored(order).mails).toEqual(['completed']);
	});

	test('text is encoded, and a note loses backslashes and unknown tags', async () => {
		expect((await get(`orders/${order.id}`)).shipping.address_1).toBe('5th &amp; Main');
		const added = await rest.call('POST', `orders/${order.id}/notes`, { note: 'a\\b & <c><b>d' });
		expect(added.note).toBe('ab &amp; <b>d');
	});

	test('a batch takes nonsense, and a cancelled order that completes takes all its stock', async () => {
		await shop.refund(order, { MUG: 1 });
		const setStatus = (status) =>
			rest.call('POST', 'orders/batch', { update: [{ id: order.id, status }] });
		expect((await setStatus('nonsense')).update[0].status).toBe('pending');
		await shop.cancel(order);
		expect(await shop.sellable('MUG')).toBe(10);
		await setStatus('completed');
		expect(await shop.sellable('MUG')).toBe(7);
	});

	test('a variation shows its parent’s SKU and stock, and ignores a change of stock', async () => {
		await shop.addVariable('TEE', { small: { sku: '' } }, { stock: 5 });
		const [{ id, parent_id }] = await get('variations');
		const path = `products/${parent_id}/variations/${id}`;
		expect(await rest.call('PUT', path, { inventory_delta: 2 })).toMatchObject({
			sku: 'TEE',
			manage_stock: 'parent',
			stock_quantity: 5,
		});
	});
});
