import { CONTINUE } from '../../support/world';
import {
	ANN,
	BOB,
	create,
	csv,
	HEADER,
	naming,
	parcels,
	preview,
	previewInEveryVersion,
	sent,
	TO_ANN,
	upload,
	VERSION_2,
} from './fixtures';

const SHIPS = '1 Main St: 1 LAMP';
const HELD = 'unreadColumn';
const at = (line2) => `1 Main St, ${line2}: 1 LAMP`;

/** A sheet with an order for each case, which has a value in that case's column alone. */
function sheetOf(cases) {
	const names = [...new Set(cases.map(([name]) => name))];
	const rows = cases.map(([name, value], index) => {
		const cells = names.map((each) => (each === name ? `"${value}"` : ''));
		return `${index + 1},LAMP,1,${ANN},${cells}`;
	});
	return csv(`${HEADER},${names.map((name) => `"${name}"`)}`, ...rows);
}

/** Each case is a column, a value, and what comes of it now and, if that differs, in version 2. */
async function check(cases) {
	const named = (results) => cases.map(([name, value], n) => `${name} = ${value} → ${results[n]}`);
	const sheet = sheetOf(cases);
	expect(named(await preview(sheet))).toEqual(named(cases.map(([, , now]) => now)));
	expect(named(await preview(sheet, {}, VERSION_2))).toEqual(
		named(cases.map((each) => each.at(-1))),
	);
}

test('what plainly says that an order is not owed stops it in every version', async () => {
	await check([
		['Tracking Number', '9400100000000000000001', 'finished'],
		['Tracking #', '1Z999AA1', 'finished'],
		['trackingCode', '9.4001E+21', 'finished'],
		['UPS Tracking', '1Z999AA1', 'finished'],
		['Tracking URL', 'https://carrier.example/track?n=94001000', 'finished'],
		['Date Posted', '11/4/26', 'finished'],
		['Date - Shipped Date', '46330', 'finished'],
		['Dispatched?', 'yes', 'finished'],
		['Delivered On', 'Nov 4', 'finished'],
		['Delivery Status', 'Delivered', 'finished'],
		['Item Status', 'Canceled', 'cancelled'],
		['Cancellation Date', '11/4/26', 'cancelled'],
		['Voided', 'True', 'cancelled'],
		['Cancel Requested', 'x', 'onHold'],
		['Do Not Ship', 'yes', 'onHold'],
		['OK to ship', 'no', 'onHold'],
		['Refund Amount', '$4.50', 'unitsUnknown'],
		['Refunded', 'yes', 'unitsUnknown'],
		['Qty Cancelled', '1', 'unitsUnknown'],
		['Picked Up', '11/4/26', 'pickup'],
		['Ship Via', 'Will call', 'pickup'],
		['Shipping', 'Free in-store pickup', 'pickup'],
		['Delivery Method', 'Curbside Pick-Up', 'pickup'],
		['Fulfillment Type', 'PICKUP', 'pickup'],
		['TRACKINGNUMBER', '1Z999AA1', 'finished'],
		['dateposted', '11/4/26', 'finished'],
		['Delivery Status', 'In transit', 'finished'],
		['Intent To Cancel', 'Yes', 'onHold'],
		['Pickup or Delivery', 'Pickup', 'pickup'],
		['Ship Via', 'Collection', 'pickup'],
		['Ship Via', 'Free local pickup (no charge)', 'pickup'],
		['Ship Via', 'Warehouse pickup, Mon or Tue', 'pickup'],
		['Shipping Method ID', 'local_pickup', 'pickup'],
	]);
});

test('an apartment reaches the label, and a unit of measure does not', async () => {
	await check([
		['Apt/Ste', 'Ste 410', at('Ste 410')],
		['Unit', '4B', at('4B')],
		['Unit #', 'Rear', at('Rear')],
		['Ship To Suite/Floor', '12', at('12')],
		['Apartment, suite, etc. (optional)', 'Garden house', at('Garden house')],
		['Address (cont.)', 'Dock 2', at('Dock 2')],
		['APTNO', '4B', at('4B')],
		['Condo #', '12', at('12')],
		['Address Line Two', 'Dock 2', at('Dock 2')],
		['Floor', '3', at('Floor 3')],
		['Bldg', 'C', at('Bldg C')],
		['Apt/Ste', 'Main St', SHIPS],
		['Unit', 'each', SHIPS],
		['Unit', '12 oz', SHIPS],
		['Unit', 'N/A', SHIPS],
		['Room', 'Kitchen', HELD, SHIPS],
	]);
});

