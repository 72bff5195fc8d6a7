import { Rest } from '../shops/realWooCommerce/rest';
import { targetOf } from '../shops/realWooCommerce/target';
import { WooCommerceStandIn } from '../shops/wooCommerce';

const target = (url, more = {}) =>
	targetOf({ WOOCOMMERCE_URL: url, WOOCOMMERCE_KEY: 'ck', WOOCOMMERCE_SECRET: 'cs', ...more });

describe('the shop that the check may use', () => {
	test.each(['http://127.0.0.1:8080', 'http://localhost/shop', 'https://[::1]:8443'])(
		'%s is on this machine',
		(url) => expect(target(`${url}/`).shopUrl).toBe(url),
	);

	test.each(['shop.example', '127.0.0.1.example', 'localhost.example'])(
		'%s is refused unless it is named as a throwaway',
		(host) => {
			const url = `https://${host}`;
			for (const answer of [undefined, '', 'yes', 'other.example']) {
				const refused = () => target(url, { WOOCOMMERCE_THROWAWAY: answer });
				expect(refused).toThrow(`set WOOCOMMERCE_THROWAWAY=${host}`);
			}
			expect(target(url, { WOOCOMMERCE_THROWAWAY: host }).shopUrl).toBe(url);
		},
	);

	test('keys go to another machine only over HTTPS', () => {
		const throwaway = { WOOCOMMERCE_THROWAWAY: 'shop.example' };
		expect(() => target('http://shop.example', throwaway)).toThrow('https://');
	});

	test('what is missing or malformed is named', () => {
		for (const url of [undefined, 'localhost:8080', 'http://127.0.0.1@shop.example']) {
			expect(() => target(url)).toThrow('Set WOOCOMMERCE_URL');
		}
		expect(() => target('http://localhost', { WOOCOMMERCE_SECRET: '' })).toThrow('_SECRET');
	});
});

describe('before it starts', () => {
	let standIn: WooCommerceStandIn;
	const empty = () => new Rest(standIn.shop.credential.data).empty();

	beforeEach(async () => (standIn = await new WooCommerceStandIn().start()));
	afterEach(async () => await standIn.stop());

	test('a shop with products or orders of its own is refused, and only read', async () => {
		await empty();
		await standIn.shop.addProduct('MUG');
		await expect(empty()).rejects.toThrow('has products that the check did not make');
		await standIn.shop.place({ MUG: 1 });
		await expect(empty()).rejects.toThrow('has orders that the check did not make');
		expect(new Set(standIn.log)).toEqual(new Set(['readOrders', 'readStock']));
	});

	test('a key that the shop refuses, or a shop that does not answer, is said to be so', async () => {
		standIn.key.isRevoked = true;
		await expect(empty()).rejects.toThrow(/401.*cannot list resources/);
		standIn.onRequest = () => 'replyLost';
		await expect(empty()).rejects.toThrow(`${standIn.url} did not answer`);
	});
});
