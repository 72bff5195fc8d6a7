// Dry runs over a shop's own sheet, two rows to an order.

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

import type { Stack } from '../../../test/n8n/stack';
import { manual, node } from '../../../test/n8n/workflows';
import { range } from '../../../test/support/random';
import { inN8n, measuredNode, type Measurement } from '../contenders';
import { medianOf, settledHeap } from '../memory';
import { longestStallMs } from '../probe';
import { begin, countOf, measure, megabytes, ratioTarget, row, target } from '../report';

const PRODUCTS = 50;
const ROWS = 10_000;

const cell = (column: string): string => `={{ $json["${column}"] }}`;

const SOURCES = {
	fields: {
		reference: cell('Order Number'),
		combineRows: true,
		recipientName: cell('Name'),
		address1: cell('Address'),
		city: cell('City'),
		state: cell('State'),
		zip: cell('ZIP'),
		lines: { line: [{ sku: cell('SKU'), quantity: cell('Quantity') }] },
	},
	rows: {},
	file: {},
};
type Source = keyof typeof SOURCES;

function sheet({ sim }: Stack, count: number): Array<Record<string, string>> {
	const products = [...sim.org.products.values()];
	return range(count).map((n) => {
		const order = Math.floor(n / 2) + 1;
		return {
			'Order Number': `A${order}`,
			Name: `Customer ${order}`,
			Address: `${order} Main St`,
			City: 'Boston',
			State: 'MA',
			ZIP: '02134',
			SKU: products[n % PRODUCTS].sku,
			Quantity: '1',
		};
	});
}

/** The rows are downloaded, as n8n pins no more than a few megabytes. */
async function check(
	stack: Stack,
	source: Source,
	count: number,
	beforeDownload?: () => Promise<unknown>,
): Promise<Measurement> {
	const rows = sheet(stack, count);
	const isFile = source === 'file';
	const body = isFile
		? [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n')
		: JSON.stringify(rows);
	const server = createServer(async (_, response) => {
		await beforeDownload?.();
		response.writeHead(200, { 'content-type': isFile ? 'text/csv' : 'application/json' }).end(body);
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const download = node('Download', 'n8n-nodes-base.httpRequest', 4.2, {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`,
		options: { response: { response: { responseFormat: isFile ? 'file' : 'json' } } },
	});
	const create = measuredNode(stack, 'Shipments', {
		resource: 'order',
		operation: 'create',
		source,
		channel: 'sheet',
		...SOURCES[source],
		options: { dryRun: true },
	});
	const result = await inN8n(stack, manual([download, { ...create, typeVersion: 3 }])).finally(() =>
		server.close(),
	);
	const ready = countOf('ready', result);
	if (ready !== count / 2) throw new Error(`Only ${ready} of ${count / 2} orders were ready`);
	return result;
}

/** From before the download to the node's first request, when it holds every order, checked. */
async function heapGrowth(stack: Stack, source: Source, count: number): Promise<number> {
	const readings: number[] = [];
	const takeReading = async (): Promise<void> => void readings.push(await settledHeap(stack));
	stack.sim.onRequest = async () => {
		stack.sim.onRequest = undefined;
		await takeReading();
	};
	await check(stack, source, count, takeReading);
	return readings[1] - readings[0];
}

async function checkingRows(stack: Stack): Promise<void> {
	begin(stack, 'Checking 10,000 rows', PRODUCTS, 0);
	const times = { fields: 0, rows: 0, file: 0 };
	for (const source of ['fields', 'rows', 'file'] as const) {
		const result = await measure(stack, async () => await check(stack, source, ROWS));
		const stallMs = await longestStallMs(stack, result);
		row(source, result, `longest stall ${stallMs} ms`);
		target('no stall over 250 ms', stallMs <= 250);
		times[source] = result.ms;
	}
	ratioTarget('time of rows against fields', times.rows, times.fields, 0.02);
	ratioTarget('time of a file against fields', times.file, times.fields, 0.02);
}

async function rowScaling(stack: Stack): Promise<void> {
	for (const source of ['rows', 'file'] as const) {
		begin(stack, `Checking ten times the rows, source ${source}`, PRODUCTS, 0);
		const small = await measure(stack, async () => await check(stack, source, ROWS));
		const smallBytes = await medianOf(3, async () => await heapGrowth(stack, source, ROWS));
		row('10,000 rows', small, megabytes(smallBytes));
		const large = await check(stack, source, ROWS * 10);
		const largeBytes = await heapGrowth(stack, source, ROWS * 10);
		row('100,000 rows', large, megabytes(largeBytes));
		ratioTarget('time for ten times the rows', large.ms, small.ms, 12);
		ratioTarget('memory for ten times the rows', largeBytes, smallBytes, 12);
	}
}

export const orderFiles = { checkingRows, rowScaling };
