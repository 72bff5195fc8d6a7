import { isDeepStrictEqual } from 'node:util';

import type { Stack } from '../../test/n8n/stack';
import { manual, ourNode } from '../../test/n8n/workflows';
import { addProducts } from '../../test/simulator/sampleData';
import { range, seededRandom } from '../../test/support/random';
import {
	bareClient,
	barePages,
	httpNode,
	httpNodePaged,
	ours,
	type Contender,
	type Measurement,
} from './contenders';
import { peakHeapGrowth } from './memory';
import { measure, ratioTarget, row, target } from './report';

const PRODUCTS = '/v0/inventory/products';
const STOCK = `${PRODUCTS}/breakdown`;
const LATENCY_MS = 100;
const RETURN_ALL = { resource: 'product', operation: 'getAll', returnAll: true };

function begin({ sim }: Stack, title: string, productCount: number, latencyMs = LATENCY_MS) {
	console.log(`\n${title}, ${latencyMs} ms a request`);
	Object.assign(sim, { latencyMs, onRequest: undefined });
	sim.org.products.clear();
	return addProducts(sim.org, productCount);
}

async function compare(
	stack: Stack,
	contenders: Contender[],
	before?: () => void,
): Promise<Measurement[]> {
	const results: Measurement[] = [];
	for (const [index, label] of ['3PLGuys node', 'HTTP Request node', 'bare undici'].entries()) {
		const result = await measure(stack, contenders[index], before);
		row(label, result, `${result.records.length} records`);
		results.push(result);
	}
	return results;
}

function column({ records }: Pick<Measurement, 'records'>, field: string): unknown[] {
	return records.map((record) => record[field]);
}

async function returnAll(stack: Stack): Promise<void> {
	begin(stack, 'Return All, 5,000 products', 5000);
	const [own, http] = await compare(stack, [
		ours('Inventory', RETURN_ALL),
		httpNodePaged(PRODUCTS),
		barePages(PRODUCTS, 5000),
	]);
	ratioTarget('time against the HTTP Request node', own.ms, http.ms, 0.25);
	target(
		'the same records in at most 112 requests',
		own.requests <= 112 && isDeepStrictEqual(own.records, http.records),
	);
}

async function changingList(stack: Stack): Promise<void> {
	const { sim } = stack;
	for (const [label, contender] of [
		['3PLGuys node', ours('Inventory', RETURN_ALL)],
		['HTTP Request node', httpNodePaged(PRODUCTS)],
	] as const) {
		const products = begin(
			stack,
			`2,000 products, one added or deleted at every third request`,
			2000,
		);
		const random = seededRandom(1);
		let requests = 0;
		sim.onRequest = () => {
			if (++requests % 3 !== 0) return;
			if (requests % 2) sim.org.addProduct({ sku: `NEW-${requests}` });
			else sim.org.change(products[products.length - 1 - random.below(100)], { deleted: true });
		};
		const result = await contender(stack);
		const found = new Set(column(result, 'id'));
		const lost = products.filter(({ id, deleted }) => !deleted && !found.has(id)).length;
		const repeated = result.records.length - found.size;
		row(label, result, `${lost} lost, ${repeated} repeated`);
		if (label === '3PLGuys node') target('none lost, none repeated', lost + repeated === 0);
	}
}

async function lookUps(stack: Stack): Promise<void> {
	const products = begin(stack, '500 items that look up 50 products', 50);
	const rows = range(500).map((n) => ({ id: products[n % 50].id }));
	const productId = { __rl: true, mode: 'id', value: '={{ $json.id }}' };
	const [own, http] = await compare(stack, [
		ours('Inventory', { resource: 'product', operation: 'get', productId }, rows),
		httpNode(`${PRODUCTS}/{{ $json.id }}`, {}, rows),
		bareClient(products.map(({ id }) => ({ path: `${PRODUCTS}/${id}` }))),
	]);
	ratioTarget('time against the HTTP Request node', own.ms, http.ms, 1);
	target(
		'the same records in 50 requests',
		own.requests === 50 && isDeepStrictEqual(own.records, http.records),
	);
}

async function stockBySku(stack: Stack): Promise<void> {
	const products = begin(
		stack,
		'Stock for 1,000 SKUs out of 5,000 (the others only read the list)',
		5000,
	);
	const rows = range(1000).map((n) => ({ sku: products[n * 5].sku }));
	const productId = { __rl: true, mode: 'sku', value: '={{ $json.sku }}' };
	const [own] = await compare(stack, [
		ours('Inventory', { resource: 'productStock', operation: 'get', productId }, rows),
		httpNodePaged(STOCK),
		barePages(STOCK, 5000),
	]);
	const isRight = isDeepStrictEqual(column(own, 'sku'), column({ records: rows }, 'sku'));
	target('every SKU in at most 112 requests', own.requests <= 112 && isRight);
}

async function orders(stack: Stack): Promise<void> {
	const [{ sku }] = begin(stack, '1,000 Shopify orders', 1, 0);
	const rows = range(1000).map((n) => ({
		id: n + 1,
		order_number: n + 1,
		shipping_address: {
			name: 'N',
			address1: '1 Main St',
			city: 'Boston',
			province_code: 'MA',
			zip: '02134',
		},
		line_items: [{ id: 1, sku, quantity: 1 }],
	}));
	const path = '/v0/shopify/orders';
	let arrived: number[] = [];
	const send = ours(
		'Shipments',
		{ resource: 'order', operation: 'create', source: 'shopify' },
		rows,
	);
	const [own] = await compare(
		stack,
		[
			async () => {
				const result = await send(stack);
				arrived = stack.sim.log.map(({ bytes }) => JSON.parse(String(bytes)).id);
				return result;
			},
			httpNode(
				path,
				{ method: 'POST', sendBody: true, specifyBody: 'json', jsonBody: '={{ $json }}' },
				rows,
			),
			bareClient(
				rows.map((body) => ({ path, body })),
				1,
			),
		],
		() => stack.sim.org.ordersTaken.clear(),
	);
	target(
		'1,000 requests, in input order',
		own.requests === 1000 &&
			isDeepStrictEqual(
				arrived,
				rows.map(({ id }) => id),
			),
	);
}

async function scaling(stack: Stack): Promise<void> {
	const results: Array<{ ms: number; bytes: number }> = [];
	for (const count of [5000, 50_000]) {
		begin(stack, `Return All, ${count.toLocaleString('en')} products`, count);
		const result = await measure(stack, ours('Inventory', RETURN_ALL));
		if (result.records.length !== count)
			throw new Error(`Only ${result.records.length} records came back`);
		const bytes = await peakHeapGrowth(
			stack,
			manual([ourNode('All', 'Inventory', RETURN_ALL, stack.key)]),
		);
		row('3PLGuys node', result, `${(bytes / 1e6).toFixed(1)} MB`);
		results.push({ ms: result.ms, bytes });
	}
	ratioTarget('time for ten times the data', results[1].ms, results[0].ms, 12);
	ratioTarget('memory for ten times the data', results[1].bytes, results[0].bytes, 12);
}

export const SCENARIOS = { returnAll, changingList, lookUps, stockBySku, orders, scaling };
