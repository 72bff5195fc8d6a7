import { waitFor } from '../n8n/commands';
import { loadExample, MAIN_EXAMPLE } from '../n8n/examples';
import { byId, httpRequestNode, manual, ourNode } from '../n8n/workflows';
import { ALL_SCOPES } from '../simulator/auth';
import { addProducts } from '../simulator/sampleData';
import { range } from '../support/random';
import { runAgent } from './agent';
import { useStack } from './useStack';

const stack = useStack();

const parcel = {
	recipientName: 'Nathan Smith',
	address1: '1 Main St',
	city: 'Boston',
	state: 'ma',
	zip: '2134',
	linesMode: 'json',
	linesJson: '[{"sku":"TOTE","quantity":1}]',
};

async function connectedOAuth2(data = {}) {
	const credential = await stack.addOAuth2(data);
	expect(await stack.n8n.connectOAuth2(credential)).toContain('Connection successful');
	return credential;
}

describe('the API key test', () => {
	const testKey = async (...args) => await stack.n8n.testCredential(await stack.addKey(...args));

	test.each(ALL_SCOPES)('passes a pasted key with only the scope %s', async (scope) => {
		expect(await testKey(` Bearer ${stack.sim.auth.issueKey([scope])} `)).toMatchObject({
			status: 'OK',
		});
	});

	test('fails a bad key, an unsafe address, a web page and a server error', async () => {
		const { sim } = stack;
		expect(await testKey('3pl_wrong')).toEqual({
			status: 'Error',
			message: expect.stringContaining('revoked or expired'),
		});
		expect(await testKey(sim.key, `${sim.url}?x`)).toEqual({
			status: 'Error',
			message: expect.stringContaining('Base URL'),
		});
		sim.fail(/organization/, { status: 200, body: '<html>' });
		expect(await testKey(sim.key)).toEqual({
			status: 'Error',
			message: expect.stringContaining('web page'),
		});
		sim.fail(/organization/, { status: 500 });
		expect(await testKey(sim.key)).toMatchObject({ status: 'Error' });
	});
});

describe('OAuth2', () => {
	test('connects with PKCE, the ticked scopes and the secret in the body; its test tells good from bad', async () => {
		const { sim, n8n } = stack;
		expect(await n8n.testCredential(await stack.addOAuth2())).toMatchObject({ status: 'Error' });
		const credential = await connectedOAuth2({ apiScopes: ['invoices', 'locations'] });
		expect(sim.requests(/authorize/).at(-1).query).toMatchObject({
			code_challenge_method: 'S256',
			scope: 'invoices locations',
		});
		expect(String(sim.requests(/token/).at(-1).bytes)).toMatch(/code_verifier=/);
		sim.auth.expireAccessTokens();
		expect(await n8n.testCredential(credential)).toMatchObject({ status: 'OK' });
		sim.auth.expireAccessTokens();
		expect(await n8n.testCredential(credential)).toMatchObject({ status: 'OK' });
		sim.fail(/organization/, { status: 401 }, 2);
		expect(await n8n.testCredential(credential)).toMatchObject({ status: 'Error' });
	});

	test('parallel requests share one refresh, twice over', async () => {
		const { sim, n8n } = stack;
		const credential = await connectedOAuth2();
		const rows = addProducts(sim.org, 40).map(({ id }) => ({ id }));
		const get = ourNode(
			'Get',
			'Inventory',
			{ operation: 'get', productId: byId('={{ $json.id }}') },
			credential,
		);
		sim.latencyMs = 100;
		for (const round of [1, 2]) {
			sim.log = [];
			let handled = 0;
			sim.onRequest = () => void (++handled === 2 * round && sim.auth.expireAccessTokens());
			expect((await n8n.run(manual([get], rows))).output('Get')).toMatchObject(rows);
			expect(sim.log.filter(({ status }) => status === 401).length).toBeGreaterThan(1);
			expect(sim.requests(/token/).map(({ status }) => status)).toEqual([200]);
		}
		Object.assign(sim, { latencyMs: 0, onRequest: undefined });
	});
});

test.each([
	['an API key', async () => stack.key],
	['OAuth2', connectedOAuth2],
])('the warehouse nodes and the HTTP Request node work with %s', async (_, makeCredential) => {
	const { sim, n8n } = stack;
	const credential = await makeCredential();
	sim.org.addShipment();
	sim.org.addInvoice();
	const expected = {
		Inventory: 'sku',
		Shipments: 'status',
		Locations: 'address',
		Invoices: 'totalAmountDecimal',
		Notifications: 'severity',
		Recommendations: 'title',
		Account: 'website',
		HTTP: 'website',
	};
	const nodes = Object.keys(expected).map((kind) => ({
		...(kind === 'HTTP'
			? httpRequestNode(kind, { url: `${sim.url}/v0/organization` }, credential)
			: ourNode(kind, kind, {}, credential)),
		executeOnce: true,
	}));
	const { output, error } = await n8n.run(manual(nodes));
	expect(error).toBeUndefined();
	for (const [kind, field] of Object.entries(expected))
		expect(output(kind)[0]).toHaveProperty(field);
});

