// Sync as n8n runs it: once for all input items, with two outputs.

import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { settle, settleNow, toNodeError } from '../shared/base/problem';
import { assertRunning } from '../shared/base/stop';
import { readLimits } from '../shared/node/connection';
import { Item } from '../shared/node/item';
import { openSession } from '../shared/node/runItems';
import { Report, type Concern } from '../shared/sync/report';
import type { SyncSettings } from '../shared/sync/settings';
import { sync } from '../shared/sync/sync';
import { openConcerns } from '../shared/sync/told';
import { failureConcern } from '../shared/sync/unattended';
import { ApiClient } from '../shared/warehouse/api/client';
import { Catalogue } from '../shared/warehouse/catalogue';
import { DEFAULTS } from './options';
import { Published, unlessRunning } from './published';
import { openShop, readOrderIds, readSyncSettings } from './settings';

async function syncWith(item: Item, settings: SyncSettings, report: Report): Promise<void> {
	const { jobs, dryRun, orderIds } = settings;
	if ((!jobs.orders && !jobs.stock) || orderIds?.length === 0) return;
	// A missing right to set stock must not stop the orders, but Dry Run should show it.
	const shop = await openShop(item, settings, {
		orders: jobs.orders,
		stock: jobs.stock && (dryRun || !jobs.orders),
	});
	const limits = readLimits(item.options, DEFAULTS.maxWaitSeconds);
	const session = await openSession(item.context);
	const api = new ApiClient(session, limits);
	try {
		await sync({ shop, warehouse: { api, catalogue: new Catalogue(api) }, report }, settings);
	} finally {
		await session.close();
	}
}

function attentionItem({ problem, message, advice, details }: Concern): IDataObject {
	return { problem, message, advice, ...details };
}

/** A run by hand shows all that is open, and fails as any node does unless that would hide its work. */
function allOpen(report: Report): Concern[] {
	const open = [...openConcerns(report).values()].map(([, concern]) => concern);
	const hasOutput = open.length + report.done.length > 0;
	return report.failure && hasOutput ? [failureConcern(report.failure), ...open] : open;
}

/** Whatever goes wrong, also with the settings, ends in the report. */
async function reportOf(
	item: Item,
	published?: Published,
	orderIds?: string[],
): Promise<{ report: Report; isStockDue: boolean }> {
	const reading = settleNow(() => readSyncSettings(item));
	const report = new Report(reading.status === 'done' && reading.value.dryRun);
	if (reading.status === 'failed') {
		report.fail(reading.problem);
		return { report, isStockDue: false };
	}
	const typed = reading.value;
	const isStockDue = typed.jobs.stock && !orderIds && (published?.isStockDue(typed) ?? true);
	const settings = { ...typed, orderIds, jobs: { ...typed.jobs, stock: isStockDue } };
	const running = await settle(async () => await syncWith(item, settings, report));
	if (running.status === 'failed') report.fail(running.problem);
	return { report, isStockDue };
}

async function runOnce(item: Item, orderIds?: string[]): Promise<IDataObject[][]> {
	const { context } = item;
	const published = await Published.of(context);
	const { report, isStockDue } = await reportOf(item, published, orderIds);
	assertRunning(context.getExecutionCancelSignal());

	const concerns = published
		? await published.news(report, { isWholeShop: !orderIds, isStockDue })
		: allOpen(report);
	if (report.failure && concerns.length + report.done.length === 0) throw report.failure;
	const hint = (message: string): void =>
		context.addExecutionHints({ message, type: 'warning', location: 'outputPane' });
	if (report.failure) hint(`The run did not finish: ${report.failure.message}`);
	if (report.dryRun) hint('Dry Run is on, so nothing was changed. Done shows what would be.');
	return [report.done, concerns.map(attentionItem)];
}

export async function runSync(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const items = context.getInputData().map((data, index) => new Item(context, index, data));
	const reading = settleNow(() => readOrderIds(items));
	// Options that cannot be evaluated fail again in the run, where they are told.
	const orderIds = reading.status === 'done' ? reading.value : undefined;
	const run = async (): Promise<IDataObject[][]> => await runOnce(items[0], orderIds);
	const result = await settle(async () =>
		orderIds ? await run() : await unlessRunning(context, run),
	);
	if (result.status === 'failed') throw toNodeError(context.getNode(), result.problem);
	return (result.value ?? [[], []]).map((output) =>
		output.map((json) => ({ json, pairedItem: { item: 0 } })),
	);
}
