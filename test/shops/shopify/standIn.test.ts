// The tests that lean on the stand-in prove only as much as it is strict.

import { request } from 'undici';

import { clock } from '../../support/clock';
import { LOCATIONS, SCOPES, ShopifyStandIn } from '.';
import { gid } from './model';

const DAY = 86_400_000;
const WAREHOUSE = gid('Location', LOCATIONS.warehouse);

let standIn: ShopifyStandIn;
let shop: ShopifyStandIn['shop'];

beforeEach(async () => {
	standIn = await new ShopifyStandIn().start();
	shop = standIn.shop;
	await shop.addProduct('MUG', { stock: 10 });
	await shop.addProduct('TEE', { stock: 10 });
});
afterEach(async () => await standIn.stop());

async function post(path, body, headers = {}) {
	const reply = await request(`${standIn.url}/admin/${path}`, {
		method: 'POST',
		headers: { 'content-type': 'application/json', accept: 'application/json', ...headers },
		body: JSON.stringify(body),
	});
	return { status: reply.statusCode, ...(await reply.body.json()) };
}

const ask = (query, variables = {}, token = standIn.login.fixedToken) =>
	post('api/2026-10/graphql.json', { query, variables }, { 'x-shopify-access-token': token });

const read = async ({ id }, fields) =>
	(await ask(`{ order(id: "${gid('Order', id)}") { ${fields} } }`)).data.order;

async function found(search) {
	const query = 'query ($search: String) { orders(first: 9, query: $search) { nodes { number } } }';
	const { data, errors } = await ask(query, { search });
	return errors?.[0].message ?? data.orders.nodes.map(({ number }) => number - 1000);
}

const partsOf = async (order, filter = '') =>
	(
		await read(
			order,
			`fulfillmentOrders(first: 9 ${filter}) { nodes { id status
				lineItems(first: 9) { nodes { sku totalQuantity remainingQuantity } } } }`,
		)
	).fulfillmentOrders.nodes;

const summary = async (order, filter?) =>
	(await partsOf(order, filter)).map(({ status, lineItems }) =>
		[
			status,
			...lineItems.nodes.map(
				(line) => `${line.sku} ${line.remainingQuantity}/${line.totalQuantity}`,
			),
		].join(' '),
	);

async function setStock(key, ...entries) {
	const quantities = entries.map(([sku, quantity, changeFromQuantity]) => ({
		inventoryItemId: gid('InventoryItem', shop.variantOf(sku).id),
		...{ locationId: WAREHOUSE, quantity, changeFromQuantity },
	}));
	const { data, errors } = await ask(
		`mutation ($quantities: [InventoryQuantityInput!]!) {
			inventorySetQuantities(input: { name: "available", reason: "correction", quantities: $quantities })
			${key && `@idempotent(key: "${key}")`} { userErrors { code field } } }`,
		{ quantities },
	);
	return errors?.[0].message ?? data.inventorySetQuantities.userErrors;
}

test('only the app logs in, to a shop of its own, and for a day', async () => {
	const { clientId: client_id, clientSecret: client_secret } = standIn.login;
	const logIn = (more = {}) =>
		post('oauth/access_token', {
			grant_type: 'client_credentials',
			client_id,
			client_secret,
			...more,
		});
	expect(await logIn({ client_id: 'wrong' })).toMatchObject({ status: 400 });
	expect(await logIn({ client_secret: 'wrong' })).toMatchObject({ status: 400 });
	const { access_token } = await logIn();
	expect(await ask('{ shop { name } }', {}, access_token)).toMatchObject({ status: 200 });
	clock.skip(DAY);
	expect(await ask('{ shop { name } }', {}, access_token)).toMatchObject({ status: 401 });
	standIn.login.isShopPermitted = false;
	expect(await logIn()).toMatchObject({ status: 400, error: 'shop_not_permitted' });
});

test.each([
	['{ orders(first: 1) { nodes { orderNumber } } }', 'Cannot query field'],
	['{ orders(limit: 1) { nodes { id } } }', 'Unknown argument'],
	['{ orders(first: 251) { nodes { id } } }', 'You must provide first'],
	['{ orders(first: 1) { nodes { email } } }', 'The stand-in has no Order.email'],
	['{ orders(first: 1, query: "state:open") { nodes { id } } }', 'search term'],
	['{ orders(first: 1, query: "(status:open") { nodes { id } } }', 'bracket'],
	['{ order(id: "1") { id } }', 'Invalid global id'],
])('%s is a mistake, and fails with HTTP 200', async (query, words) => {
	await shop.place({ MUG: 1 });
	const message = expect.stringContaining(words);
	expect(await ask(query)).toMatchObject({ status: 200, errors: [{ message }] });
	expect(standIn.mistakes).toEqual([message]);
});

