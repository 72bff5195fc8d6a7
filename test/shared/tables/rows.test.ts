import { CONTINUE } from '../../support/world';
import {
	create,
	fileItem,
	naming,
	offerRows,
	outcomes,
	parcels,
	refusal,
	TO_ANN,
	TO_BOB,
} from './fixtures';

const ann = { Recipient: 'Ann Lee', Street: '1 Main St', City: 'Boston', State: 'MA', Zip: 2134 };
const bob = { Recipient: 'Bob Ray', Street: '9 Elm St', City: 'Austin', State: 'TX', Zip: 73301 };
const ROWS = [
	{ 'Order Number': 1, SKU: 'LAMP', Qty: 2, ...ann },
	{ 'Order Number': 1, SKU: 'BULB', Qty: 1 },
	{ 'Order Number': 2, SKU: 'DESK', Qty: 1, ...bob, 'Address 2': 'Unit 5' },
];
const KEYS = Object.keys(ROWS[2]);
const underTitle = (cells) =>
	Object.fromEntries(cells.map((cell, index) => [index ? `__EMPTY_${index}` : 'Week 45', cell]));

test.each([
	[
		'Google Sheets',
		[...ROWS, { SKU: '' }].map((row, index) => ({ row_number: index + 2, ...row })),
	],
	[
		'Airtable',
		ROWS.map((row, index) => ({ id: `rec${index}`, fields: { ...row, SKU: [row.SKU] } })),
	],
	[
		'a workbook read without Header Row',
		[['Week 45'], [], KEYS, ...ROWS.map((row) => KEYS.map((key) => row[key]))].map((row) => ({
			row,
		})),
	],
	[
		'a workbook with a title',
		[KEYS, ...ROWS.map((row) => KEYS.map((key) => row[key]))].map(underTitle),
	],
])('rows from %s need no mapping', async (_, rows) => {
	expect(outcomes(await offerRows(rows))).toEqual(['1 created', '2 created']);
	expect(parcels()).toEqual([
		`${TO_ANN}: 2 LAMP, 1 BULB`,
		`${TO_BOB.replace('St,', 'St, Unit 5,')}: 1 DESK`,
	]);
});

test('parameters are evaluated for the first row alone, and an order is paired with its first', async () => {
	const { output } = await offerRows(ROWS, {
		channel: '={{ $json.City }}',
		options: { dryRun: '={{ $itemIndex === 0 }}' },
	});
	expect(output).toMatchObject([
		{ json: { channel: 'Boston', outcome: 'ready' }, pairedItem: { item: 0 } },
		{ json: { channel: 'Boston', outcome: 'ready' }, pairedItem: { item: 2 } },
	]);
});

test("a fault is named by the sheet's row number, or else by its item", async () => {
	const rows = [ROWS[0], { ...ROWS[1], Qty: 'x' }, { ...ROWS[2], Qty: 1.5, row_number: 9 }];
	expect(refusal(await offerRows(rows))).toMatch(
		/Qty of item 1 is not a number[^]*Qty of row 9 must be/,
	);
});

test('with On Error set to continue, the good orders go', async () => {
	await offerRows([{ ...ROWS[0], SKU: 'SOFA' }, ...ROWS.slice(1)], {}, CONTINUE);
	expect(parcels()).toEqual([expect.stringContaining('Bob Ray')]);
});

test.each([
	['only blank rows', [Object.fromEntries(KEYS.map((key) => [key, '']))], 'no orders'],
	['an empty item', [{}], 'The columns found are: none'],
	[
		'a column that is there twice',
		[{ ...ROWS[0], SKU_1: 'DESK' }],
		'could be the column "SKU" or "SKU_1"',
	],
	[
		'a cell that swallowed a row',
		[{ ...ROWS[0], Note: 'a\n2,DESK,1,Bob,9 Elm St,Austin,TX,73301,b' }],
		'swallowed',
	],
	[
		'a number that lost digits',
		[{ ...ROWS[0], 'Order Number': 2 ** 60 }],
		'Order Number of item 0',
	],
])('%s is an error', async (_, rows, cause) => {
	expect(refusal(await offerRows(rows))).toContain(cause);
});

test('a file in place of rows is told so', async () => {
	expect(refusal(await create({ source: 'rows' }, { items: [fileItem('a,b')] }))).toContain(
		'a file, not rows',
	);
});

test("a sheet's own states hold or skip, and an unknown word holds", async () => {
	const states = [
		{ Status: 'Ready to ship', Shipped: 'no' },
		{ Status: 'Shipped', Qty: 'a fault that does not matter' },
		{ Status: 'Canceled' },
		{ Status: 'Ask Sam' },
		{ Shipped: true },
		{ Shipped: 'partly' },
		{ Paid: false },
	];
	const rows = states.map((state, index) => ({
		...ROWS[0],
		'Order Number': index,
		Paid: true,
		...state,
	}));
	expect(outcomes(await offerRows(rows))).toEqual([
		'0 created',
		'1 finished',
		'2 cancelled',
		'3 unknownStatus',
		'4 finished',
		'5 unknownStatus',
		'6 unpaid',
	]);
	expect(outcomes(await offerRows([rows[3]], { options: { extraStatuses: 'Ask Sam' } }))).toEqual([
		'3 created',
	]);
});