test('any other column that speaks of the parcel holds the orders that use it, since version 3', async () => {
	await check(
		[
			['Ship Date', '11/4/26'],
			['Shipped By', 'Sam'],
			['Dispatch', '11/4/26'],
			['Total Shipped', '1'],
			['Hold Requested', 'yes'],
			['Address Change Requested', 'yes'],
			['Courier Ref', 'A17'],
			['Label Printed', 'yes'],
			['Tracking', 'ask Sam'],
			['Shipment Status', 'Packed'],
			['Pickup Location', 'Shop'],
			['Cancel Reason', 'Too slow'],
			['Refund Status', 'Asked for'],
			['Return Requested', 'yes'],
			['Attn', 'Dr Lee'],
			['New Address', '2 Oak St'],
			['PO Box', '17'],
			['Item 2', 'BULB'],
			['SKU B', 'BULB'],
			['Second Product', 'BULB'],
			['Extra SKU', 'BULB'],
			['Add-ons', 'BULB'],
			['Free Gift', 'BULB'],
			['Hold Until', 'she calls'],
			['USPS #', '9400100000000000000001'],
			['Shipment', '1Z999AA1'],
			['Label Date', '11/4/26'],
			['Completed Date', '11/4/26'],
			['Disputed', 'yes'],
			['Order Type', 'Pickup'],
			['Customer Address Change', '2 Oak St'],
			['Mailbox', 'PMB 12'],
			['Box #', '114'],
			['Lot', 'Lot 17'],
			['Part 2', 'BULB'],
			['Accessory', 'BULB'],
			['Accessory Qty', '2'],
			['Bulb Qty', '2'],
			['Shipping Method', 'Collect', 'onHold'],
			['Notes', 'Already shipped 11/4', 'onHold'],
			['Notes', 'Please cancel this order', 'onHold'],
			['Shipping Method', 'Hand delivered', 'onHold'],
		]
			.map(([name, value, now = HELD]) => [name, value, now, SHIPS])
			.concat([['Ship After', '1/1/2099', 'scheduled', SHIPS]]),
	);
});

test('prices, dates to ship by, other addresses and empty answers raise no alarm', async () => {
	await check(
		[
			['Shipping', '4.50'],
			['Shipping Cost', '4.50'],
			['Delivery Fee', '$4'],
			['Shipping & Handling', '4.50'],
			['Shipping Paid', '4.50'],
			['Unit Price', '40'],
			['Ship $', '0'],
			['Shipping', '4.990000000000001'],
			['Ship No Later Than', '11/4/26'],
			['Tracking URL', 'https://carrier.example/v2/track?n='],
			['Ship', '4.50'],
			['Tax Collected', '1.20'],
			['Unit of Measure', 'each'],
			['Item 2 Price', '5.00'],
			['Ship By', '11/4/26'],
			['Must Be Shipped By', '11/4/26'],
			['Estimated Delivery', '11/9/26'],
			['Requested Ship Date', '11/4/26'],
			['Ship After', '1/1/2020'],
			['Carrier', 'UPS'],
			['Shipping Service', 'UPS Access Point pickup'],
			['Billing Address', '2 Oak St'],
			['Billing Apt', '4'],
			['Return Address', '2 Oak St'],
			['Email Address', 'ann@example.com'],
			['Invoice Sent', '11/4/26'],
			['Vendor SKU', 'L-1'],
			['Gift Message', 'Enjoy'],
			['Tracking Number', 'N/A'],
			['Date Posted', '0000-00-00'],
			['Refund Amount', '$0.00'],
			['Return Requested', 'No'],
			['OK to ship', 'yes'],
			['Delivery Status', 'Not shipped'],
			['Delivery Status', 'Not yet shipped'],
			['Shipment Status', 'Pending'],
			['Refund Status', 'Not refunded'],
			['Ship After', 'No scheduled date'],
			['Free Shipping', 'Yes'],
			['Shipping Zone', '5'],
			['Shipping Protection', '1.98'],
			['Shipping Length', '12'],
			['Carrier Code', 'usps'],
			['Shipping Service', 'Ground (no pickup)'],
			['Shipping Service', 'Delivery or pickup'],
			['Pickup or Delivery', 'Delivery'],
			['Order Type', 'Retail'],
			['Address Type', 'Residential'],
			['Delivery state name', 'Massachusetts'],
			['Shipping same as billing', 'Yes'],
			['Requires Shipping', 'Y'],
			['Shipping Terms', 'Collect'],
			['Confirmation Sent', 'Yes'],
			['Case Qty', '12'],
			['Lot Number', 'L2026-11'],
			['Notes', 'Do not ship in a bag'],
		].map((each) => [...each, SHIPS]),
	);
});

