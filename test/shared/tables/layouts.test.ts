import { ANN, csv, HEADER, naming, preview, previewInEveryVersion } from './fixtures';

const TO = 'Order,Name,Address,City,State,Zip';
const BOTH = '1 Main St: 1 LAMP, 2 BULB';
const ONE = '1 Main St: 3 DESK';
const fault = (text) => expect.stringContaining(text);

test.each([
	['SKU,Qty,SKU 2,Qty 2', {}],
	['Item 1 SKU,Item 1 Quantity,Item 2 SKU,Item 2 Quantity', {}],
	['Item,Qty,Second Item,Second Qty', {}],
	['First SKU,First Qty,SKU Two,Qty Two', {}],
	['items[0].sku,items[0].quantity,items[1].sku,items[1].quantity', {}],
	['Main,Count,SKU 2,Qty 2', { Main: 'sku', Count: 'quantity' }],
	['SKU1,Qty1,SKU2,Qty2', { SKU1: 'sku', Qty1: 'quantity' }],
	['Art. 1,Menge 1,Art. 2,Menge 2', { 'Art. 1': 'sku', 'Menge 1': 'quantity' }],
])('the columns %s hold two items, with %j named', async (columns, named) => {
	const sheet = csv(
		`${TO},${columns}`,
		`1,${ANN},LAMP,1,BULB,2`,
		`2,${ANN},,0,DESK,3`,
		`3,${ANN},LAMP,1,BULB,`,
		`4,${ANN},LAMP,1,,2`,
		`5,${ANN},,,,`,
		...[`6,${ANN},LAMP,1,,`, '6,,,,,,BULB,2,,'],
		...[`7,${ANN},LAMP,1,,`, `7,${ANN},LAMP,1,,`],
	);
	expect(await previewInEveryVersion(sheet, naming(named))).toEqual([
		BOTH,
		ONE,
		fault(`${columns.split(',')[3]} of line 4 is empty`),
		fault('SKU of line 5 is empty'),
		fault('no item on line 6'),
		BOTH,
		fault('line 10 repeats line 9'),
	]);
});

test('a second SKU without a quantity of its own is never lost', async () => {
	const sheet = csv(`${TO},SKU 1,SKU 2,Qty`, `1,${ANN},LAMP,BULB,1`, `2,${ANN},DESK,,3`);
	expect(await previewInEveryVersion(sheet, naming({ 'SKU 1': 'sku' }))).toEqual([
		'unreadColumn',
		ONE,
	]);
});

test('items that begin at 2 are refused, as the first would be lost', async () => {
	const sheet = csv(`${TO},Main,Count,SKU 2,Qty 2`, `1,${ANN},LAMP,1,BULB,2`);
	expect(await previewInEveryVersion(sheet)).toEqual([fault('No column was found for Quantity')]);
});

test('what is said of one numbered item holds the order, as the others are owed', async () => {
	const rows = ['Open,,', 'Cancelled,,', ',1Z999AA1,', ',,2'].map(
		(cells, n) => `${n},${ANN},LAMP,1,BULB,2,${cells}`,
	);
	const sheet = csv(`${TO},SKU 1,Qty 1,SKU 2,Qty 2,Status 2,Tracking 2,Qty 2 Shipped`, ...rows);
	expect(await previewInEveryVersion(sheet)).toEqual([BOTH, ...Array(3).fill('unitsUnknown')]);
	const none = csv(`${TO},SKU 1,Qty 1,SKU 2,Qty 2,Qty to Ship`, `1,${ANN},LAMP,1,BULB,2,0`);
	expect(await preview(none)).toEqual(['unreadColumn']);
});

test('a sheet can have a column for each SKU, also beside a plain one', async () => {
	const named = naming({ BULB: 'unitsOfSku', DESK: 'unitsOfSku' });
	const sheet = csv(`${HEADER},BULB,DESK`, `1,LAMP,1,${ANN},2,0`, `2,,,${ANN},,3`, `3,,,${ANN},x,`);
	expect(await preview(sheet, named)).toEqual([BOTH, ONE, fault('BULB of line 4 is not a number')]);
});

