import { WooCommerceStandIn } from '../../shops/wooCommerce';
import { credentialTypes } from '../../support/packageClasses';
import { sim, writes } from '../../support/world';
import { s, woo } from './wooCommerceScene';

const enter = (changes) => void Object.assign(s.node.shopCredential.data, changes);
const answerWith = (status, body, headers = {}) =>
	void (woo.onRequest = () => ({ status, body, headers }));
const byHand = async () => await s.node.sync({}, { byHand: true });
const wordsOf = ({ error }) => `${error?.message} | ${error?.description}`;

function expectNoSecret(run) {
	const { consumerKey, consumerSecret } = woo.key;
	const saved = JSON.stringify([run.execution, run.error?.message, run.error?.stack]);
	for (const secret of [consumerKey, consumerSecret, btoa(`${consumerKey}:${consumerSecret}`)]) {
		expect(saved).not.toContain(secret);
	}
}

test.each([
	'{url}/shop/',
	' {url}/shop/wp-admin/admin.php?page=wc-settings#keys ',
	'{url}/shop/wp-json/wc/v3/',
	'{url}/shop/wp-login.php',
])('the address %j and keys with spaces around them work', async (typed) => {
	woo.folder = '/shop';
	const consumerSecret = ` ${woo.key.consumerSecret}\n`;
	enter({ shopUrl: typed.replace('{url}', woo.url), consumerSecret });
	await s.sent();
});

test('an address without a scheme is taken for https', async () => {
	enter({ shopUrl: woo.url.replace('http://', '') });
	expect(wordsOf(await byHand())).toContain('does not speak HTTPS');
	expect(woo.log).toEqual([]);
});

// This only signs a request. There is nothing here that could send it.
test.each([
	'http://shop.example',
	'http://localhost.example',
	'ftp://127.0.0.1',
	'https://a:b@127.0.0.1',
	'https://',
])('the address %j gets no keys', async (shopUrl) => {
	const { type, data } = woo.shop.credential;
	const { authenticate } = credentialTypes.find(({ name }) => name === type);
	await expect(authenticate({ ...data, shopUrl }, { url: '/orders' })).rejects.toThrow('Shop URL');
});

test.each([
	['answered with a web page', () => enter({ shopUrl: `${woo.url}/blog` })],
	["in the other's field", () => enter({ consumerKey: 'cs_1', consumerSecret: 'ck_1' })],
	['does not know the Consumer Key', () => (woo.key.isRevoked = true)],
	['Consumer Secret is wrong', () => enter({ consumerSecret: 'cs_other' })],
	['may write but not read', () => (woo.key.permission = 'write')],
	['may not manage the shop', () => (woo.key.isManager = false)],
	['Turn on Send Keys in the Address', () => (woo.stripsAuthorization = true)],
	['permalinks are Plain', () => (woo.plainPermalinks = 'homePage')],
	['choose anything but Plain', () => (woo.plainPermalinks = 'notFound')],
	['firewall', () => answerWith(403, '<html>Just a moment</html>')],
	['has no WooCommerce API', () => answerWith(404, { code: 'rest_no_route' })],
	[
		'web page',
		() => answerWith(200, '<html><script>a=\n[]</script>', { 'content-type': 'text/html' }),
	],
	[
		'secret is wrong, or the key may not read. WooCommerce says: Ungültig',
		() => answerWith(401, { code: 'woocommerce_rest_authentication_error', message: 'Ungültig' }),
	],
	[
		'WooCommerce says that the Consumer Secret is wrong',
		() => ((woo.printsNotice = 'unbuffered'), enter({ consumerSecret: 'cs_other' })),
	],
])('a wrong login is named: %s', async (cause, mistake) => {
	await s.place();
	mistake();
	const run = await byHand();
	expect(wordsOf(run).toLowerCase()).toContain(cause.toLowerCase());
	expect(writes()).toEqual([]);
	expectNoSecret(run);
});

test('a key that may only read is found before anything ships', async () => {
	woo.key.permission = 'read';
	await s.place();
	const run = await byHand();
	expect(JSON.stringify(run.attention) + wordsOf(run)).toContain('may read but not write');
	expect(sim.org.shipments.size).toBe(0);
});

test('the secret is in no address unless the credential says so', async () => {
	woo.stripsAuthorization = true;
	const queries = [];
	woo.onRequest = (_, { query }) => void queries.push(String(query));
	await byHand();
	expect(queries.join()).toContain('consumer_secret=');
	expect(queries.join()).not.toContain(woo.key.consumerSecret);
});

describe('with the keys in the address', () => {
	beforeEach(() => enter({ keysInQuery: true }));

	test('a host that strips the header is served, and the Link header goes nowhere', async () => {
		woo.stripsAuthorization = true;
		for (let count = 0; count < 101; count++) await s.place(undefined, { isPaid: false });
		const order = await s.place();
		expectNoSecret(await s.sync());
		expect(s.statuses(order)).toEqual(['pending']);
	});

	test.each([200, 400, 401, 500])(
		'a reply of %i that quotes the request leaks nothing',
		async (status) => {
			woo.onRequest = (_, { query }) => ({
				status,
				body: {
					code: 'oops',
					message: `Failed for ${String(query).replace(/.*&consumer_key/, 'consumer_key')}`,
					data: { status: Math.max(status, 400) },
				},
			});
			const run = await byHand();
			expect(wordsOf(run)).toContain('consumer_secret=[hidden]');
			expectNoSecret(run);
		},
	);

	test('a cut connection leaks nothing', async () => {
		woo.onRequest = () => 'replyLost';
		const run = await byHand();
		expect(wordsOf(run)).toContain('did not answer');
		expectNoSecret(run);
	});
});

test.each([false, true])(
	'a redirect is named and not followed (keysInQuery %s)',
	async (keysInQuery) => {
		enter({ keysInQuery });
		const other = await new WooCommerceStandIn().start();
		woo.onRequest = (_, { path, query }) => ({
			status: 301,
			body: '',
			headers: { location: `${other.url}/new${path}?${query}` },
		});
		const run = await byHand();
		await other.stop();
		expect(wordsOf(run)).toContain(`redirects to ${other.url}/new,`);
		expect(other.log).toEqual([]);
		expectNoSecret(run);
	},
);