test('the message names the cell, and saying what the column is lets the order go', async () => {
	const sheet = csv(`${HEADER},Attn,Tracking`, `1,LAMP,1,${ANN},,`, '1,BULB,1,,,,,,Dr Lee,');
	const [{ message }] = (await upload(sheet)).json;
	expect(message).toMatch(/"Dr Lee" on line 3 in the column "Attn".*under Columns/);
	expect(sent()).toEqual([]);
	expect(await preview(sheet, naming({ Attn: 'address2' }))).toEqual([
		'1 Main St, Dr Lee: 1 LAMP, 1 BULB',
	]);
	expect(
		await preview(`${sheet.trim()}77`, naming({ Attn: 'nothing', Tracking: 'nothing' })),
	).toEqual([`${SHIPS}, 1 BULB`]);
});

test('a column of statuses in place of which another was named can still cancel', async () => {
	const rows = ['Open', 'Cancelled', 'Complete'].map(
		(word, n) => `${n},LAMP,1,${ANN},${word},Unfulfilled`,
	);
	const sheet = csv(`${HEADER},Order Status,Fulfillment Status`, ...rows);
	const named = naming({ 'Fulfillment Status': 'status' });
	expect(await preview(sheet, named)).toEqual([SHIPS, 'cancelled', HELD]);
	expect(await preview(sheet, named, VERSION_2)).toEqual([SHIPS, 'cancelled', SHIPS]);
});

test('an order of which only some rows have shipped is held', async () => {
	const sheet = csv(
		`${HEADER},Tracking`,
		...[`1,LAMP,1,${ANN},77`, '1,BULB,1,,,,,,'],
		...[`2,LAMP,1,${ANN},77`, `2,BULB,1,${ANN},`],
		...[`3,LAMP,1,${ANN},`, '3,BULB,1,,,,,,77'],
	);
	expect(await preview(sheet)).toEqual(['finished', 'unitsUnknown', 'unitsUnknown']);
});

test('a line that requires no shipping stays behind', async () => {
	const sheet = csv(`${HEADER},Requires Shipping`, `1,LAMP,1,${ANN},TRUE`, '1,BULB,1,,,,,,FALSE');
	expect(await preview(sheet)).toEqual([SHIPS]);
});

test("an export's own columns can keep an order back too", async () => {
	const shipStation = csv(
		'Order - Number,Item - SKU,Item - Qty,Ship To - Name,Ship To - Address 1,Ship To - City,Ship To - State,Ship To - Postal Code,Carrier - Service Requested',
		...['Standard', 'Local Pickup'].map((service, n) => `${n},LAMP,1,${ANN},${service}`),
	);
	expect(await previewInEveryVersion(shipStation)).toEqual([SHIPS, 'pickup']);
	const ebay = csv(
		'Order Number,Custom Label,Quantity,Ship To Name,Ship To Address 1,Ship To City,Ship To State,Ship To Zip,Paid On Date,eBay Fulfillment Program',
		...['No', 'Yes'].map((answer, n) => `${n},LAMP,1,${ANN},Nov-03-26,${answer}`),
	);
	expect(await preview(ebay)).toEqual([SHIPS, HELD]);
});

