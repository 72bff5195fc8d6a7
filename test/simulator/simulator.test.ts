import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { request } from 'undici';

import { sim } from '../support/world';

// The check values of RFC 7636, appendix B.
const VERIFIER = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const CHALLENGE = 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM';
const REDIRECT = 'http://127.0.0.1/callback';

async function token(form) {
	const { clientId, clientSecret } = sim.auth.app;
	const { statusCode, body } = await request(`${sim.url}/oauth/token`, {
		method: 'POST',
		headers: { 'content-type': 'application/x-www-form-urlencoded' },
		body: String(
			new URLSearchParams({ client_id: clientId, client_secret: clientSecret, ...form }),
		),
	});
	return { statusCode, ...(await body.json()) };
}

async function exchangeCode(changes = {}) {
	sim.auth.app.redirectUris.push(REDIRECT);
	const query = {
		response_type: 'code',
		client_id: sim.auth.app.clientId,
		redirect_uri: REDIRECT,
		code_challenge: CHALLENGE,
		code_challenge_method: 'S256',
	};
	const { headers } = await request(`${sim.url}/oauth/authorize`, { query });
	const code = new URL(headers.location).searchParams.get('code');
	return await token({
		grant_type: 'authorization_code',
		code,
		redirect_uri: REDIRECT,
		code_verifier: VERIFIER,
		...changes,
	});
}

test.each([
	[{}, 200],
	[{ code_verifier: '' }, 400],
	[{ code_verifier: 'wrong' }, 400],
	[{ redirect_uri: `${REDIRECT}2` }, 400],
	[{ grant_type: 'password' }, 400],
	[{ client_secret: '' }, 401],
])('exchanging a code with %j gives %i', async (changes, status) => {
	expect((await exchangeCode(changes)).statusCode).toBe(status);
});

test('a refresh token works once', async () => {
	const form = { grant_type: 'refresh_token', refresh_token: (await exchangeCode()).refresh_token };
	expect([(await token(form)).statusCode, (await token(form)).statusCode]).toEqual([200, 400]);
});

test.each([
	['inventory/products?take=51', 'take'],
	['notifications?take=11', 'take'],
	['notifications?since=1', 'since'],
	['inventory/products/breakdown?sku=A', 'sku'],
])('%s is refused', async (path, field) => {
	const { statusCode, body } = await request(`${sim.url}/v0/${path}`, {
		headers: { authorization: `Bearer ${sim.key}` },
	});
	expect([statusCode, Object.keys((await body.json()).properties)]).toEqual([400, [field]]);
});

test('it shares no code with the nodes', () => {
	const files = readdirSync(__dirname, { recursive: true }).filter((name) => name.endsWith('.ts'));
	const importsNodes = (name) =>
		/from '[./]+\/(nodes|credentials)\//.test(readFileSync(join(__dirname, name), 'utf8'));
	expect(files.filter(importsNodes)).toEqual([]);
});
