// The shops' examples in real n8n, in all that the day in a shop leaves out.

import { waitFor } from '../n8n/commands';
import { node } from '../n8n/workflows';
import { attentionIn, doneIn, SYNC, WEBHOOK } from '../shops/loop';
import { WRITES } from '../shops/standIn';
import { WooCommerceStandIn } from '../shops/wooCommerce';
import { runAgent } from './agent';
import { LIVE, SHOPS, startDate, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack();
const problemsIn = (run) => attentionIn(run).map(({ problem }) => problem);

describe.each(SHOPS)('the %s workflow', (name, StandIn) => {
	const scene = useShop(stack, StandIn);
	const { place, shipments, statuses, moveOn } = scene;

	function expectNoWrites() {
		expect(stack.sim.requests(/^(?!GET)/)).toEqual([]);
		expect(scene.standIn.log.filter((purpose) => WRITES.includes(purpose))).toEqual([]);
	}

	test('on its own clock takes an order from paid to fulfilled, and sets the stock', async () => {
		const { shop, loop, mailbox } = scene;
		const order = await place();
		await loop.switchOn(LIVE, 2);
		await waitFor('the shipment', () => shipments(order)[0]);
		await waitFor('the stock', async () => (await shop.sellable('MUG-BLUE')) === 538);
		moveOn(order, 'forwarded');
		await waitFor('the mark', async () => (await shop.view(order)).isFulfilled);
		await loop.switchOff();
		expect((await shop.view(order)).marks).toEqual([{ 'MUG-BLUE': 2 }]);
		expect([statuses(order), mailbox.emails]).toEqual([['forwarded'], []]);
		const runs = await loop.newRuns();
		expect(new Set(runs.map(({ status }) => status))).toEqual(new Set(['success']));
		expect(runs.flatMap(doneIn).map(({ action }) => action)).toEqual([
			'send',
			'setStock',
			'fulfil',
		]);
	});

	test('is imported as a dry run, which by hand shows its plan and writes nothing', async () => {
		const [paid, unpaid] = [await place(), await place({ isPaid: false })];
		const run = await stack.n8n.run(await scene.loop.load({ startDate }));
		expect(doneIn(run)).toEqual(
			expect.arrayContaining(
				[
					{ action: 'send', shopOrder: expect.objectContaining({ id: paid.id }) },
					{ action: 'wait', shopOrder: expect.objectContaining({ id: unpaid.id }) },
					{ action: 'setStock', sku: 'MUG-BLUE', from: 96, to: 536 },
				].map((item) => expect.objectContaining({ ...item, dryRun: true })),
			),
		);
		expect([run.status, scene.mailbox.emails]).toEqual(['success', []]);
		expectNoWrites();
	});

	test('published as a dry run, says so in one email', async () => {
		const { loop, mailbox } = scene;
		await place();
		await loop.switchOn({ startDate });
		expect([await loop.run(), await loop.run()].map(problemsIn)).toEqual([['dryRunOn'], []]);
		expect(mailbox.paragraphs).toEqual([expect.stringContaining('Dry Run')]);
		expectNoWrites();
	});

	test("tells a run's problems in one email of plain text, again if that failed, and then no more", async () => {
		const { shop, loop, mailbox } = scene;
		const sku = '<b>={{ 6 * 7 }}</b>$&';
		await shop.addProduct(sku);
		const orders = [await place({}, { [sku]: 1 }), await place({ address: { zip: '' } })];
		await loop.switchOn(LIVE);
		mailbox.isDown = true;
		expect((await loop.run()).status).toBe('error');
		mailbox.isDown = false;
		const told = attentionIn(await loop.run());
		expect(problemsIn(await loop.run())).toEqual([]);

		expect(mailbox.emails).toMatchObject([
			{ subject: `${name} and 3PLGuys: 2 to look at`, html: false },
		]);
		expect(mailbox.emails[0].text).toContain(sku);
		const linked = told.map(({ url }) => /\d+(?=\D*$)/.exec(url)[0]);
		expect(new Set(linked)).toEqual(new Set(orders.map(({ id }) => id)));
		expect(mailbox.paragraphs).toEqual(told.map((i) => `${i.message}\n${i.advice}\n${i.url}`));
	});

	test('tells again what no later run can see, if its email failed', async () => {
		const { shop, loop, mailbox } = scene;
		const order = await place();
		await loop.switchOn(LIVE);
		await loop.run();
		await shop.changeAddress(order, { street: '9 New Road' });
		moveOn(order, 'forwarded');
		mailbox.isDown = true;
		expect(problemsIn(await loop.run())).toEqual(['tooLate']);
		mailbox.isDown = false;
		await loop.run();
		expect(mailbox.paragraphs).toEqual([expect.stringContaining('has a new address')]);
	});

	test('a webhook stops only what the shop itself says is cancelled, and starts no other work', async () => {
		const { shop, standIn, loop, mailbox } = scene;
		const [cancelled, wanted] = [await place(), await place()];
		await place({ address: { zip: '' } });
		await loop.switchOn(LIVE);
		await loop.run();
		await shop.cancel(cancelled);
		const unsent = await place();
		const status = 'cancelled';
		const bodies = [
			{ status, id: 'not a number' },
			{ status, id: 999_999 },
			{ ...standIn.webhookBody(cancelled), id: Number(wanted.id) },
			standIn.webhookBody(cancelled),
		];
		for (const body of bodies) {
			await loop.sendWebhook(body);
			expect(await loop.newRuns()).toMatchObject([{ status: 'success' }]);
		}
		expect([cancelled, wanted, unsent].map(statuses)).toEqual([
			['pending_cancel'],
			['pending'],
			[],
		]);
		await loop.run();
		expect(mailbox.emails).toHaveLength(1);
	});

	test('its own writes, sent back by a webhook for every update, do not make it loop', async () => {
		const { shop, standIn, loop } = scene;
		const [shipped, cancelled] = [await place(), await place()];
		await loop.switchOn(LIVE);
		const updates = [];
		standIn.onOrderUpdated = (order) => updates.push(order);
		/** Delivers updates until there are no more, and gives how many rounds that took. */
		async function echo() {
			let rounds = 0;
			for (; updates.length > 0 && rounds < 5; rounds++) {
				for (const order of updates.splice(0)) {
					// With this status, the example's filter lets every update through.
					await loop.sendWebhook({ ...standIn.webhookBody(order), status: 'cancelled' });
					await loop.newRuns();
				}
			}
			return rounds;
		}
		await loop.run();
		expect(await echo()).toBeLessThanOrEqual(1);
		await shop.cancel(cancelled);
		expect(await echo()).toBeLessThanOrEqual(2);
		expect(statuses(cancelled)).toEqual(['pending_cancel']);
		moveOn(shipped, 'forwarded');
		moveOn(cancelled, 'cancelled');
		await loop.run();
		expect(await echo()).toBe(1);
		expect([shipped, cancelled].map(statuses)).toEqual([['forwarded'], ['cancelled']]);
	});

	test("Order → Get answers an AI Agent's question", async () => {
		const { loop } = scene;
		const order = await place();
		await loop.switchOn(LIVE);
		await loop.run();
		const ask = { resource: 'order', operation: 'get' };
		const reference = "={{ $fromAI('order', 'The order number', 'string') }}";
		const nodes = [node(SYNC, 'n8n-nodes-3plguys.threePlGuysShopTool', 1)];
		const [tool] = (await loop.load({ ...ask, reference }, { nodes })).nodes;
		const { output, error } = await runAgent(stack.n8n, 3.1, tool, { order: `#${order.number}` });
		expect(error).toBeUndefined();
		expect(JSON.parse(output('Agent')[0].output)).toMatchObject([
			{ state: 'sent', message: expect.stringContaining(shipments(order)[0].id) },
		]);
	});
});

describe('with the WooCommerce workflow', () => {
	const scene = useShop(stack, WooCommerceStandIn);

	test('an update that ends no order starts no run', async () => {
		const { shop, standIn, loop, place } = scene;
		const [open, held] = [await place(), await place()];
		await loop.switchOn(LIVE);
		await loop.run();
		await shop.hold(held);
		await loop.fire(WEBHOOK, standIn.webhookBody(open));
		await loop.sendWebhook(standIn.webhookBody(held));
		expect((await loop.newRuns()).map(doneIn)).toMatchObject([[{ action: 'cancel' }]]);
	});
});