test('an apartment joins the second line, unless it may belong to another address', async () => {
	const both = csv(`${HEADER},Shipping Address 2,Apt`, `1,LAMP,1,${ANN},Gate 2,Apt 4`);
	expect(await preview(both)).toEqual([at('Gate 2, Apt 4')]);
	const alike = csv(`${HEADER},Apt,Address 2`, `1,LAMP,1,${ANN},Apt 4,Gate 2`);
	expect(await preview(alike)).toEqual([at('Gate 2, Apt 4')]);
	const two = csv(
		`${HEADER},Unit,Ship Name,Ship Address,Ship City,Ship State,Ship Zip`,
		`1,LAMP,1,${BOB},4B,${ANN}`,
	);
	expect(await preview(two)).toEqual([HELD]);
	expect(await preview(two, {}, VERSION_2)).toEqual([SHIPS]);
});

describe('a row without an address', () => {
	const BOTH = ['1 Main St: 1 LAMP', '9 Elm St: 1 DESK, 2 BULB'];

	test('whose number no order has stops the order above, in every version', async () => {
		const sheet = csv(HEADER, `12,LAMP,1,${ANN}`, '21,BULB,2,,,,,', `13,DESK,1,${BOB}`);
		expect(await previewInEveryVersion(sheet)).toEqual([
			'strayRow',
			expect.stringContaining('no shipping address on line 3'),
			'9 Elm St: 1 DESK',
		]);
	});

	test.each([
		['below', [`12,LAMP,1,${ANN}`, '13,BULB,2,,,,,', `13,DESK,1,${BOB}`]],
		['above', [`13,DESK,1,${BOB}`, `12,LAMP,1,${ANN}`, '13,BULB,2,,,,,']],
	])('with the number of an order %s stops both, since version 3', async (_, rows) => {
		expect(await preview(csv(HEADER, ...rows))).toEqual(['strayRow', 'strayRow']);
		expect((await preview(csv(HEADER, ...rows), {}, VERSION_2)).sort()).toEqual(BOTH);
	});

	test('stops no other order if it is one of its own', async () => {
		const rows = [`1,LAMP,1,${ANN},`, '2,BULB,1,,,,,,Pickup', '3,BULB,1,Cy Fox,,,,,'];
		expect((await preview(csv(`${HEADER},Shipping Method`, ...rows))).slice(0, 2)).toEqual([
			SHIPS,
			'pickup',
		]);
	});
});

describe('a report', () => {
	const SHEET = [
		[...HEADER.split(','), '<i>Colour', 'Size', 'Paid'],
		['<b>1\\n', 'LAMP', 2, ...ANN.split(','), 'red', '', 'yes'],
		[2, 'LAMP', 'x', ...BOB.split(','), '', '', 'yes'],
		[2, 'BULB', 1],
		[3, 'LAMP', 1, ...BOB.split(','), '', '', 'no'],
	];
	const report = async (dryRun, extras) =>
		await create(
			{ source: 'file', options: { report: true, dryRun } },
			{ rows: SHEET.map((row) => ({ row })), ...extras },
		);

	test("on a workbook's rows counts the outcomes, names the unread columns and keeps text as text", async () => {
		const { json } = await report(true, CONTINUE);
		expect(json).toMatchObject([
			{ wrong: 1, ready: 1, held: 1, created: 0, unreadColumns: ['<i>Colour'] },
		]);
		expect(json[0].html).toMatch(/not read \(1\).*&lt;i>Colour.*quantity of row 3 is not a number/);
		expect(json[0].html).toContain(
			`<td>&lt;b>1<span>\\</span>n</td><td>2 × LAMP</td><td>${TO_ANN}</td>`,
		);
		expect(sent()).toEqual([]);
	});

	test('leaves the faults to the error output', async () => {
		const { json, errorOutput } = await report(false, {
			settings: { onError: 'continueErrorOutput' },
		});
		expect(json).toMatchObject([{ wrong: 1, created: 1 }]);
		expect(errorOutput).toHaveLength(2);
		for (const item of errorOutput) expect(item.json.error).toContain('row 3 is not a number');
		expect(parcels()).toEqual([`${TO_ANN}: 2 LAMP`]);
	});
});
