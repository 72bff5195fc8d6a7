import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetch, FormData } from 'undici';

import { waitFor } from '../n8n/commands';
import { EXAMPLES_FOLDER, loadExample } from '../n8n/examples';
import { useStack } from './useStack';

const stack = useStack();
const example = (name) => loadExample(name, stack.key);
const shipments = () => [...stack.sim.org.shipments.values()];

beforeEach(() => {
	stack.sim.org.shipments.clear();
	stack.sim.org.ordersTaken.clear();
	stack.sim.log = [];
});

async function submitForm(workflowId, path, values) {
	const after = (await stack.n8n.executions(workflowId)).at(-1)?.id;
	const body = new FormData();
	values.forEach((value, index) => body.append(`field-${index}`, value));
	await (await fetch(`${stack.n8n.url}/form/${path}`, { method: 'POST', body })).text();
	return await waitFor('the run', async () => (await stack.n8n.executions(workflowId, after))[0]);
}

/** Publishes a trigger's example, makes something happen, and gives the runs up to the first email. */
async function runsAfter(name, happen) {
	const workflowId = await stack.n8n.publish(example(name));
	await happen(workflowId);
	const runs = await waitFor('an email', async () => {
		const all = await stack.n8n.executions(workflowId);
		return all.some(({ output }) => output('Send email').length > 0) && all;
	});
	await stack.n8n.unpublish(workflowId);
	return runs.map(({ status, output }) => [status, ...output('Send email')]);
}

test.each([
	[
		'shopify-order',
		{ notes: 'Leave at the door', address: { city: 'Boston' }, items: [{ quantity: 2 }] },
	],
	[
		'woocommerce-order',
		{
			notes: 'Order 1042 (shop.example)\nRing twice',
			address: { city: 'Austin' },
			items: [{ quantity: 1 }],
		},
	],
])('%s ships its order once', async (name, shipment) => {
	for (const outcome of ['created', 'duplicate']) {
		expect((await stack.n8n.run(example(name))).output('Ship the order')).toMatchObject([
			{ outcome },
		]);
	}
	expect(shipments()).toMatchObject([shipment]);
});

describe('csv-orders', () => {
	const clean = readFileSync(join(EXAMPLES_FOLDER, 'orders.csv'), 'utf8');
	const [header, ...rows] = clean.split('\n');
	let workflowId;
	const upload = (content) =>
		submitForm(workflowId, 'csv-orders', [new File([content], 'orders.csv', { type: 'text/csv' })]);

	beforeAll(async () => {
		workflowId = await stack.n8n.publish(example('csv-orders'));
	});

	test.each([
		['a clean file', clean],
		['a byte-order mark', `\ufeff${clean}`],
		['CRLF', clean.replaceAll('\n', '\r\n')],
		['blank rows', ['', header, ',,,,,,,,,,,,', rows[0], ' ', ...rows.slice(1), ''].join('\n')],
		[
			'headers in another case',
			[header.toUpperCase().replace('ADDRESS1', 'Address 1'), ...rows].join('\n'),
		],
		['semicolons', clean.replace(/,(?! )/g, ';')],
		['UTF-16 with tabs', Buffer.from(`\ufeff${clean.replace(/,(?! )/g, '\t')}`, 'utf16le')],
		['a ZIP that lost its zero', clean.replace('02134', '2134')],
	])('%s gives the same two orders', async (_, content) => {
		expect((await upload(content)).error).toBeUndefined();
		expect(shipments()).toMatchObject([
			{
				notes: 'Order 1001 (csv)\nLeave at the door',
				address: { name: 'Zoë Müller', address2: 'Apt 4, rear', zip: '02134' },
				items: [{ quantity: 2 }, { quantity: 1 }],
			},
			{
				notes: 'Order 1002 (csv)',
				address: { company: 'Example Café', state: 'TX' },
				items: [{ quantity: 3 }],
			},
		]);
	});

	test.each([
		['Windows-1252', Buffer.from(clean, 'latin1'), 'not in the UTF-8 encoding'],
		['a missing column', clean.replace('sku', 'article'), 'It lacks sku'],
		[
			'a bad quantity in the last row',
			clean.replace('TEE-M,3', 'TEE-M,three'),
			'is not a number: "three" [item 2]',
		],
	])('%s ships nothing and names the cause', async (_, content, message) => {
		const { error } = await upload(content);
		expect(error.message).toContain(message);
		expect(error.message).not.toContain('[line');
		expect(stack.sim.log).toEqual([]);
	});
});

test('shipment-forwarded tells the shop', async () => {
	const { org } = stack.sim;
	const shipment = org.addShipment({ notes: 'Order 7 (csv)' });
	expect(await runsAfter('shipment-forwarded', () => org.setStatus(shipment, 'forwarded'))).toEqual(
		[
			[
				'success',
				{ subject: `Shipment ${shipment.id} has left West Warehouse`, text: 'Order 7 (csv)' },
			],
		],
	);
});

test('low-stock-alert sends nothing for a recovery, and alerts on the next fall', async () => {
	const { org } = stack.sim;
	const tote = org.productBySku('TOTE');
	org.setStock(tote, 2);
	const runs = await runsAfter('low-stock-alert', async (workflowId) => {
		org.setStock(tote, 30);
		await waitFor('the recovery', async () => (await stack.n8n.executions(workflowId)).length);
		await stack.server.stop();
		org.setStock(tote, 4);
		await stack.server.start();
		await waitFor('n8n to answer', () => stack.n8n.executions(workflowId).catch(() => false));
	});
	expect(runs).toEqual([
		['success'],
		['success', { subject: 'Low stock: TOTE', text: 'Tote bag is down from 30 to 4.' }],
	]);
});

test('overdue-invoice-alert gives the amount', async () => {
	const invoice = stack.sim.org.addInvoice({
		name: 'March storage',
		dueDate: '2026-04-01T00:00:00Z',
	});
	expect(
		await runsAfter('overdue-invoice-alert', () => stack.sim.org.markOverdue(invoice)),
	).toEqual([
		['success', { subject: 'Invoice overdue', text: 'March storage: 123.45 USD, due 2026-04-01' }],
	]);
});

test('amazon-fba-cartons ships the cartons with their label, once', async () => {
	const workflowId = await stack.n8n.publish(example('amazon-fba-cartons'));
	const label = Buffer.from('%PDF-\x00\xff\r\n', 'latin1');
	for (const outcome of ['created', 'duplicate']) {
		const file = new File([label], 'labels.pdf', { type: 'application/pdf' });
		const { output } = await submitForm(workflowId, 'fba-cartons', ['FBA15ABC', '3', file]);
		expect(output('Ship the cartons')).toMatchObject([{ outcome }]);
	}
	expect(shipments()).toMatchObject([
		{
			status: 'pending',
			notes: '[ref: FBA15ABC]\nAmazon FBA',
			items: [{ cartonTypeId: 'mug-case', count: 3 }],
		},
	]);
	expect(shipments()[0].items[0].label.bytes.equals(label)).toBe(true);
});
