import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { EXAMPLES_FOLDER, loadExample } from '../n8n/examples';
import { N8N_FOLDER } from '../n8n/install';
import { openBrowser, pictureForManual } from './browser';
import { useStack } from './useStack';

const stack = useStack();
const shipments = () => [...stack.sim.org.shipments.values()];
let browser;
let page;

beforeAll(async () => {
	browser = await openBrowser();
	for (const name of ['csv-orders', 'amazon-fba-cartons']) {
		await stack.n8n.publish(loadExample(name, stack.key));
	}
});
afterAll(async () => await browser?.close());

beforeEach(async () => {
	stack.sim.org.shipments.clear();
	stack.sim.org.ordersTaken.clear();
	page = await browser.newPage({ viewport: { width: 1100, height: 760 } });
	page.setDefaultTimeout(90_000);
});
afterEach(async () => await page.close());

const heading = () => page.locator('h1:visible');

/** Presses the page's button, and gives the next page's heading and text. */
async function press(button) {
	const before = await heading().innerText();
	await page.getByRole('button', { name: button }).click();
	const title = await heading().filter({ hasNotText: before }).innerText();
	await page.waitForLoadState();
	return { title, text: await page.locator('.card:visible').innerText() };
}

async function choose(name, content) {
	const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
	await page.locator('input[type=file]').setInputFiles(file);
}

/** Written with the library that n8n brings along. */
function workbook(rows, bookType = 'xlsx') {
	const { utils, write } = createRequire(join(N8N_FOLDER, 'package.json'))('@e965/xlsx');
	const book = utils.book_new();
	utils.book_append_sheet(book, utils.sheet_add_aoa({}, rows, { origin: 'A2' }));
	return write(book, { type: 'buffer', bookType });
}