describe('WebToffee', () => {
	const WOO = `order_id,status,shipping_first_name,shipping_last_name,shipping_address_1,shipping_city,shipping_state,shipping_postcode,shipping_total,shipping_items,customer_ip_address,refund_items,line_item_1,line_item_2`;
	const row = (id, refunds, ...cells) =>
		`${id},processing,${ANN.replace(' ', ',')},4.50,items:Lamp × 1,127.0.0.1,${refunds},${cells}`;
	const item = (sku, quantity) => `name:A | B|product_id:7|sku:${sku}|quantity:${quantity}|total:9`;

	test('has its items written out in cells', async () => {
		const rows = [
			row(1, '', item('LAMP', 1), item('BULB', 2)),
			row(2, '', item('DESK', 3), ''),
			row(3, '', item('LAMP', 1), item('', 2)),
			row(4, '', `${item('LAMP', 1)}|meta:Engraving:|sku:DESK`, ''),
			row(5, 'amount:4.00|reason:', item('LAMP', 2), ''),
			row(6, '', item('DESK', 3), '').replace('Lamp × 1', 'Lamp × 1|method_id:local_pickup'),
			row(7, '', item('DESK', 3), '').replace('Lamp × 1', 'Guitar pickup|method_id:flat_rate'),
		];
		expect(await preview(csv(WOO, ...rows))).toEqual([
			BOTH,
			ONE,
			fault('SKU of line 4 is empty'),
			fault('line_item_1 of line 5 does not give one SKU'),
			...['unitsUnknown', 'pickup', ONE],
		]);
	});

	test('or in numbered columns as well, and ships them once', async () => {
		const columns = [1, 2].flatMap((n) =>
			['Name', 'id', 'SKU', 'Quantity', 'Total'].map((part) => `Product Item ${n} ${part}`),
		);
		const rows = [
			row(1, '', item('LAMP', 1), item('BULB', 2), 'Lamp,7,LAMP,1,9', 'Bulb,8,BULB,2,9'),
			row(2, '', item('DESK', 3), '', 'Desk,9,DESK,3,9', ',,,,'),
		];
		expect(await preview(csv(`${WOO},${columns}`, ...rows))).toEqual([BOTH, ONE]);
	});
});

test('BigCommerce has all items in one cell, which must add up', async () => {
	const item = (sku, quantity) =>
		`Product ID: 7, Product Qty: ${quantity}, Product SKU: ${sku}, Product Name: Tall | red, matt, Product Unit Price: 9.00`;
	const row = (id, status, total, shipped, ...items) =>
		`${id},Payer,${status},4.50,Ground,${total},${shipped},,2 Oak St,${ANN.replace(' ', ',')},MA,"${items.join('|')}"`;
	const file = csv(
		'Order ID,Customer Name,Order Status,Shipping Cost (ex tax),Ship Method,Total Quantity,Total Shipped,Date Shipped,Billing Street 1,Shipping First Name,Shipping Last Name,Shipping Street 1,Shipping Suburb,Shipping State,Shipping Zip,Shipping State Abbreviation,Product Details',
		row(1, 'Awaiting Fulfillment', 3, 0, item('LAMP', 1), item('BULB', 2)),
		row(2, 'Awaiting Shipment', 1, 0, item('LAMP', 1), item('BULB', 2)),
		row(3, 'Awaiting Shipment', 2, 1, item('LAMP', 2)),
		row(4, 'Partially Refunded', 2, 0, item('LAMP', 2)),
		row(5, 'Awaiting Pickup', 2, 0, item('LAMP', 2)),
		row(6, 'Pending', 2, 0, item('LAMP', 2)),
	);
	expect(await preview(file)).toEqual([
		BOTH,
		fault("Total Quantity of line 3 is 1, but the order's items add up to 3"),
		...['unitsUnknown', 'unitsUnknown', 'pickup', 'unpaid'],
	]);
});

test('BackerKit has a column for each SKU, and its Name is not the recipient', async () => {
	const row = (id, pledge, order, units) =>
		`${id},Payer,40,${ANN},${pledge},${order},4.50,${units},Blue,12`;
	const file = csv(
		'Id,Name,Pledge Amount,Address Name,Address Line 1,Address City,Address State,Address Postal Code,Pledge Status,Order Status,Shipping Cost,LAMP,BULB,DESK,Which colour?,Balance',
		row(1, 'collected', 'ready_to_ship', '1,2,0'),
		row(2, 'collected', 'Paid', ',,3'),
		row(3, 'dropped', 'Paid', '1,0,0'),
		row(4, 'collected', 'Open', '1,0,0'),
		row(5, 'collected', 'Shipped', '1,0,0'),
		row(6, 'collected', 'Paid', '1,two,0'),
		row(7, 'collected', 'Paid', '1,0,0').replace('Ann Lee', ''),
	);
	expect(await preview(file)).toEqual([
		...[BOTH, ONE, 'cancelled', 'unpaid', 'finished'],
		fault('BULB of line 7 is not a number'),
		fault('Address Name of line 8 is empty'),
	]);
});
