// A quiet run of the Shop node in real n8n, with many orders open.

import type { Stack } from '../../../test/n8n/stack';
import { manual } from '../../../test/n8n/workflows';
import { ShopifyStandIn } from '../../../test/shops/shopify';
import { inN8n, measuredNode, type Measurement } from '../contenders';
import { medianOf, settledHeap } from '../memory';
import { begin, measure, megabytes, ratioTarget, row, target } from '../report';
import { onEngine } from '../shop/engine';
import { Schedule } from '../shop/schedule';
import { MINUTE_MS, SHOPS, Trade, type ShopName } from '../shop/trade';

const FEW = 500;
const JOBS = ['orders'];

async function syncWorkflow(stack: Stack, { standIn: { shop } }: Trade) {
	const { id, name, type } = await stack.n8n.addCredential(
		shop.credential.type,
		'Shop',
		shop.credential.data,
	);
	const sync = measuredNode(stack, 'Shop', {
		...{ resource: 'shop', operation: 'sync', ...shop.parameters, jobs: JOBS, dryRun: false },
		startDate: new Date(Date.now() - 24 * 60 * MINUTE_MS).toISOString(),
	});
	return manual([{ ...sync, credentials: { ...sync.credentials, [type]: { id, name } } }]);
}

/** How much more n8n holds at a run's last request, when it has read all, than at its first. */
async function heapGrowth(
	stack: Stack,
	{ sim, standIn }: Trade,
	run: () => Promise<unknown>,
	requests: number,
): Promise<number> {
	const readings: number[] = [];
	let count = 0;
	sim.onRequest = standIn.onRequest = async () => {
		if ([1, requests].includes(++count)) readings.push(await settledHeap(stack));
	};
	await run();
	sim.onRequest = standIn.onRequest = undefined;
	return readings[1] - readings[0];
}

async function quietRuns(stack: Stack, trade: Trade, open: number) {
	const workflow = await syncWorkflow(stack, trade);
	const { log } = trade.standIn;
	const run = async (): Promise<Measurement> => {
		log.length = 0;
		const result = await inN8n(stack, workflow);
		return { ...result, requests: result.requests + log.length };
	};
	// The first run also logs in.
	const { text, runData } = await stack.n8n.run(workflow);
	const result = await measure(stack, run);
	const bytes = await medianOf(3, async () => await heapGrowth(stack, trade, run, result.requests));
	row(`${open.toLocaleString('en')} open`, result, megabytes(bytes));

	const items = runData.Measured.flatMap(({ data }) => data?.main.flat() ?? []);
	const saved = Buffer.byteLength(text + JSON.stringify(workflow));
	target(`a quiet run saves ${saved} bytes, under 10,000`, items.length === 0 && saved < 10_000);
	trade.forward(1);
	const { records } = await run();
	target(
		'such a run finds the one parcel that left',
		records.length === 1 && (await trade.areOrdersRight()),
	);
	return { ms: result.ms, bytes };
}

async function scalingOf(stack: Stack, name: ShopName): Promise<void> {
	begin(stack, `${name}: a quiet run with ten times the open orders`, 0, 0);
	const trade = new Trade(name, stack.sim);
	// Otherwise the time would be that of Shopify's bucket.
	if (trade.standIn instanceof ShopifyStandIn) trade.standIn.bucket.restoreRate = 1e6;
	const sell = async (count: number) =>
		await onEngine(async (Node) => await new Schedule(Node, trade, JOBS).fill(count));
	try {
		await trade.open(40);
		await sell(FEW);
		const few = await quietRuns(stack, trade, FEW);
		await sell(9 * FEW + 1);
		const many = await quietRuns(stack, trade, 10 * FEW);
		ratioTarget('time for ten times the orders', many.ms, few.ms, 12);
		ratioTarget('memory for ten times the orders', many.bytes, few.bytes, 12);
	} finally {
		await trade.standIn.stop();
	}
}

export async function shopScaling(stack: Stack): Promise<void> {
	for (const name of Object.keys(SHOPS) as ShopName[]) await scalingOf(stack, name);
}
