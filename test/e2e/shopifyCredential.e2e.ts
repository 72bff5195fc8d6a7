// Only n8n itself runs a credential's test.

import { SCOPES, ShopifyStandIn } from '../shops/shopify';
import { useStack } from './useStack';

const stack = useStack();
let standIn: ShopifyStandIn;

beforeEach(async () => {
	standIn = await new ShopifyStandIn().start();
	await standIn.shop.addProduct('MUG');
	await standIn.shop.place({ MUG: 1 });
});
afterEach(async () => {
	await standIn.stop();
	expect(standIn.mistakes).toEqual([]);
});

async function tested(changes = {}) {
	const { type, data } = standIn.shop.credential;
	const saved = await stack.n8n.addCredential(type, 'Shopify', { ...data, ...changes });
	return await stack.n8n.testCredential(saved);
}

const without = (scope) => () => void (standIn.scopes = SCOPES.filter((each) => each !== scope));
const answering = (reply) => () => void (standIn.onRequest = () => reply);
const withToken = (prepare) => () => ({ ...prepare(), accessToken: standIn.login.fixedToken });
const page = (status, body) => ({ status, body, headers: { 'content-type': 'text/html' } });
const redirect = () => {
	standIn.onRequest = (_, { path }) =>
		path === '/elsewhere'
			? undefined
			: { status: 307, body: '', headers: { location: `${standIn.url}/elsewhere` } };
};

test('both kinds of login pass', async () => {
	expect(await tested()).toMatchObject({ status: 'OK' });
	const fixed = { clientId: '', clientSecret: '', accessToken: standIn.login.fixedToken };
	expect(await tested(fixed)).toMatchObject({ status: 'OK' });
	expect(standIn.log).toEqual(['other', 'readOrders', 'readOrders']);
});

test.each([
	['no app with this Client ID', () => ({ clientId: 'wrong' })],
	['did not accept the Client Secret', () => ({ clientSecret: 'wrong' })],
	['has no Client Secret', () => ({ clientSecret: '' })],
	['did not accept the Access Token', () => ({ accessToken: 'shpat_wrong' })],
	[
		'(shop_not_permitted). Open the Dev Dashboard',
		() => void (standIn.login.isShopPermitted = false),
	],
	['not installed', answering(page(400, '<title>400 - Oauth error app_not_installed</title>'))],
	['no shop at this Shop Address', answering(page(404, 'Store unavailable'))],
	['no shop at this Shop Address', withToken(answering(page(404, 'Store unavailable')))],
	['Something other than', withToken(answering(page(200, '<html>Welcome</html>')))],
	['is not followed', redirect],
	['is not followed', withToken(redirect)],
	['write_orders', without('write_orders')],
	['read_locations', without('read_locations')],
	['fulfillment_orders', without('write_merchant_managed_fulfillment_orders')],
	['protected customer data', () => void (standIn.customerData = 'withoutFields')],
	['protected customer data', () => void (standIn.customerData = 'denied')],
])('the test says "%s" (%#)', async (words, prepare) => {
	expect(await tested(prepare())).toEqual({
		status: 'Error',
		message: expect.stringContaining(words),
	});
});