test('a query costs by either rule, fragments included, and an empty bucket throttles', async () => {
	const query = `{ orders(first: 250) { nodes { ...Lines } pageInfo { hasNextPage } } }
		fragment Lines on Order { lines: lineItems(first: 20) { edges { node { sku } } } }`;
	expect((await ask(query)).extensions.cost).toMatchObject({
		requestedQueryCost: 2 + 11 * (1 + 2 + 5),
		actualQueryCost: 2,
	});
	const ids = JSON.stringify([1, 2, 3].map((id) => gid('Order', id)));
	const costByIds = async () =>
		(await ask(`{ nodes(ids: ${ids}) { id } }`)).extensions.cost.requestedQueryCost;
	expect(await costByIds()).toBe(1);
	standIn.bucket.take(2000);
	standIn.bucket.restoreRate = 1;
	await ask(query);
	standIn.costRule = 'documented';
	expect((await ask(query)).errors[0].extensions.cost).toBe(2 + 250 * (1 + 2 + 20));
	expect(standIn.refusals).toEqual(['THROTTLED', 'MAX_COST_EXCEEDED']);
	expect(await costByIds()).toBe(3);
});

test('scopes, customer data and the 60 days limit what is shown', async () => {
	const old = await shop.place({ MUG: 1 }, { placedAt: Date.now() - 61 * DAY });
	const young = await shop.place({ MUG: 1 });
	const ids = [old, young].map(({ id }) => gid('Order', id));
	const both = () =>
		ask('query ($ids: [ID!]!) { nodes(ids: $ids) { ... on Order { shippingAddress { zip } } } }', {
			ids,
		});
	expect((await both()).data.nodes).toEqual([null, { shippingAddress: { zip: '01970' } }]);
	expect(await found('')).toEqual([2]);
	standIn.scopes = [...SCOPES, 'read_all_orders'];
	expect(await found('')).toEqual([1, 2]);
	standIn.customerData = 'withoutFields';
	expect((await both()).data.nodes[1]).toEqual({ shippingAddress: { zip: null } });
	standIn.scopes = ['read_locations'];
	expect((await both()).errors).toMatchObject([{ extensions: { code: 'ACCESS_DENIED' } }]);
	expect(standIn.mistakes).toEqual([]);
});

test('the search reads its syntax, and lags', async () => {
	await shop.place({ MUG: 1 });
	await shop.hold(await shop.place({ MUG: 1 }));
	await shop.cancel(await shop.place({ MUG: 1 }));
	await shop.fulfilByHand(await shop.place({ MUG: 1 }, { name: '#1001' }));
	expect(await found('status:open fulfillment_status:unfulfilled')).toEqual([1]);
	standIn.unfulfilledReading = 'wide';
	expect(await found('status:open AND fulfillment_status:unfulfilled')).toEqual([1, 2]);
	expect(await found('name:"#1001"')).toEqual([1, 4]);
	expect(await found('name:1003 OR name:1002 AND status:open')).toEqual([2]);
	expect(await found("financial_status:refunded OR (NOT name:'1001' -status:closed)")).toEqual([
		2, 3,
	]);
	expect(await found('created_at:>2020-01-01T00:00:00Z')).toContain('search term');

	clock.skip(60_000);
	standIn.searchLagMs = 60_000;
	await shop.place({ MUG: 1 });
	expect(await found("status:open created_at:>'2020-01-01T00:00:00Z'")).toEqual([1, 2]);
	clock.skip(60_000);
	expect(await found('status:open')).toEqual([1, 2, 5]);
});

test('a hold moves no date, and a held order cannot be fulfilled', async () => {
	const order = await shop.place({ MUG: 1 });
	const before = await read(order, 'updatedAt');
	clock.skip(60_000);
	await shop.hold(order);
	expect(await read(order, 'updatedAt')).toEqual(before);
	const fulfil = `mutation { fulfillmentCreate(fulfillment: { lineItemsByFulfillmentOrder:
		[{ fulfillmentOrderId: "${(await partsOf(order))[0].id}" }] }) { userErrors { message } } }`;
	const refused = async () => (await ask(fulfil)).data.fulfillmentCreate.userErrors.length > 0;
	expect(await refused()).toBe(true);
	await shop.release(order);
	expect([await refused(), await refused()]).toEqual([false, true]);
	expect(await shop.view(order)).toMatchObject({ isFulfilled: true, marks: [{ MUG: 1 }] });
	expect(await read(order, 'closed')).toEqual({ closed: true });
});

