import { waitFor } from '../n8n/commands';
import { EVERY_FIVE_SECONDS, ourNode } from '../n8n/workflows';
import { range } from '../support/random';
import { observe, triggerWorkflow } from './publishedWorkflow';
import { useStack } from './useStack';

const stack = useStack();
const ids = (list) => list.map(({ id }) => id);
const only = (type) => ({ filters: { types: [type] } });

// The sandbox's limits.
beforeEach(() => stack.sim.rateLimits.setPlan({}));
afterEach(() => Object.assign(stack.sim, { onRequest: undefined, latencyMs: 0 }));

async function publish(parameters, credential = stack.key) {
	return observe(stack.n8n, await stack.n8n.publish(triggerWorkflow(parameters, credential)));
}

let lastTime = 0;
function notify(count, type) {
	return range(count).map(() => {
		lastTime = Math.max(lastTime + 1, Date.now());
		return stack.sim.org.notify({ type, createdAt: new Date(lastTime).toISOString() });
	});
}

/** Until two more polls have read the newest page of that type, so one of them has ended. */
async function twoMorePolls(type) {
	const polls = () =>
		stack.sim.log.filter(({ query }) => query.type === type && query.skip === '0');
	const before = polls().length;
	await waitFor('two more polls', () => polls().length >= before + 2);
}

test('a first publishing fails with a bad key or SKU', async () => {
	const badKey = await stack.addKey('3pl_wrong');
	await Promise.all([
		expect(publish({}, badKey)).rejects.toThrow('did not accept the credential'),
		expect(publish({ event: 'lowStock', filters: { skus: 'tote' } })).rejects.toThrow(
			'did you mean',
		),
	]);
});

test('n8n starts during an outage, with no replies, or with the quota used up: the polls show it, and catch up', async () => {
	const { sim, server, n8n } = stack;
	const spentKey = sim.auth.issueKey();
	const down = await publish(only('system'));
	const silent = await publish(only('shipment'));
	const spent = await publish({ event: 'lowStock' }, await stack.addKey(spentKey));
	await server.stop();

	const [system, shipment] = [notify(25, 'system'), notify(3, 'shipment')];
	sim.org.setStock(sim.org.productBySku('TOTE'), 2);
	range(1000).forEach(() => sim.rateLimits.count(spentKey, 'GET /v0/organization'));
	let unanswered = 0;
	sim.onRequest = ({ query: { type } }) => {
		if (type === 'shipment' && unanswered++ < 4) return { connection: 'hang' };
		return type ? { status: 503 } : undefined;
	};
	await server.start();
	expect((await down.errors(2))[1]).toContain('server error');
	expect((await spent.errors(2))[1]).toContain('quota is used up');
	expect((await silent.errors(1))[0]).toContain('server error');

	sim.onRequest = undefined;
	sim.rateLimits.setPlan({});
	expect(ids(await down.events(25))).toEqual(ids(system));
	expect(ids(await silent.events(3))).toEqual(ids(shipment));
	expect(await spent.events(1)).toMatchObject([{ sku: 'TOTE', watchedQuantity: 2 }]);
	for (const { id } of [down, silent, spent]) await n8n.unpublish(id);
});

test('a second trigger overwrites the stored place, and publishing again repeats nothing', async () => {
	const { n8n, key } = stack;
	const workflow = triggerWorkflow(only('system'), key);
	const run = observe(n8n, await n8n.publish(workflow));
	const parameters = { pollTimes: EVERY_FIVE_SECONDS, ...only('shipment') };
	workflow.nodes.push(ourNode('Second', 'Trigger', parameters, key));
	workflow.connections.Second = workflow.connections.Trigger;
	await n8n.publishAgain(run.id, workflow);
	await twoMorePolls('shipment');

	const made = notify(2, 'system');
	await run.events(2);
	made.push(...notify(1, 'shipment'));
	await run.events(3);
	await twoMorePolls('shipment');
	const { staticData } = await n8n.call('GET', `/workflows/${run.id}`);
	expect(JSON.stringify(staticData['node:Trigger'])).not.toContain(`"${made[0].id}"`);

	await n8n.unpublish(run.id);
	await n8n.publishAgain(run.id);
	made.push(...notify(1, 'system'));
	expect(ids(await run.events(4))).toEqual(ids(made));
	await n8n.unpublish(run.id);
});

test('with durable cursors, overlapping Poll Times emit each event once, and a failed poll shows', async () => {
	const { sim } = stack;
	await stack.restart({
		N8N_SCHEDULER_ENABLED: 'true',
		N8N_SCHEDULER_POLL_TRIGGERS_ENABLED: 'true',
		N8N_POLLER_DURABLE_CURSORS_ENABLED: 'true',
	});
	const everySecondSecond = range(30).map((n) => ({
		mode: 'custom',
		cronExpression: `${n * 2} * * * * *`,
	}));
	sim.latencyMs = 2500;
	const run = await publish({ ...only('system'), pollTimes: { item: everySecondSecond } });
	const made = [];
	for (const count of [2, 3]) {
		made.push(...notify(count, 'system'));
		await run.events(made.length);
	}
	await twoMorePolls('system');
	expect(ids(await run.events(5))).toEqual(ids(made));

	sim.latencyMs = 0;
	sim.onRequest = () => ({ status: 503 });
	expect((await run.errors(1))[0]).toContain('server error');
});
