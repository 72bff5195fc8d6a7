// n8n keeps a credential's token, and saves an execution, with code that the engine's tests do not have.

import { manual, node } from '../n8n/workflows';
import { SYNC } from '../shops/loop';
import { ShopifyStandIn } from '../shops/shopify';
import { WooCommerceStandIn } from '../shops/wooCommerce';
import { LIVE, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack();
const failure = (cause) => ({ status: 'Error', message: expect.stringMatching(cause) });

/** One run that ships, one that the shop refuses while it quotes the request, and one that it cuts off. */
async function savedRuns({ standIn, loop, place }) {
	await place();
	const workflow = await loop.load({ ...LIVE, options: { maxWaitSeconds: 0 } });
	const runs = [];
	const quoting = (_, { headers, query }) => ({
		status: 403,
		body: { code: 'blocked', message: JSON.stringify([headers, String(query)]) },
	});
	for (standIn.onRequest of [undefined, quoting, () => 'replyLost']) {
		runs.push(await stack.n8n.run(workflow));
	}
	expect(runs.map(({ status }) => status)).toEqual(['success', 'error', 'error']);
	return runs.map(({ text }) => text).join() + stack.server.output;
}

async function edit({ id, name, type }, data) {
	const stored = await stack.n8n.call('GET', `/credentials/${id}?includeData=true`);
	await stack.n8n.call('PATCH', `/credentials/${id}`, {
		...{ name, type },
		data: { ...stored.data, ...data },
	});
}

describe('the Shopify credential', () => {
	const scene = useShop(stack, ShopifyStandIn);

	test('keeps its token across executions, renews it, and drops it after an edit', async () => {
		const { standIn, loop } = scene;
		const { tokens, clientSecret } = standIn.login;
		const nodes = [node(SYNC, 'n8n-nodes-3plguys.threePlGuysShop', 1)];
		const workflow = await loop.load({ ...LIVE, resource: 'shop' }, manual(nodes));
		const { type } = scene.shop.credential;
		const credential = { type, ...workflow.nodes[1].credentials[type] };
		const run = async () => (await stack.n8n.run(workflow)).error?.message;

		expect([await run(), await run(), tokens.size]).toEqual([undefined, undefined, 1]);
		tokens.clear();
		expect([await run(), await run(), tokens.size]).toEqual([undefined, undefined, 1]);

		await edit(credential, { clientSecret: 'wrong' });
		expect(await run()).toContain('did not accept the Client Secret');
		expect(await stack.n8n.testCredential(credential)).toEqual(failure(/Client Secret/));

		const other = await new ShopifyStandIn().start();
		const shown = [];
		other.onRequest = (_, { headers }) => void shown.push(headers['x-shopify-access-token']);
		await edit(credential, { clientSecret, shopUrl: other.url });
		const error = await run().finally(() => other.stop());
		expect(error).toContain('no app with this Client ID');
		expect(new Set(shown)).toEqual(new Set([undefined]));
	});

	test('leaves no secret in a saved execution or the log', async () => {
		const saved = await savedRuns(scene);
		const { clientSecret, tokens } = scene.standIn.login;
		const secrets = [clientSecret, ...tokens.keys(), stack.sim.key];
		expect(secrets).toHaveLength(3);
		expect(secrets.filter((secret) => saved.includes(secret))).toEqual([]);
	});
});

describe('the WooCommerce credential', () => {
	const scene = useShop(stack, WooCommerceStandIn);

	test.each([false, true])(
		'leaves no secret in a saved execution or the log, with keysInQuery %s',
		async (keysInQuery) => {
			const { type } = scene.shop.credential;
			const { nodes } = await scene.loop.load({});
			const { credentials } = nodes.find(({ name }) => name === SYNC);
			await edit({ type, ...credentials[type] }, { keysInQuery });
			// So the first run succeeds only if the keys did go in the address.
			scene.standIn.stripsAuthorization = keysInQuery;
			const saved = await savedRuns(scene);
			const { consumerKey, consumerSecret } = scene.standIn.key;
			const secrets = [consumerKey, consumerSecret, btoa(`${consumerKey}:${consumerSecret}`)];
			expect(secrets.filter((secret) => saved.includes(secret))).toEqual([]);
		},
	);
});
