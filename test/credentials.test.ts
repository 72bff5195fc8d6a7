import { credentialsHelper } from './support/credentialStore';
import { buildWorkflow } from './support/engine';
import { credentialTypes } from './support/packageClasses';

// These only work out addresses. Nothing is sent to any of them.

async function oAuthUrls(data) {
	const credential = { type: 'threePlGuysOAuth2Api', id: 'x', data };
	const { workflow } = buildWorkflow('threePlGuysAccount', {}, credential);
	const store = credentialsHelper(credential, workflow);
	const { authUrl, accessTokenUrl } = await store.getDecrypted({}, credential, credential.type);
	return [authUrl, accessTokenUrl];
}

const sign = (data) => credentialTypes[0].authenticate({ apiKey: '3pl_k', ...data }, { url: '' });
const custom = (baseUrl) => ({ environment: 'custom', baseUrl });

test.each([
	[{}, 'https://api.3plguys.com'],
	[{ environment: 'sandbox', baseUrl: 'https://left-over.example' }, 'https://sandbox.3plguys.com'],
	[custom(' https://proxy.example:8443/3pl/ '), 'https://proxy.example:8443/3pl'],
	[custom('http://localhost:9'), 'http://localhost:9'],
	[custom('http://[::1]:9'), 'http://[::1]:9'],
])('%j leads to %s', async (data, url) => {
	expect(await oAuthUrls(data)).toEqual([`${url}/oauth/authorize`, `${url}/oauth/token`]);
	expect((await sign(data)).headers).toEqual({ Authorization: 'Bearer 3pl_k' });
});

test.each([
	'',
	'proxy.example',
	'http://proxy.example',
	'http://localhost.example',
	'http://127.0.0.1.example',
	'http://localhost@proxy.example',
	'https://user:pw@proxy.example',
	'https://proxy.example/?a',
	'ftp://localhost',
])('the Base URL %j gets no secret', async (baseUrl) => {
	expect(await oAuthUrls(custom(baseUrl))).toEqual(['', '']);
	await expect(sign(custom(baseUrl))).rejects.toThrow('Base URL cannot be used');
});
