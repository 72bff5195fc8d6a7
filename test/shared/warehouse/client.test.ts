import { inspect } from 'node:util';

import { version } from '../../../package.json';
import { Simulator } from '../../simulator';
import { addProducts, stockShop } from '../../simulator/sampleData';
import { clock } from '../../support/clock';
import { range } from '../../support/random';
import {
	apiKey,
	byId,
	bySku,
	CONTINUE,
	oAuth2,
	records,
	RETRY,
	run,
	sim,
	writes,
} from '../../support/world';

const ANY = /./;
const eachProduct = { productId: byId('={{ $json.id }}') };
const rowsOf = (products) => products.map(({ id }) => ({ id }));

test('requests name the package and its version, with either credential', async () => {
	for (const credential of [apiKey(), oAuth2()]) {
		await records('organization.get', {}, { credential });
	}
	const expected = `n8n-nodes-3plguys/${version}`;
	expect(sim.log.map(({ userAgent }) => userAgent)).toEqual([expected, expected]);
});

describe('quota', () => {
	test.each([false, true])(
		'a used-up quota is waited out without a 429 (reset in ms: %s)',
		async (inMs) => {
			sim.quirks.resetInMilliseconds = inMs;
			sim.rateLimits.setPlan({ limit: 3, windowMs: 120_000 });
			const rows = rowsOf(addProducts(sim.org, 5));
			expect(await records('product.get', eachProduct, { rows })).toHaveLength(5);
			expect(sim.log.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200]);
			expect(sim.log[3].at - sim.log[0].at).toBeGreaterThanOrEqual(120_000);
		},
	);

	test('a 429 is waited out, also for a write', async () => {
		sim.rateLimits.setPlan({ limit: 1, windowMs: 200_000 });
		await records('organization.get');
		await records('product.create', { sku: 'A', name: 'A' });
		expect(sim.log.map(({ status }) => status)).toEqual([200, 429, 201]);
	});

	test('past five minutes the error says when the quota returns, and the user can allow more', async () => {
		sim.rateLimits.setPlan({ limit: 1, windowMs: 600_000 });
		await records('organization.get');
		const { error } = await run('organization.get');
		const returnsAt = Date.parse(/until (\S+)/.exec(error.message)[1]);
		expect(Math.abs(returnsAt - (sim.log[0].at + 600_000))).toBeLessThan(2000);
		expect(clock.waits).toEqual([]);
		expect(await records('organization.get', { options: { maxWaitSeconds: 700 } })).toHaveLength(1);
	});

	test.each([
		['seconds', () => '90'],
		['a date', () => new Date(Date.now() + 91_000).toUTCString()],
	])('Retry-After in %s is honoured', async (_, header) => {
		sim.fail(ANY, { status: 429, headers: { 'retry-after': header() } });
		await records('organization.get');
		expect(clock.waits).toEqual([expect.closeTo(90_000, -4)]);
	});

	test("the reset is read on the server's clock", async () => {
		sim.clockSkewMs = 3_600_000;
		const reset = String(Math.round((Date.now() + sim.clockSkewMs) / 1000) + 60);
		sim.fail(ANY, {
			status: 429,
			headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset },
		});
		await records('organization.get');
		expect(clock.waits).toEqual([expect.closeTo(60_000, -4)]);
	});

	test("a per-minute limit is waited out, though the headers show the hour's reset", async () => {
		const rows = rowsOf(addProducts(sim.org, 320));
		expect(await records('product.get', eachProduct, { rows })).toHaveLength(320);
		expect(sim.log.some(({ status }) => status === 429)).toBe(true);
	});

	test('endless 429s end at Max Wait, after few tries', async () => {
		sim.fail(ANY, { status: 429, headers: { 'retry-after': '0' } }, Infinity);
		expect((await run('organization.get')).error.message).toContain('quota is used up');
		expect(sim.log.at(-1).at - sim.log[0].at).toBeGreaterThan(260_000);
		expect(sim.log.length).toBeLessThan(20);
	});

	test('Stop ends a wait at once', async () => {
		clock.isReal = true;
		sim.fail(ANY, { status: 429, headers: { 'retry-after': '290' } });
		const onStart = (running) =>
			(sim.onRequest = () => void setTimeout(() => running.cancel(), 100));
		const { execution } = await run('organization.get', {}, { onStart });
		expect(execution.status).toBe('canceled');
		expect(sim.log).toHaveLength(1);
	});
});