describe('csv-orders', () => {
	const sample = readFileSync(join(EXAMPLES_FOLDER, 'orders.csv'), 'utf8');
	const sections = async () => await page.locator('h3').allInnerTexts();

	async function upload(content, name = 'orders.csv') {
		await page.goto(`${stack.n8n.url}/form/csv-orders`);
		await choose(name, content);
		return await press('Check the file');
	}

	test('the sample ships on confirmation and not before, and only once', async () => {
		const preview = await upload(Buffer.from(sample, 'latin1'));
		expect(preview.text).toMatch(/1001\s+2 × MUG-BLUE, 1 × TOTE\s+Zoë Müller, 1 Main St/);
		expect(shipments()).toEqual([]);

		const result = await press('Ship 2 orders');
		expect(result.title).toBe('2 orders were sent');
		expect(shipments()).toMatchObject([
			{
				notes: expect.stringContaining('Leave at the door'),
				address: { name: 'Zoë Müller', address2: 'Apt 4, rear', zip: '02134' },
				items: [{ quantity: 2 }, { quantity: 1 }],
			},
			{ address: { company: 'Example Café', state: 'TX' }, items: [{ quantity: 3 }] },
		]);
		for (const { id } of shipments()) expect(result.text).toContain(`Shipment ${id}`);

		expect((await upload(sample)).title).toBe('No order was sent');
		expect(await sections()).toEqual(['Already at the warehouse (2)']);
		expect(shipments()).toHaveLength(2);
	});

	test('the pages show what is wrong, held and skipped, and only the ready order ships', async () => {
		const to = 'Ann Lee,1 Main St,Boston,MA,02134';
		const { text } = await upload(
			[
				'Order Number,Status,SKU,Qty,Recipient,Street,City,State,Zip',
				`1001,paid,TOTE,three,${to}`,
				`1002,paid,SOFA,1,${to}`,
				`1003,paid,MUG-BLUE,2,${to}`,
				`1004,unpaid,TOTE,1,${to}`,
				`1005,cancelled,TOTE,1,${to}`,
			].join('\n'),
		);
		expect(await sections()).toEqual(['Wrong (2)', 'Ready to ship (1)', 'Held (1)', 'Skipped (1)']);
		expect(text).toMatch(/Qty of line 2 is not a number[^]*line 3.*SOFA[^]*1004 is not paid/);
		await pictureForManual(page, 'upload-preview');

		expect((await press('Ship 1 order')).title).toBe('1 order was sent');
		expect(await sections()).toEqual([
			'Wrong (2)',
			'Sent to the warehouse (1)',
			'Held (1)',
			'Skipped (1)',
		]);
		expect(shipments()).toMatchObject([{ items: [{ quantity: 2 }] }]);
	});

	test.each(['xlsx', 'xls'])(
		'a workbook (%s) ships, and the page says which columns were not read',
		async (type) => {
			const to = ['Ann Lee', '1 Main St', 'Boston', 'MA', 2134];
			const rows = [
				['Week 45'],
				['Order', 'SKU', 'Qty', 'Name', 'Street', 'City', 'State', 'Zip', 'Colour', 'Attn'],
				[6200000454100, 'TOTE', 2, ...to, 'red'],
				[],
				[1002, 'TOTE', 'three', ...to],
				[1003, 'TOTE', 1, ...to, 'red', 'Dr Lee'],
			];
			const { text } = await upload(workbook(rows, type), `Orders.${type.toUpperCase()}`);
			expect(text).toMatch(/Columns that were not read \(2\)\s+Colour, Attn/);
			expect(text).toMatch(
				/Qty of row 6 is not a number[^]*"Dr Lee" on row 7 in the column "Attn"/,
			);
			expect(shipments()).toEqual([]);

			expect((await press('Ship 1 order')).title).toBe('1 order was sent');
			expect(shipments()).toMatchObject([
				{
					notes: expect.stringContaining('6200000454100'),
					address: { zip: '02134' },
					items: [{ quantity: 2 }],
				},
			]);
		},
	);

	test.each([
		['a damaged workbook', 'PK\x03\x04', 'save it as CSV', 'orders.xlsx'],
		['an empty file', '', 'is empty'],
		['a missing column', sample.replace('sku', 'thing'), 'No column was found for SKU'],
		['a stray quote', sample.replace('Leave', '"Leave'), 'A quote (") on line 2'],
	])(
		'%s ships nothing, and the page names the cause',
		async (_, content, cause, name = undefined) => {
			expect(await upload(content, name)).toEqual({
				title: 'No order was sent',
				text: expect.stringContaining(cause),
			});
			expect(shipments()).toEqual([]);
		},
	);

	test('markup and expressions in cells stay text on both pages', async () => {
		const cells = ['<b>bold</b>&amp;', '={{ 6 * 7 }}', '<img src=x>', "$& $' C:\\new"];
		const [markup, expression, picture, symbols] = cells;
		const preview = await upload(
			[
				'reference,sku,quantity,name,address1,city,state,zip',
				`${cells.join(' ')},TOTE,1,${expression},${markup} ${picture},${symbols},MA,02134`,
				`2,TOTE,${markup} ${expression},Ann,1 Main St,Boston,MA,02134`,
			].join('\n'),
		);
		const elements = page.locator('td :not(span)');
		expect(preview.text).toContain(`${expression}, ${markup} ${picture}, ${symbols}, MA`);
		expect(await elements.count()).toBe(0);
		const result = await press('Ship 1 order');
		expect(await elements.count()).toBe(0);
		for (const { text } of [preview, result]) {
			expect(text).toContain(cells.join(' '));
			expect(text).toContain(`is not a number: "${markup} ${expression}"`);
		}
		expect(shipments()).toMatchObject([{ address: { name: expression } }]);
	});
});

describe('amazon-fba-cartons', () => {
	const label = Buffer.from('%PDF-\x00\xff\r\n', 'latin1');

	async function send(reference, cartons) {
		await page.goto(`${stack.n8n.url}/form/fba-cartons`);
		await page.getByLabel('FBA shipment ID').fill(reference);
		await page.getByLabel('Cartons').fill(cartons);
		await choose('labels.pdf', label);
		return await press('Submit');
	}

	test('ships the cartons with their label once, and says so', async () => {
		const first = await send('FBA15ABC', '3');
		const second = await send('FBA15ABC', '3');
		expect(shipments()).toMatchObject([
			{
				status: 'pending',
				notes: '[ref: FBA15ABC]\nAmazon FBA',
				items: [{ cartonTypeId: 'mug-case', count: 3 }],
			},
		]);
		const [{ id, items }] = shipments();
		expect(items[0].label.bytes.equals(label)).toBe(true);
		const text = expect.stringContaining(`Shipment ${id} is pending`);
		expect([first, second]).toEqual([
			{ title: 'The cartons were sent to the warehouse', text },
			{ title: 'The warehouse already has these cartons', text },
		]);
	});

	test('shows an error, and ships nothing', async () => {
		expect(await send('FBA15ABC', '0')).toEqual({
			title: 'Something went wrong',
			text: expect.stringContaining('must be a whole number of 1 or more'),
		});
		expect(shipments()).toEqual([]);
	});
});
