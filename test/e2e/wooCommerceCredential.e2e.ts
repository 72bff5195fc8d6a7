import { WooCommerceStandIn } from '../shops/wooCommerce';
import { useStack } from './useStack';

const stack = useStack();

let woo: WooCommerceStandIn;
beforeEach(async () => void (woo = await new WooCommerceStandIn().start()));
afterEach(async () => await woo.stop());

async function tested(changes = {}) {
	const { type, data } = woo.shop.credential;
	return await stack.n8n.testCredential(
		await stack.n8n.addCredential(type, 'Shop', { ...data, ...changes }),
	);
}

test('the test passes through a PHP notice, with the keys in either place', async () => {
	woo.printsNotice = true;
	expect(await tested({ shopUrl: ` ${woo.url}/wp-admin/ ` })).toMatchObject({ status: 'OK' });
	woo.stripsAuthorization = true;
	expect(await tested({ keysInQuery: true })).toMatchObject({ status: 'OK' });
	expect(woo.mistakes).toEqual([]);
});

test.each([
	['must begin with https://', () => ({ shopUrl: 'ftp://127.0.0.1' })],
	['answered with a web page', () => ({ shopUrl: `${woo.url}/blog` })],
	['the connection was refused', () => woo.stop()],
	['does not know the Consumer Key', () => ({ consumerKey: 'ck_other' })],
	['Consumer Secret is wrong', () => ({ consumerSecret: 'cs_other' })],
	['may read but not write', () => void (woo.key.permission = 'read')],
	['may write but not read', () => void (woo.key.permission = 'write')],
	['may not manage the shop', () => void (woo.key.isManager = false)],
	['Turn on Send Keys in the Address', () => void (woo.stripsAuthorization = true)],
	['permalinks are Plain', () => void (woo.plainPermalinks = 'homePage')],
])('the test says: %s', async (cause, mistake) => {
	const result = await tested(await mistake());
	expect(result).toEqual({ status: 'Error', message: expect.stringContaining(cause) });
});