describe('retries', () => {
	test.each([
		['a server error', { status: 503 }],
		['a gateway page', { status: 502, body: '<html>Bad gateway</html>' }],
		['a broken connection', { connection: 'drop' }],
		['no answer', { connection: 'hang' }],
		['an answer that stops half way', { connection: 'stall' }],
	])('a read is repeated after %s', async (_, fault) => {
		sim.fail(ANY, fault);
		expect(await records('organization.get', { options: { timeoutSeconds: 1 } })).toHaveLength(1);
		expect(sim.log).toHaveLength(2);
	});

	test('retries are bounded, and the pauses grow with jitter', async () => {
		sim.fail(ANY, { status: 500 }, Infinity);
		expect((await run('organization.get')).error.message).toContain('server error (HTTP 500)');
		expect(sim.log).toHaveLength(4);
		[500, 1000, 2000].forEach((longest, index) => {
			expect(clock.waits[index]).toBeGreaterThanOrEqual(longest / 2);
			expect(clock.waits[index]).toBeLessThan(longest);
		});
	});

	test('a PUT is repeated', async () => {
		stockShop(sim.org);
		sim.fail(/^PUT/, { connection: 'drop', afterActing: true });
		await records('carton.update', { cartonId: byId('mug-case'), name: 'New' });
		expect(writes()).toHaveLength(2);
	});

	test.each([{ status: 500 }, { connection: 'drop' }, { status: 200, body: '<html>' }])(
		'a POST is not repeated after %j, even by Retry On Fail',
		async (fault) => {
			sim.fail(/^POST/, { ...fault, afterActing: true });
			const { error } = await run('product.create', { sku: 'A', name: 'A' }, RETRY);
			expect(error.message).toContain('unknown whether the change');
			expect(writes()).toHaveLength(1);
		},
	);

	test('a write that never reached a server is not called unknown', async () => {
		const stopped = await Simulator.start();
		await stopped.stop();
		const credential = apiKey(sim.key, { baseUrl: stopped.url });
		const { error } = await run('product.create', { sku: 'A', name: 'A' }, { credential });
		expect(error.message).toBe('No reply from 3PLGuys: the connection was refused [item 0]');
	});
});

