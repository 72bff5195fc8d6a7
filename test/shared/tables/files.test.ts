import { range } from '../../support/random';
import { CONTINUE, sim } from '../../support/world';
import {
	ANN,
	BOB,
	create,
	csv,
	fileItem,
	HEADER,
	naming,
	outcomes,
	parcels,
	refusal,
	sent,
	TO_ANN,
	TO_BOB,
	upload,
} from './fixtures';

const ROWS = ['1,LAMP,2,Zoë O’Neil,1 Main St,Boston,MA,02134', '1,BULB,1,,,,,', `2,DESK,1,${BOB}`];
const PLAIN = csv(HEADER, ...ROWS);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
	['UTF-8 with a mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
	['Windows-1252 with semicolons', bytes(PLAIN.replace('’', '\x92').replaceAll(',', ';'))],
	['UTF-16 with tabs', utf16(`\ufeff${PLAIN.replaceAll(',', '\t')}`)],
	['big-endian UTF-16 without a mark', utf16(PLAIN).swap16()],
	['a title and sep=', `sep=|\n"Orders, week 45\n\n${PLAIN.replaceAll(',', '|')}`],
	['blank rows', csv(',,,', HEADER, ',,,,,,,', ROWS[0], ' ', ...ROWS.slice(1), '')],
	['a description', csv(HEADER, 'Your number,The code,How many,Who,,,,', ...ROWS)],
	['footers', `${PLAIN}Total,,4,,,,,\nExported on 2 November 2026`],
	['rules of dashes', csv(HEADER, '-,-,---', ...ROWS, '=====')],
	['a second header', csv(HEADER, ...ROWS.slice(0, 2), HEADER, ROWS[2])],
	[
		'other spellings',
		csv('Order #,Item SKU,QTY,Ship To Name,Street,Town,Province,Postal_Code', ...ROWS),
	],
	[
		'guards and short rows',
		PLAIN.replace('02134', "'02134").replace('73301', '="73301"').replace(',,,,,', ''),
	],
	['rows out of order', csv(HEADER, ROWS[1].replace('1', '#1'), ROWS[2], ROWS[0])],
])('%s gives the same two orders', async (_, content) => {
	const { json, error } = await upload(content);
	expect(error?.message).toBeUndefined();
	expect(json.map(({ format }) => format)).toEqual(['sheet', 'sheet']);
	expect(parcels()).toEqual([
		'Zoë O’Neil, 1 Main St, Boston, MA, 02134: 2 LAMP, 1 BULB',
		`${TO_BOB}: 1 DESK`,
	]);
});

test('hints say what was passed over', async () => {
	const { hints } = await upload(
		csv('Week 45', `${HEADER},<b>Flat`, '', `1,LAMP,1,${ANN}`, ',,', 'Total,,1'),
	);
	expect(hints.map(({ message }) => message)).toEqual([
		'2 blank rows were passed over.',
		'Passed over as a title, header, description or footer: line 1, line 6.',
		'These columns were not read: "&lt;b>Flat". If the parcel needs one, name it under Columns.',
	]);
});

const NOTED = `${HEADER},note`;