test('fulfillment orders split, merge, open again and come due, and the stock follows', async () => {
	const order = await shop.place({ MUG: 3, TEE: 1 });
	await shop.split(order, { MUG: 1, TEE: 1 });
	expect(await summary(order)).toEqual(['OPEN MUG 2/2', 'OPEN MUG 1/1 TEE 1/1']);
	await shop.merge(order);
	expect(await summary(order)).toHaveLength(3);
	await shop.fulfilByHand(order);
	await shop.reopen(order);
	expect(await summary(order, 'displayable: true')).toEqual([
		'CLOSED MUG 0/3 TEE 0/1',
		'OPEN MUG 3/3 TEE 1/1',
	]);
	await shop.move(order, 'store', { MUG: 1 });
	expect(shop.variantOf('MUG').levels.warehouse).toMatchObject({ available: 8, committed: 2 });

	const prepaid = await shop.place({ TEE: 2 }, { againAt: [Date.now() + DAY] });
	expect(await summary(prepaid)).toEqual(['OPEN TEE 2/2', 'SCHEDULED TEE 2/2']);
	expect(await shop.sellable('TEE')).toBe(7);
	clock.skip(DAY);
	expect(await summary(prepaid)).toEqual(['OPEN TEE 2/2', 'OPEN TEE 2/2']);
	expect(await shop.sellable('TEE')).toBe(5);
	expect(await summary(await shop.place({ TEE: 1 }, { from: { TEE: 'service' } }))).toEqual([]);
});

test('metafields are set all or not at all, against their digests', async () => {
	const [first, second] = [await shop.place({ MUG: 1 }), await shop.place({ MUG: 1 })];
	const set = async (...entries) => {
		const metafields = entries.map(([{ id }, compareDigest]) => ({
			...{ ownerId: gid('Order', id), namespace: 'threeplguys', key: 'record', compareDigest },
			...{ type: 'json', value: '{ "b": "<", "a": 1 }' },
		}));
		const query = `mutation ($metafields: [MetafieldsSetInput!]!) { metafieldsSet(metafields: $metafields)
			{ metafields { compareDigest } userErrors { code field } } }`;
		return (await ask(query, { metafields })).data.metafieldsSet;
	};
	const [{ compareDigest }] = (await set([first, null])).metafields;
	expect((await shop.view(first)).record).toBe('{"a":1,"b":"\\u003c"}');
	expect((await set([second, null], [first, null])).userErrors).toEqual([
		{ code: 'STALE_OBJECT', field: ['metafields', '1'] },
	]);
	expect((await set(...Array(26).fill([second]))).userErrors).toHaveLength(1);
	expect((await shop.view(second)).record).toBeUndefined();
	expect((await set([first, 'other'])).userErrors).toMatchObject([{ code: 'STALE_OBJECT' }]);
	expect((await set([first, compareDigest])).userErrors).toEqual([]);
});

test('a stock push needs a key and the old figure, and one bad item fails it all', async () => {
	await shop.addProduct('SET', { stock: 1, isBundle: true });
	expect(await setStock('', ['MUG', 3, 10])).toContain('@idempotent');
	expect(await setStock('a', ['MUG', 3])).toContain('changeFromQuantity');
	expect(await setStock('b', ['MUG', 3, 9])).toMatchObject([
		{ code: 'CHANGE_FROM_QUANTITY_STALE' },
	]);
	expect(await setStock('c', ['MUG', 3, 10], ['SET', 3, 1])).toEqual([
		{ code: 'NON_MUTABLE_INVENTORY_ITEM', field: ['input', 'quantities', '1', 'inventoryItemId'] },
	]);
	expect(await setStock('d', ['MUG', 3, 10])).toEqual([]);
	await shop.place({ MUG: 1 });
	expect(await setStock('d', ['MUG', 3, 10])).toEqual([]);
	expect(await setStock('d', ['MUG', 4, 2])).toHaveLength(1);
	expect(await shop.sellable('MUG')).toBe(2);
});