describe('errors', () => {
	test('401 says what to check', async () => {
		const { error } = await run('organization.get', {}, { credential: apiKey('3pl_wrong') });
		expect(error.httpCode).toBe('401');
		expect(error.description).toMatch(/revoked or expired.*Environment.*reconnect/);
	});

	test('403 names the scope', async () => {
		const { error } = await run(
			'invoice.getAll',
			{},
			{ credential: apiKey(sim.auth.issueKey(['inventory'])) },
		);
		expect(error.message).toBe('The credential lacks the scope "invoices" [item 0]');
	});

	test('404 names the record', async () => {
		expect((await run('invoice.get', { invoiceId: byId(77) })).error.message).toContain(
			'the invoice "77"',
		);
	});

	test('400 names each field', async () => {
		const { error } = await run('product.create', {
			sku: 'A',
			name: 'A',
			options: { customBody: '{"title":"x"}' },
		});
		expect(error.message).toContain('name: is missing or invalid; sku: is missing or invalid');
	});

	test.each([200, 403, 404])('a web page with status %i is called that', async (status) => {
		sim.fail(ANY, { status, body: '<html>Maintenance</html>' });
		expect((await run('warehouse.getAll')).error.message).toContain(
			`not JSON (HTTP ${status}, text/html)`,
		);
	});

	test.each([
		[403, ''],
		[403, { message: 'Forbidden' }],
		[404, ''],
	])("a proxy's %i with the body %j blames no scope and no record", async (status, body) => {
		sim.fail(ANY, { status, body });
		expect((await run('warehouse.getAll')).error.message).toBe(
			`Something other than the 3PLGuys API refused the request (HTTP ${status}) [item 0]`,
		);
	});

	test('an object in place of a list is an error, not an empty list', async () => {
		sim.fail(ANY, { status: 200, body: { data: [] } });
		expect((await run('warehouse.getAll')).error.message).toContain('is not a list');
	});

	test('a redirect is not followed', async () => {
		sim.fail(ANY, { status: 302, headers: { location: `${sim.url}/v0/organization` } });
		expect((await run('warehouse.getAll')).error.message).toContain('redirect');
		expect(sim.log).toHaveLength(1);
	});

	test.each([
		['a 401', () => ({ status: 401 })],
		['a broken connection', () => ({ connection: 'drop' })],
		[
			'a page that quotes the request',
			(token) => ({ status: 400, body: `<p>Bearer ${token}</p>` }),
		],
		[
			'an error that quotes the token',
			(token) => ({ status: 400, body: { error: `Bad ${token}` } }),
		],
	])('no secret is saved after %s', async (_, fault) => {
		for (const extras of [{}, CONTINUE]) {
			for (const credential of [apiKey(), oAuth2()]) {
				const { access_token = sim.key, refresh_token = sim.key } =
					credential.data.oauthTokenData ?? {};
				sim.onRequest = () => fault(access_token);
				const { execution, error, json } = await run(
					'organization.get',
					{},
					{ credential, ...extras },
				);
				expect(error ?? json[0].error).toBeDefined();
				const saved = inspect(execution, { depth: null, showHidden: true, maxStringLength: null });
				for (const secret of [access_token, refresh_token, sim.auth.app.clientSecret]) {
					expect(saved.includes(secret)).toBe(false);
				}
			}
		}
	});

	test.each([
		'={{ "" }}',
		'..',
		'a/b',
		'a?b=1',
		'%2e%2e',
		'a b',
		'breakdown',
		'x'.repeat(129),
		'={{ ({}) }}',
	])('the ID %j is refused before any request', async (id) => {
		const { error } = await run('product.delete', { productId: byId(id) });
		expect(error.message).toMatch(/product.*\[item 0\]/i);
		expect(sim.log).toEqual([]);
	});
});