test.each([
	['an Excel workbook', bytes('PK\x03\x04\x14\x00'), 'Extract From File'],
	['an old Excel workbook', bytes('\xd0\xcf\x11\xe0\xa1\xb1'), 'Extract From File'],
	['a picture', bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'), 'is not text'],
	[
		'the Mac’s encoding',
		bytes(csv(HEADER, '1,LAMP,1,Jos\x8e,1 Main St,Boston,MA,02134')),
		'encoding is not',
	],
	['a Japanese encoding', bytes(csv(HEADER, `1,LAMP,1,\x83T\x83J ${ANN}`)), 'encoding is not'],
	[
		'two encodings',
		Buffer.concat([Buffer.from(PLAIN), bytes('3,LAMP,1,Jos\xe9')]),
		'encoding is not',
	],
	[
		'a damaged part',
		bytes(`\xef\xbb\xbf${csv(HEADER, `1,LAMP,1,${ANN}\xff`)}`),
		'damaged or cut off',
	],
	['only a header', csv(HEADER), 'no orders'],
	['only blank rows', ',,,\n\n', 'no row that names its columns'],
	['no header', csv(`1,LAMP,1,${ANN}`), 'No column was found for Order Number'],
	[
		'an order above the header',
		csv(`1,LAMP,1,${ANN}`, HEADER, `2,LAMP,1,${BOB}`),
		'an order is on line 1',
	],
	[
		'quotes around rows',
		csv(NOTED, `1,LAMP,1,${ANN},"fragile`, `2,BULB,1,${BOB},30"`),
		'quote (") on line 2 opens a cell that has swallowed the rows up to line 3',
	],
	['quotes around a short row', csv(NOTED, `1,LAMP,1,${ANN},"fragile`, '1,BULB,1"'), 'swallowed'],
	[
		'quotes from the header on',
		csv(`${HEADER},"note`, `1,LAMP,1,${ANN},30"`, `2,BULB,1,${BOB},`),
		'swallowed',
	],
	[
		'an unquoted comma',
		csv(HEADER, '1,LAMP,1,Lee, Ann,1 Main St,Boston,MA,02134'),
		'9 cells on line 2, but 8 columns',
	],
	['a cut-off end', `${HEADER}\n1,LAMP,1,${ANN}\n1,BULB,1`, '3 cells on line 3'],
	[
		'a lone order number',
		csv(HEADER, `1,LAMP,1,${ANN}`, '2'),
		'Order 2: quantity of line 3 is empty',
	],
	[
		'a row without a number',
		csv(HEADER, `1,LAMP,1,${ANN}`, ',BULB,1'),
		'Order 1: reference of line 3 is empty',
	],
	['an order without an address', csv(HEADER, '1,LAMP,1,,,,,'), 'no shipping address on line 2'],
	[
		'two addresses in one order',
		csv(HEADER, `1,LAMP,1,${ANN}`, `1,BULB,1,${BOB}`),
		'name of line 3 is "Bob Ray", but the same order has "Ann Lee" on line 2',
	],
	['rows pasted twice', csv(HEADER, ...ROWS, ...ROWS.slice(0, 2)), 'line 5 repeats line 2'],
	['joined files that overlap', csv(HEADER, ROWS[2], HEADER, ROWS[2]), 'line 4 repeats line 2'],
	['a row of no end', csv(HEADER, 'x'.repeat(300_000)), 'line 2 is too long'],
	['100,001 rows', `${HEADER}\n${'1,A\n'.repeat(100_001)}`, 'more than 100,000 rows'],
	['over 50 MB', Buffer.alloc(50_000_001, 'a'), '50 MB'],
])('%s: nothing ships, and the error names the cause', async (_, content, cause) => {
	expect(refusal(await upload(content))).toContain(cause);
});

test('a note of several lines with many commas is a note', async () => {
	const note = 'Dear Al, Bo, Cy, Di, Ed,\nlove, hugs, and so on, from Fay, Gus, Hal';
	await upload(csv(NOTED, `1,LAMP,1,${ANN},"${note}"`));
	expect(sent()[0].note).toContain(note);
});

test('a file of several megabytes is read whole, across its parts', async () => {
	const rows = range(900).map(() => `1,LAMP,1,${ANN},"${'€'.repeat(2000)}"`);
	await upload(csv(`${HEADER},Product Name`, ...rows));
	expect(parcels()).toEqual([`${TO_ANN}: 900 LAMP`]);
});

test('equal rows, one below the other, add up', async () => {
	await upload(csv(HEADER, `1,LAMP,1,${ANN}`, `1,LAMP,1,${ANN}`));
	expect(parcels()).toEqual([`${TO_ANN}: 2 LAMP`]);
});

test('control characters never reach an address', async () => {
	await upload(csv(HEADER, '1,LAMP,1,Ann\x07\0 Lee\x1b[0m,"1 Main\nSt",Boston\x7f,MA,02134'));
	expect(parcels()).toEqual([`${TO_ANN}: 1 LAMP`]);
});

describe('columns', () => {
	const BILLING = 'Billing Name,Billing Address,Billing City,Billing State,Billing Zip';
	const SHIPPING = BILLING.replaceAll('Billing', 'Shipping');

	test.each([
		['a billing address', `Order,SKU,Qty,${BILLING},Name,Address,City,State,Zip`],
		['an unmarked address', `Order,SKU,Qty,Name,Address,City,State,Zip,${SHIPPING}`],
	])('the shipping address is taken before %s', async (_, header) => {
		await upload(csv(header, `1,LAMP,1,${BOB},${ANN}`));
		expect(parcels()).toEqual([`${TO_ANN}: 1 LAMP`]);
	});

	test.each([
		[
			`Order,SKU,Qty,${BILLING}`,
			'No column was found for Recipient Name, Address Line 1, City, State, ZIP Code',
		],
		[
			'Order,SKU,Qty,Name,Address,City,State,Zip,Shipping Address',
			'No column was found for City, State, ZIP Code',
		],
		[`${HEADER},Qty`, 'Quantity could be the column "quantity" or "Qty"'],
		[`${HEADER},SKU 2`, 'SKU could be the column "sku" or "SKU 2"'],
		[`${HEADER},sku`, 'SKU could be the column "sku" or "sku"'],
		[HEADER.replace('name', 'First Name'), 'No column was found for Recipient Name, Last Name'],
	])('%s is refused with the columns found', async (header, fault) => {
		const found = header.split(',').map((name) => `"${name}"`);
		expect(refusal(await upload(csv(header, `1,LAMP,1,${ANN}`)))).toContain(
			`${fault}. The columns found are: ${found.join(', ')}`,
		);
	});

	test('the user can name a column, choose between two, and have one ignored', async () => {
		const content = csv(`${HEADER.replace('sku', 'Artikel')},Qty,Status`, `1,LAMP,1,${ANN},5,VIP`);
		await upload(content, naming({ artikel: 'sku', Qty: 'quantity', Status: 'nothing' }));
		expect(parcels()).toEqual([`${TO_ANN}: 5 LAMP`]);
	});

	test('a house number in a column of its own goes before the street, once', async () => {
		await upload(
			csv(
				`${HEADER},House No.`,
				`1,LAMP,1,${ANN.replace('1 Main', 'Main')},1`,
				`2,LAMP,1,${BOB},9`,
			),
		);
		expect(parcels()).toEqual([`${TO_ANN}: 1 LAMP`, `${TO_BOB}: 1 LAMP`]);
	});

	test('a named column that is not there is an error', async () => {
		expect(refusal(await upload(PLAIN, naming({ Flat: 'address2' })))).toContain(
			'no column "Flat"',
		);
	});
});

describe('a file with several faults', () => {
	const FAULTY = csv(
		NOTED,
		`1,LAMP,1,${ANN},"two\nlines"`,
		`2,LAMP,three,${BOB}`,
		'2,BULB,0',
		`3,LAMP,1,${BOB}`,
		'3,SOFA,1',
		`4,LAMP,1,${BOB.replace('TX', 'Narnia')}`,
		`5,DESK,1,${BOB}`,
	);

	test('ships nothing, and one error lists each bad row by its line', async () => {
		expect(refusal(await upload(FAULTY)).match(/line \d+/g)).toEqual([
			'line 4',
			'line 5',
			'line 7',
			'line 8',
		]);
	});

	test('ships its good orders when On Error is set to continue', async () => {
		const { json } = await upload(FAULTY, {}, CONTINUE);
		expect(json.map(({ outcome }) => outcome ?? 'error')).toEqual([
			'created',
			'error',
			'error',
			'error',
			'created',
		]);
		expect(parcels()).toEqual([`${TO_ANN}: 1 LAMP`, `${TO_BOB}: 1 DESK`]);
	});

	test.each([
		['below it', [`1,LAMP,1,${ANN}`, '#REF!,BULB,1']],
		['above it', [`,BULB,1,${ANN}`, `1,LAMP,1,${ANN}`]],
	])('never ships an order without an unnumbered row %s', async (_, rows) => {
		await upload(csv(HEADER, ...rows, `2,DESK,1,${BOB}`), {}, CONTINUE);
		expect(parcels()).toEqual([`${TO_BOB}: 1 DESK`]);
	});

	test('never ships an order without a row whose cells have slipped', async () => {
		const rows = [`Lamp,1,LAMP,1,${ANN}`, `Desk,2,DESK,1,${BOB}`, `Bulb, clear,1,BULB,1,${ANN}`];
		await upload(csv(`Product Name,${HEADER}`, ...rows), {}, CONTINUE);
		expect(parcels()).toEqual([`${TO_BOB}: 1 DESK`]);
	});
});

test('several items are several files, and an error names the file', async () => {
	const items = [
		fileItem(csv(HEADER, `1,LAMP,1,${ANN}`), 'a.csv'),
		fileItem(csv(HEADER, `2,LAMP,x,${BOB}`), 'b.csv'),
		fileItem(csv(HEADER), 'c.csv'),
	];
	expect(outcomes(await create({ source: 'file' }, { items, ...CONTINUE }))).toEqual([
		'1 created',
		expect.stringContaining('quantity of line 2 of "b.csv" is not a number'),
		expect.stringMatching(/no orders.*\[item 2\]/),
	]);
});

test('an order that went through the source Fields does not go again from a file', async () => {
	const fields = {
		recipientName: 'Ann Lee',
		address1: '1 Main St',
		city: 'Boston',
		state: 'MA',
		zip: '02134',
	};
	const lines = { line: [{ sku: 'LAMP', quantity: 1 }] };
	await create({ source: 'fields', reference: '1001', ...fields, lines }, { version: 1 });
	expect(outcomes(await upload(csv(HEADER, `1001,LAMP,1,${ANN}`)))).toEqual(['1001 duplicate']);
	expect(sim.org.shipments.size).toBe(1);
});
