import { waitFor } from '../n8n/commands';
import { byId, manual, node, ourNode } from '../n8n/workflows';
import { attentionIn } from '../shops/loop';
import { range } from '../support/random';
import { observe, triggerWorkflow } from './publishedWorkflow';
import { LIVE, SHOPS, useShop } from './useShop';
import { useStack } from './useStack';

// One job at a time for each worker, so that two jobs at once are certain to use both.
const stack = useStack({ workers: 2, env: { N8N_CONCURRENCY_PRODUCTION_LIMIT: '1' } });
const shipments = () => [...stack.sim.org.shipments.values()];

beforeEach(() => {
	const { sim } = stack;
	// The sandbox's limits.
	sim.rateLimits.setPlan({});
	sim.org.shipments.clear();
	Object.assign(sim, { log: [], onRequest: undefined });
});

const workerOf = ({ id }) =>
	stack.workers.findIndex(({ output }) => output.includes(`started execution ${id} `));

/** Runs the workflow on both workers, and answers neither until each has sent a request. */
async function runOnBoth(workflow) {
	const { sim, n8n } = stack;
	const bothAsked = waitFor('both workers', () => sim.log.length >= 2);
	sim.onRequest = async () => void (await bothAsked);
	const executions = await Promise.all([n8n.run(workflow), n8n.run(workflow)]);
	expect(executions.map(workerOf).sort()).toEqual([0, 1]);
	expect(executions.map(({ error }) => error)).toEqual([undefined, undefined]);
	return executions;
}

test('the same orders on two workers at once ship once each', async () => {
	const parameters = {
		resource: 'order',
		reference: '={{ $json.n }}',
		channel: 'queue',
		recipientName: 'Nathan Smith',
		address1: '1 Main St',
		city: 'Boston',
		state: 'MA',
		zip: '02134',
		linesMode: 'json',
		linesJson: '[{"sku":"TOTE","quantity":1}]',
	};
	const rows = range(10).map((n) => ({ n: n + 1 }));
	const order = ourNode('Order', 'Shipments', parameters, stack.key);
	const [first, second] = (await runOnBoth(manual([order], rows))).map(({ output }) =>
		output('Order'),
	);
	expect(rows.map((_, n) => [first[n].outcome, second[n].outcome].sort())).toEqual(
		Array(10).fill(['created', 'duplicate']),
	);
	expect(shipments()).toMatchObject(Array(10).fill({ status: 'pending' }));
});

test('a label reaches the warehouse byte for byte', async () => {
	const label = Buffer.from([...Buffer.from('%PDF-1.4\n'), ...range(256)]);
	const file = node('File', 'n8n-nodes-base.convertToFile', 1.1, {
		operation: 'toBinary',
		sourceProperty: 'base64',
		options: { fileName: 'label.pdf', mimeType: 'application/pdf' },
	});
	const parameters = {
		resource: 'smallParcel',
		operation: 'createAndSubmit',
		warehouseId: byId('wh-west'),
		cartons: { carton: [{ cartonId: byId('mug-case'), count: 2, labelField: 'data' }] },
	};
	const ship = ourNode('Ship', 'Shipments', parameters, stack.key);
	const { error, runData } = await stack.n8n.run(
		manual([file, ship], [{ base64: label.toString('base64') }]),
	);
	expect(error).toBeUndefined();
	// The file went through n8n's shared store, not along with the item.
	expect(runData.File[0].data.main[0][0].binary.data.id).toMatch(/^database:/);
	expect(shipments()).toMatchObject([
		{ status: 'pending', items: [{ count: 2, label: { name: 'label.pdf', bytes: label } }] },
	]);
});

test('two workers share one OAuth2 refresh', async () => {
	const { sim, n8n } = stack;
	const credential = await stack.addOAuth2();
	expect(await n8n.connectOAuth2(credential)).toContain('Connection successful');
	sim.auth.expireAccessTokens();
	sim.log = [];
	await runOnBoth(manual([ourNode('Get', 'Account', {}, credential)]));
	expect(sim.requests(/organization/).map(({ status }) => status)).toEqual([401, 401, 200, 200]);
	expect(sim.requests(/token/).map(({ status }) => status)).toEqual([200]);
});

test('the trigger emits each event once, across a restart of the main process', async () => {
	const { sim, n8n, server, key } = stack;
	const run = observe(n8n, await n8n.publish(triggerWorkflow({ event: 'shipmentStatus' }, key)));
	const made = [];
	const forward = (count) =>
		made.push(...range(count).map(() => sim.org.addShipment({ status: 'forwarded' }).id));
	forward(3);
	await run.events(3);
	await server.stop();
	forward(15);
	await server.start();
	await run.events(18);
	forward(1);
	expect((await run.events(19)).map(({ id }) => id)).toEqual(made);
});

describe.each(SHOPS)('the %s workflow', (_, StandIn) => {
	const scene = useShop(stack, StandIn);
	const { place, statuses, moveOn } = scene;

	test('on two workers at once sends, replaces and marks each order once', async () => {
		const { shop, loop } = scene;
		const orders = [];
		while (orders.length < 8) orders.push(await place());
		const [edited, ...others] = orders;
		const workflow = await loop.load(LIVE);
		const runTwice = async () => {
			stack.sim.log = [];
			await runOnBoth(workflow);
		};
		await runTwice();
		expect(orders.map(statuses)).toEqual(Array(8).fill(['pending']));

		await shop.changeAddress(edited, { street: '9 New Road' });
		for (const order of others) moveOn(order, 'forwarded');
		await runTwice();
		moveOn(edited, 'cancelled');
		await runTwice();
		expect(orders.map(statuses)).toEqual([
			['cancelled', 'pending'],
			...Array(7).fill(['forwarded']),
		]);
		for (const order of others) expect((await shop.view(order)).marks).toEqual([{ 'MUG-BLUE': 2 }]);
	});

	// n8n 2.41 gives a worker none of the workflow's static data.
	test('tells a problem at most once from each worker', async () => {
		const { loop, mailbox } = scene;
		await place({ address: { zip: '' } });
		await loop.switchOn(LIVE);
		const tellers = [];
		for (let n = 0; n < 6; n++) {
			const run = await loop.run();
			if (attentionIn(run).length > 0) tellers.push(workerOf(run));
		}
		expect(tellers).toEqual([...new Set(tellers)]);
		expect([1, 2]).toContain(mailbox.emails.length);
	});
});
