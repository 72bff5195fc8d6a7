// `npm start`: real n8n with this package, a simulated warehouse and shop, and the examples.

import { setTimeout as delay } from 'node:timers/promises';

import { EXAMPLE_NAMES, loadExample, ORDER_FORM } from '../test/n8n/examples';
import { installN8n } from '../test/n8n/install';
import { Stack } from '../test/n8n/stack';
import { doneIn, Loop } from '../test/shops/loop';
import { Mailbox } from '../test/shops/mailbox';
import { ShopifyStandIn } from '../test/shops/shopify';
import { WooCommerceStandIn } from '../test/shops/wooCommerce';
import { stockShop } from '../test/simulator/sampleData';
import { say } from './demo/say';
import { SKU_MAP, Trade } from './demo/shop';
import { workWarehouse } from './demo/warehouse';

const SYNC_EVERY_SECONDS = 4;
const ROUND_SECONDS = 8;

const settings = {
	startDate: new Date(Date.now() - 60_000).toISOString(),
	options: { holdMinutes: 0, skuMapRows: { row: SKU_MAP }, stockEveryMinutes: 1 },
};

/** Left unpublished, with an order for a dry run. */
async function addOtherExamples(stack: Stack, mailbox: Mailbox): Promise<void> {
	const { n8n, sim, key } = stack;
	const { shop } = await new WooCommerceStandIn().start();
	const trade = new Trade(shop, sim.org);
	await trade.open();
	await trade.takeOrder();
	await n8n.addWorkflow(await new Loop(stack, shop, mailbox).load(settings));
	for (const name of EXAMPLE_NAMES) {
		if (name === ORDER_FORM || name.endsWith('-loop')) continue;
		await n8n.addWorkflow(loadExample(name, key));
	}
}

/** Prints what the workflow does, until a run that began in this round has ended. */
async function watchRound(loop: Loop, mailbox: Mailbox): Promise<void> {
	for (let second = 0, runs = 0; second < ROUND_SECONDS || runs < 2; second++) {
		await delay(1000);
		for (const run of await loop.newRuns()) {
			runs++;
			for (const { message } of doneIn(run)) say('Sync', String(message));
			if (run.error) say('Sync', run.error.message);
		}
		for (const { text } of mailbox.emails.splice(0)) say('Email', text);
	}
}

async function demo(stack: Stack): Promise<never> {
	await installN8n();
	console.log('Building the package and starting n8n…');
	await stack.start({ port: 5678 });
	const { n8n, sim, key } = stack;
	const { tote } = stockShop(sim.org);
	const mailbox = await new Mailbox().start();
	await addOtherExamples(stack, mailbox);

	const { shop, url } = await new ShopifyStandIn().start();
	const trade = new Trade(shop, sim.org);
	await trade.open();
	const loop = new Loop(stack, shop, mailbox);
	await n8n.publish(await loop.load(settings, loadExample(ORDER_FORM, key)));
	await loop.switchOn({ ...settings, dryRun: false }, SYNC_EVERY_SECONDS);
	console.log(`
  Open       ${n8n.url}
  Email      ${n8n.login.email}
  Password   ${n8n.login.password}
  Form       ${n8n.url}/form/${ORDER_FORM}
  Simulator  ${sim.url} (API key ${sim.key})
  Shopify    ${url} (a stand-in)

Nothing is really shipped, and nothing is kept. Ctrl-C stops it all.
`);
	for (let round = 0; ; round++) {
		if (round % 5 === 0) say('Shop', `Order #${(await trade.takeOrder()).number} is paid`);
		await watchRound(loop, mailbox);
		if (await trade.actOnSecondThoughts()) await watchRound(loop, mailbox);
		workWarehouse(sim.org, tote, round);
	}
}

const stack = new Stack();
let isStopping = false;

async function stop(error?: Error): Promise<void> {
	if (isStopping) return;
	isStopping = true;
	console.log(error ? error.message : '\nStopping…');
	await stack.stop();
	process.exit(error ? 1 : 0);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void stop());
demo(stack).catch(stop);
