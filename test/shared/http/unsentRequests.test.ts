import { execFileSync } from 'node:child_process';
import { createServer } from 'node:https';

import { stockShop } from '../../simulator/sampleData';
import { clock } from '../../support/clock';
import { paidOrder } from '../../support/paidOrder';
import { apiKey, oAuth2, run, sim } from '../../support/world';

beforeEach(() => void stockShop(sim.org));

/** Order → Create waits out an outage for minutes, so it shows best what is taken for one. */
async function failureWith(credential, prepare?) {
	const extras = { version: 2, rows: [paidOrder(1)], credential, prepare };
	const { error } = await run('order.create', { source: 'shopify' }, extras);
	expect(clock.waits).toEqual([]);
	expect(sim.org.shipments.size).toBe(0);
	expect(`${error.message} ${error.description}`).not.toMatch(/No reply|Max Wait|unknown whether/);
	return error;
}

describe('a request that cannot leave fails at once, with its cause:', () => {
	test.each([undefined, {}, { access_token: '' }])('OAuth2 tokens of %j', async (tokens) => {
		const credential = oAuth2();
		credential.data.oauthTokenData = tokens;
		const { message, description } = await failureWith(credential);
		expect(message).toContain('not connected yet');
		expect(description).toContain('connect your account');
	});

	test('an expired token with none to renew it by', async () => {
		const credential = oAuth2();
		delete credential.data.oauthTokenData.refresh_token;
		sim.auth.expireAccessTokens();
		expect((await failureWith(credential)).message).toMatch(/refresh ?token/i);
	});

	test('a port that cannot exist', async () => {
		const error = await failureWith(apiKey(sim.key, { baseUrl: 'http://127.0.0.1:99999' }));
		expect(error.message).toContain('could not be sent: Invalid URL');
		expect(error.description).toContain('check its address');
	});

	test('https to a server that speaks http', async () => {
		const error = await failureWith(apiKey(sim.key, { baseUrl: sim.url.replace('http', 'https') }));
		expect(error.message).toContain('does not speak HTTPS');
	});

	test('a certificate that nobody vouches for', async () => {
		const request = 'req -x509 -newkey ed25519 -nodes -keyout - -subj /CN=localhost';
		const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
		const server = createServer({ key: pem, cert: pem });
		await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
		const baseUrl = `https://127.0.0.1:${server.address().port}`;
		const error = await failureWith(apiKey(sim.key, { baseUrl })).finally(() => server.close());
		expect(error.message).toMatch(/certificate is not trusted \(self.signed/);
	});

	test('a Base URL that was spoiled while the node ran', async () => {
		const credential = apiKey();
		const spoilAfterFirstRead = ({ additionalData: { credentialsHelper: store } }) => {
			const { getDecrypted } = store;
			store.getDecrypted = async (...args) =>
				await getDecrypted(...args).finally(() => (credential.data.baseUrl = 'not an address'));
		};
		const { message, description } = await failureWith(credential, spoilAfterFirstRead);
		expect(message).toContain("The credential's Base URL cannot be used");
		expect(description).toContain('Enter an address that begins with https://');
	});
});