test('a cancelled row does not ship under an open first row', async () => {
	const rows = [
		{ ...ROWS[0], Status: 'open' },
		{ ...ROWS[1], Status: 'cancelled' },
	];
	expect(refusal(await offerRows(rows))).toContain('Status of item 1 differs from that of item 0');
});

test('dates are read as people and Excel write them, and one that may have its day first is refused', async () => {
	const dated = (dates) =>
		dates.map((date, index) => ({ ...ROWS[0], 'Order Number': index, 'Order Date': date }));
	const options = { createdAfter: '2026-11-02T12:00:00', dryRun: true };
	const dates = [
		46328.49,
		46328.51,
		'Nov 2, 2026 11:59 AM',
		'2 November 2026 12:01 pm',
		'2026/11/1',
		'2026-11-03',
		'3/11/26',
		'11/23/2026',
		'11-2-2026 11:59 AM',
		'12/1/26',
	];
	expect(
		outcomes(await offerRows(dated(dates), { options }, { timezone: 'America/Denver' })),
	).toEqual([
		'0 tooOld',
		'1 ready',
		'2 tooOld',
		'3 ready',
		'4 tooOld',
		'5 ready',
		'6 tooOld',
		'7 ready',
		'8 tooOld',
		'9 ready',
	]);
	expect(refusal(await offerRows(dated(['03/11/2026', '23/11/2026']), { options }))).toContain(
		'Order Date of item 0 is ambiguous: "03/11/2026" would be read month first, but "23/11/2026" on item 1 has its day first',
	);
});

test('a date can be written out, and name its zone', async () => {
	const pairs = [
		['Monday, November 2nd, 2026 at 11 AM', 'Tue, 03 Nov 2026 00:00:00 +0000'],
		['Nov. 2, 2026 6:59 PM EST', '11/2/2026 5pm PST'],
		['2026-11-02 23:59:00 UTC', '2026-11-03 00:01:00 UTC'],
	];
	const rows = pairs
		.flat()
		.map((date, n) => ({ ...ROWS[0], 'Order Number': n, 'Order Date': date }));
	const options = { dryRun: true, createdAfter: '2026-11-02T23:59:30Z' };
	expect(outcomes(await offerRows(rows, { options }, { timezone: 'America/Denver' }))).toEqual(
		rows.map((_, n) => `${n} ${n % 2 ? 'ready' : 'tooOld'}`),
	);
});

test('named halves of a name win over a column that only looks like the recipient', async () => {
	const row = { ...ROWS[0], Recipient: 'Sales desk', Given: 'Ann', Family: 'Lee' };
	await offerRows([row], naming({ Given: 'firstName', Family: 'lastName' }));
	expect(parcels()).toEqual([`${TO_ANN}: 2 LAMP`]);
});

test.each([
	[
		'two columns named for one thing',
		ROWS,
		naming({ SKU: 'sku', Qty: 'sku' }),
		'two columns for SKU',
	],
	['over 1,000 columns', [{ ...Array(1001).fill('x') }], {}, 'more than 1,000 columns'],
])('%s are refused', async (_, rows, parameters, message) => {
	expect(refusal(await offerRows(rows, parameters))).toContain(message);
});

test('states and countries are read as shops write them', async () => {
	const places = [
		['US-MA', 'USA', '02134'],
		['Massachusetts (MA)', '', '02134'],
		['TX - Texas', '', '73301'],
		['Armed Forces (AE)', 'US', '09012'],
		['Armed Forces Middle East', 'US', '09012'],
		['San Juan', 'PRI', '00901'],
		['PRI', 'US', '00901'],
		['', 'VIR', '00802'],
		['Mass.', '', '02134'],
		['Calif', '', '90001'],
		['VIR', '', '23219'],
		['Texas (MA)', '', '02134'],
		['Armed Forces (TX)', '', '73301'],
		['CA-ON', '', '02134'],
	];
	const rows = places.map(([State, Country, Zip], n) => ({
		...ROWS[0],
		'Order Number': n,
		State,
		Country,
		Zip,
	}));
	const { json } = await offerRows(rows, { options: { dryRun: true } }, CONTINUE);
	expect(json.map(({ address, error }) => address?.state ?? /not a US state/.test(error))).toEqual([
		...['MA', 'MA', 'TX', 'AE', 'AE', 'PR', 'PR', 'VI', 'MA', 'CA'],
		...[true, true, true, true],
	]);
});