describe('credentials', () => {
	test.each([' KEY\n', 'Bearer KEY', '\u00a0bearer  KEY '])(
		'a key pasted as %j works',
		async (pasted) => {
			const credential = apiKey(pasted.replace('KEY', sim.key), { baseUrl: ` ${sim.url}/ ` });
			expect(await records('organization.get', {}, { credential })).toHaveLength(1);
		},
	);

	test('an unusable Base URL fails each item before any request', async () => {
		const credential = apiKey(sim.key, { baseUrl: `${sim.url}?x=1` });
		const { json } = await run('organization.get', {}, { credential, rows: [{}, {}], ...CONTINUE });
		expect(json.map(({ error }) => error)).toEqual(
			range(2).map((n) => `The credential's Base URL cannot be used [item ${n}]`),
		);
		expect(sim.log).toEqual([]);
	});

	test('parallel requests share one refresh, and the next uses the new refresh token', async () => {
		const credential = oAuth2();
		const rows = rowsOf(addProducts(sim.org, 30));
		sim.latencyMs = 5;
		for (const refreshes of [1, 2]) {
			let seen = 0;
			sim.onRequest = () => void (++seen === 4 && sim.auth.expireAccessTokens());
			expect(await records('product.get', eachProduct, { credential, rows })).toHaveLength(30);
			expect(sim.requests(/oauth\/token/)).toHaveLength(refreshes);
		}
		expect(sim.log.filter(({ status }) => status === 401).length).toBeGreaterThan(2);
	});

	test('a refresh that is refused asks to reconnect, and is no unknown outcome', async () => {
		const credential = oAuth2();
		sim.auth.expireAccessTokens();
		sim.auth.revoke(credential.data.oauthTokenData.refresh_token);
		const { error } = await run('product.create', { sku: 'A', name: 'A' }, { credential });
		expect(error.message).toBe('3PLGuys did not accept the credential [item 0]');
		expect(error.description).toContain('reconnect');
	});

	test('a refresh that meets a server error is tried again', async () => {
		const credential = oAuth2();
		sim.auth.expireAccessTokens();
		sim.fail(/oauth\/token/, { status: 503 });
		expect(await records('product.create', { sku: 'A', name: 'A' }, { credential })).toHaveLength(
			1,
		);
	});

	test.each([
		["the API's words", { error: 'Rate limit exceeded' }],
		["a gateway's words", { message: 'Slow' }],
		['a page', '<html>'],
	])('a refresh that gets a 429 with %s is waited out', async (_, body) => {
		const credential = oAuth2();
		sim.auth.expireAccessTokens();
		sim.fail(/oauth\/token/, { status: 429, body }, 5);
		await records('product.create', { sku: 'A', name: 'A' }, { credential });
		const tries = sim.requests(/oauth\/token/);
		expect(tries).toHaveLength(6);
		expect(tries[5].at - tries[0].at).toBeGreaterThanOrEqual(30_000);
	});

	test('a refresh that gets nothing but 429s blames the quota, not the credential', async () => {
		const credential = oAuth2();
		sim.auth.expireAccessTokens();
		sim.fail(/oauth\/token/, { status: 429, body: { error: 'Too Many Requests' } }, Infinity);
		const { error } = await run('organization.get', {}, { credential });
		expect(error.message).toContain('quota is used up');
	});

	test('a credential that was never connected says so', async () => {
		const credential = oAuth2();
		delete credential.data.oauthTokenData;
		expect((await run('organization.get', {}, { credential })).error.message).toContain(
			'not connected yet',
		);
	});
});

describe('reading across items', () => {
	const mostAtOnce = () => Math.max(...sim.log.map(({ concurrent }) => concurrent));

	test('500 items that look up 50 products by ID cost 50 requests, 8 at once, in order', async () => {
		const products = addProducts(sim.org, 50);
		const rows = range(500).map((n) => ({ id: products[Math.floor(n / 10)].id }));
		sim.latencyMs = () => 40 + (sim.log.length % 3) * 10;
		const found = await records('product.get', eachProduct, { rows });
		expect(found).toMatchObject(rows);
		expect(found[0]).not.toBe(found[1]);
		expect([sim.log.length, mostAtOnce()]).toEqual([50, 8]);
	});

	test('fewer run at once when little quota is left', async () => {
		sim.rateLimits.setPlan({ limit: 30 });
		sim.latencyMs = 20;
		await records('product.get', eachProduct, { rows: rowsOf(addProducts(sim.org, 30)) });
		expect(mostAtOnce()).toBe(2);
		expect(sim.log.slice(-10).map(({ concurrent }) => concurrent)).toEqual(Array(10).fill(1));
	});

	test('a failure stops the requests of later items', async () => {
		const rows = [{ id: 'missing' }, ...rowsOf(addProducts(sim.org, 19))];
		expect((await run('product.get', eachProduct, { rows })).error.httpCode).toBe('404');
		expect(sim.log.length).toBeLessThanOrEqual(9);
	});

	test('stock for 1,000 SKUs out of 5,000 costs at most 112 requests', async () => {
		const rows = addProducts(sim.org, 5000)
			.filter((_, n) => n % 5 === 0)
			.map(({ sku }) => ({ sku }));
		expect(
			await records('productStock.get', { productId: bySku('={{ $json.sku }}') }, { rows }),
		).toMatchObject(rows);
		expect(sim.log.length).toBeLessThanOrEqual(112);
	});

	test('stock for one product reads no further than that product', async () => {
		const [first] = addProducts(sim.org, 500)
			.map(({ id }) => id)
			.sort();
		await records('productStock.get', { productId: byId(first) });
		expect(sim.log).toHaveLength(1);
	});
});