test('a saved failure holds advice and no secret', async () => {
	const key = stack.sim.auth.issueKey();
	stack.sim.auth.revoke(key);
	const execution = await stack.n8n.run(
		manual([ourNode('Get', 'Account', {}, await stack.addKey(key))]),
	);
	expect(execution.error.description).toContain('revoked');
	expect(execution.text).not.toContain(key);
});

test('a plain order and a Pick & Pack ship once each, through a lost reply and Retry On Fail', async () => {
	const { sim, n8n, key } = stack;
	const order = ourNode(
		'Order',
		'Shipments',
		{ resource: 'order', reference: '={{ $json.n }}', channel: 'e2e', ...parcel },
		key,
	);
	const pick = ourNode(
		'Pick',
		'Shipments',
		{ resource: 'pickAndPack', warehouseId: byId('wh-east'), ...parcel },
		key,
	);
	sim.org.shipments.clear();
	sim.log = [];
	sim.fail(/shopify|submit/, { connection: 'drop', afterActing: true });
	sim.onRequest = ({ signature }) => {
		const submits = signature.endsWith('submit') ? sim.requests(/submit/).length : 0;
		return [undefined, { connection: 'drop', afterActing: true }, { status: 500 }][submits];
	};
	const { output, error } = await n8n.run(
		manual([order, { ...pick, retryOnFail: true }], [{ n: 1 }, { n: 2 }]),
	);
	sim.onRequest = undefined;
	expect(error).toBeUndefined();
	expect(output('Order').map(({ outcome }) => outcome)).toEqual(['duplicate', 'created']);
	expect(output('Pick')).toMatchObject(Array(2).fill({ status: 'pending' }));
	expect([...sim.org.shipments.values()]).toMatchObject(
		Array(4).fill({ status: 'pending', address: { zip: '02134' } }),
	);
});

test('the published trigger emits each notification once, across a restart of n8n', async () => {
	const { sim, n8n, server } = stack;
	const workflowId = await n8n.publish(loadExample(MAIN_EXAMPLE, await connectedOAuth2()));
	const made = [];
	const ship = (count) => made.push(...range(count).map(() => sim.org.addShipment().id));
	const fetched = async () =>
		(await n8n.executions(workflowId))
			.flatMap(({ output }) => output('Get the shipment'))
			.map(({ id }) => id);
	const allFetched = () =>
		waitFor('the runs', async () => (await fetched().catch(() => [])).length >= made.length);

	ship(3);
	await allFetched();
	await server.stop();
	ship(25);
	sim.auth.expireAccessTokens();
	await server.start();
	await allFetched();
	ship(1);
	await allFetched();
	expect(await fetched()).toEqual(made);
	await n8n.unpublish(workflowId);
});

describe('as the tool of an AI Agent', () => {
	test('a node gives the chosen fields', async () => {
		const value = "={{ $fromAI('sku', 'The SKU', 'string') }}";
		const parameters = {
			resource: 'productStock',
			operation: 'get',
			productId: { __rl: true, mode: 'sku', value },
			output: 'selectedFields',
			outputFields: ['quantity'],
		};
		const tool = ourNode('Stock', 'InventoryTool', parameters, stack.key);
		const { output, error } = await runAgent(stack.n8n, 3.1, tool, { sku: 'TOTE' });
		expect(error).toBeUndefined();
		expect(JSON.parse(output('Agent')[0].output)).toEqual([
			{ id: stack.sim.org.productBySku('TOTE').id, quantity: 30 },
		]);
	});

	test.each([2.2, 3.1])(
		'of version %d, Create and Submit without a Reference ships once through Retry On Fail, when the outcome of its submit is unknown',
		async (version) => {
			const { sim, n8n, key } = stack;
			const parameters = {
				resource: 'pickAndPack',
				operation: 'createAndSubmit',
				warehouseId: byId('wh-east'),
				...parcel,
				recipientName: "={{ $fromAI('name', 'The recipient', 'string') }}",
			};
			const retry = { retryOnFail: true, maxTries: 3, waitBetweenTries: 1 };
			const tool = { ...ourNode('Ship', 'ShipmentsTool', parameters, key), ...retry };
			sim.org.shipments.clear();
			sim.log = [];
			sim.fail(/submit$/, { connection: 'drop', afterActing: true });
			// Only the questions about that draft fail, so a second try would get through.
			sim.onRequest = ({ signature }) => {
				const draftId = sim
					.requests(/submit$/)[0]
					?.signature.split('/')
					.at(-2);
				const asksAboutIt = signature.startsWith('GET') && signature.split('/').includes(draftId);
				return asksAboutIt ? { status: 500 } : undefined;
			};
			const execution = await runAgent(n8n, version, tool, { name: 'Nathan Smith' });
			sim.onRequest = undefined;
			expect([...sim.org.shipments.values()]).toMatchObject([{ status: 'pending' }]);
			expect(sim.requests(/submit$/)).toHaveLength(1);
			expect(execution.runData.Ship.at(-1).error.message).toMatch(/unknown/);
		},
	);
});
