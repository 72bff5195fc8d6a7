import { shopifyOrder, wooCommerceOrder } from '../../support/shopOrders';
import { sim } from '../../support/world';
import {
	ANN,
	BOB,
	create,
	csv,
	naming,
	outcomes,
	parcels,
	preview,
	refusal,
	sent,
	TO_ANN,
	TO_BOB,
	upload,
	VERSION_2,
} from './fixtures';

const NOWHERE = ',,,,';
const SHIP_TO = 'Shipping Name,Shipping Address1,Shipping City,Shipping Province,Shipping Zip';
const LINE =
	'Lineitem quantity,Lineitem sku,Lineitem requires shipping,Lineitem fulfillment status';
const SHOPIFY = `Name,Id,Financial Status,Fulfillment Status,${LINE},${SHIP_TO},Billing Name,Cancelled at,Risk Level,Created at`;
const AMAZON =
	'order-id,sku,product-name,quantity-purchased,quantity-shipped,quantity-to-ship,recipient-name,ship-address-1,ship-city,ship-state,ship-postal-code,ship-address-2,ship-address-3,is-buyer-requested-cancellation,purchase-date';
const EBAY =
	'Sales Record Number,Order Number,Buyer Name,Ship To Name,Ship To Address 1,Ship To City,Ship To State,Ship To Zip,Item Number,Custom Label,Quantity,Paid On Date,Shipped On Date';
const ETSY =
	'Order ID,SKU,Quantity,Buyer,Ship Name,Ship Address1,Ship City,Ship State,Ship Zipcode,Sale Date,Date Paid,Date Shipped';
const TIKTOK =
	'Order ID,Order Status,Seller SKU,Quantity,Recipient,Detail Address,City,State,Zipcode,Created Time';
const WOO =
	'order_id,order_number,status,item_sku,item_quantity,shipping_first_name,shipping_last_name,shipping_address_1,shipping_city,shipping_state,shipping_postcode,shipping_method,refunded_total';
const WOO_LABELS =
	'Order Number,Order Status,SKU,Quantity,Quantity (- Refund),Full Name (Billing),Full Name (Shipping),Address 1&2 (Shipping),City (Shipping),State Code (Shipping),Postcode (Shipping)';
const ANN_IN_TWO = ANN.replace(' ', ',');
const tabs = (text) => text.replaceAll(',', '\t');

test.each([
	[
		'shopify',
		csv(
			SHOPIFY,
			`#1,71,paid,partial,2,LAMP,true,pending,${ANN.replace('02', "'02")},Payer,,Low`,
			'#1,,,,1,BULB,true,fulfilled',
			'#1,,,,1,,false,pending',
			`#2,72,paid,fulfilled,1,GONE,true,fulfilled,${BOB}`,
			`#3,73,paid,unfulfilled,1,LAMP,true,pending,${BOB},,2026-11-02 09:00:00 -0500`,
			`#4,74,pending,unfulfilled,1,LAMP,true,pending,${BOB}`,
			`#5,75,paid,unfulfilled,1,LAMP,true,pending,${NOWHERE},Payer`,
			`#6,76,paid,unfulfilled,1,LAMP,true,pending,${BOB},,,High`,
			`#7,77,partially_refunded,unfulfilled,2,LAMP,true,pending,${BOB}`,
			`#8,78,paid,partial,2,LAMP,true,partial,${BOB}`,
			`#1,79,paid,unfulfilled,1,DESK,true,pending,${BOB}`,
			'#1,,,,3,BULB,true,pending',
		),
		'#1 created, #2 finished, #3 cancelled, #4 unpaid, #5 pickup, #6 risky, #7 unitsUnknown, #8 unitsUnknown, #1 created',
		[`${TO_ANN}: 2 LAMP`, `${TO_BOB}: 1 DESK, 3 BULB`],
	],
	[
		'squarespace',
		csv(
			`Order ID,Financial Status,Fulfillment Status,${LINE},${SHIP_TO}`,
			`00001,PAID,pending,1,LAMP,true,pending,${ANN}`,
			'00001,,,2,BULB,true,pending',
			`00002,REFUNDED,pending,1,LAMP,true,pending,${BOB}`,
		),
		'00001 created, 00002 refunded',
		[`${TO_ANN}: 1 LAMP, 2 BULB`],
	],
	[
		'amazon',
		tabs(
			csv(
				AMAZON,
				`111-1,LAMP,"Harbor lamp,3,1,2,${ANN},Floor 2,Desk 7,false`,
				`111-2,DESK,Desk 48",1,0,1,${BOB},,,false`,
				`111-3,DESK,"Desk 48""",1,1,0,${BOB},,,false`,
				`111-4,DESK,Desk,1,0,1,${BOB},,,true`,
			),
		),
		'111-1 created, 111-2 created, 111-3 nothingToShip, 111-4 onHold',
		['Ann Lee, 1 Main St, Floor 2, Desk 7, Boston, MA, 02134: 2 LAMP', `${TO_BOB}: 1 DESK`],
	],
	[
		'ebay',
		csv(
			',,,,',
			EBAY,
			',,,,',
			`1,11-1,Payer,${ANN},,,3,Nov-02-26,`,
			`1,11-1,,${NOWHERE},901,LAMP,1,,`,
			`1,11-1,,${NOWHERE},902,BULB,2,,`,
			`2,11-2,Payer,${BOB},903,DESK,1,Nov-02-26,`,
			`3,11-3,Payer,${BOB},903,DESK,1,,`,
			`4,11-4,Payer,${BOB},903,DESK,1,Nov-02-26,Nov-03-26`,
			'',
			'4,record(s) downloaded,from Nov-01-26 to Nov-03-26',
			'Seller ID : shop',
		),
		'11-1 created, 11-2 created, 11-3 unpaid, 11-4 finished',
		[`${TO_ANN}: 1 LAMP, 2 BULB`, `${TO_BOB}: 1 DESK`],
	],
	[
		'etsy',
		csv(
			ETSY,
			`31,LAMP,1,Payer,${ANN.replace('Lee', 'O&#39;Lee &amp; Co')},11/02/26,11/02/2026,`,
			`32,LAMP,1,Payer,${BOB},11/02/26,11/02/2026,11/03/2026`,
		),
		'31 created, 32 finished',
		[`${TO_ANN.replace('Lee', "O'Lee & Co")}: 1 LAMP`],
	],
	[
		'tikTokShop',
		csv(
			TIKTOK,
			'Its number.,Its status.,Your SKU.,Units sold.,Who gets it.',
			`570000000000000001\t,To ship,LAMP,1,${ANN}`,
			`570000000000000002\t,Shipped,LAMP,1,B** R**,9 E***,Austin,TX,733**`,
			`570000000000000003\t,Under review,LAMP,1,${BOB}`,
		),
		'570000000000000001 created, 570000000000000002 finished, 570000000000000003 unknownStatus',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'wooCommerce',
		csv(
			WOO,
			`1,A-1,wc-processing,LAMP,1,${ANN_IN_TWO},Flat rate,0.00`,
			`1,A-1,wc-processing,BULB,1,${ANN_IN_TWO},Flat rate,0.00`,
			`2,A-2,on-hold,LAMP,1,${ANN_IN_TWO}`,
			`3,A-3,processing,LAMP,1,${ANN_IN_TWO},Local pickup`,
			`4,A-4,processing,LAMP,2,${ANN_IN_TWO},Flat rate,9.50`,
		),
		'A-1 created, A-2 onHold, A-3 pickup, A-4 unitsUnknown',
		[`${TO_ANN}: 1 LAMP, 1 BULB`],
	],
	[
		'wooCommerce',
		csv(
			WOO_LABELS,
			`1,Processing,LAMP,3,2,Payer,${ANN.replace('Ann', "'-Ann")}`,
			`1,Processing,BULB,1,0,Payer,${ANN.replace('Ann', "'-Ann")}`,
			`2,Pending payment,LAMP,1,1,Payer,${BOB}`,
			`3,Completed,LAMP,1,1,Payer,${BOB}`,
		),
		'1 created, 2 unpaid, 3 finished',
		[`-${TO_ANN}: 2 LAMP`],
	],
	[
		'squarespace',
		csv(
			`Order ID,Financial Status,Fulfillment Status,${LINE},${SHIP_TO},Amount Refunded,Shipping Method,Shipping,Fulfilled at`,
			`1,PAID,pending,1,LAMP,true,pending,${ANN},0.00,Flat rate,4.50,`,
			`2,PAID,pending,2,LAMP,true,pending,${BOB},9.00,Flat rate,4.50,`,
			`3,PAID,pending,1,LAMP,true,pending,${BOB},0.00,Curbside pickup,0,`,
		),
		'1 created, 2 unitsUnknown, 3 pickup',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'amazon',
		tabs(
			csv(
				`${AMAZON},ship-service-level,latest-ship-date,delivery-start-date,verge-of-cancellation,ship-county`,
				`1,LAMP,,1,0,1,${ANN},,,false,,Standard,2026-11-04,2026-11-06,true,Suffolk`,
				`2,LAMP,,1,0,1,${BOB},,,false`,
				`2,BULB,,1,0,1,${BOB},,,true`,
			),
		),
		'1 created, 2 onHold',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'ebay',
		csv(
			'Sales record number,Order number,Buyer address 1,Buyer address 2,Post to name,Post to address 1,Post to city,Post to county,Post to postcode,Item title,Custom label,Quantity,Postage and packaging,Paid on date,Post by date,Posted on date,Tracking number,Global Shipping Programme,Item postcode',
			`1,11-1,2 Oak St,Apt 9,${ANN},"Lamp, 48" tall, red","LAMP",1,£4.50,02-Nov-26,04-Nov-26,,,Yes,N1`,
			`2,11-2,,,${BOB},"Desk 48"","DESK",1,,02-Nov-26,,03-Nov-26,,No,`,
			`3,11-3,,,${BOB},Desk,DESK,1,,02-Nov-26,,,94001,No,`,
		),
		'11-1 created, 11-2 finished, 11-3 finished',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'etsy',
		csv(
			`${ETSY.replaceAll('Ship ', 'Delivery ').replace('Shipped', 'Posted')},Order Delivery,Delivery Discount`,
			`31,LAMP,1,Payer,${ANN},11/02/26,11/02/2026,,4.50,1.00`,
			`32,LAMP,1,Payer,${BOB},11/02/26,11/02/2026,11/03/2026,4.50,0`,
		),
		'31 created, 32 finished',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'tikTokShop',
		csv(
			`${TIKTOK},Order Substatus,Tracking ID,SKU ID,Delivery Option,Shipping Provider Name,Shipping Information,Original Shipping Fee`,
			`1,To ship,LAMP,1,${ANN},,Awaiting shipment,,17,Standard,USPS,Ann Lee 1 Main St,4.50`,
			`2,To ship,LAMP,1,${BOB},,Awaiting collection,`,
			`3,To ship,LAMP,1,${BOB},,,94001`,
		),
		'1 created, 2 finished, 3 finished',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'walmart',
		csv(
			'PO#,Order#,Line#,Status,SKU,Qty,Customer Name,Ship to Address 1,City,State,Zip,Customer Shipping Address,Ship By,Delivery Date,Shipping Tier,Tracking Number,Fulfillment Entity',
			`91,1,1,Cancelled,DESK,1,${ANN}`,
			`91,1,2,Acknowledged,LAMP,1,${ANN},Ann Lee 1 Main St,11/4/26,11/9/26,Value,,SellerFulfilled`,
			`91,1,3,Acknowledged,BULB,1,${ANN},,,,,94001`,
			`92,2,1,Created,DESK,1,${BOB}`,
			`93,3,1,Shipped,DESK,1,${BOB}`,
			`94,4,1,Created,DESK,1,${BOB},,,,,,WFSFulfilled`,
		),
		'1 created, 2 created, 3 finished, 4 nothingToShip',
		[`${TO_ANN}: 1 LAMP`, `${TO_BOB}: 1 DESK`],
	],
	[
		'shipStation',
		csv(
			'Order - Number,Order - Status,Item - SKU,Item - Qty,Ship To - Name,Ship To - Address 1,Ship To - City,Ship To - State,Ship To - Postal Code,Date - Shipped Date,Date - Ship By Date,Amount - Order Shipping,Carrier - Service Selected,Ship To - Residential,Ship From - Name',
			`1,Awaiting Shipment,LAMP,1,${ANN},,11/4/2026,4.50,UPS Ground,True,Depot`,
			`2,Awaiting Shipment,LAMP,1,${BOB},11/4/2026`,
		),
		'1 created, 2 finished',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'shipStation',
		csv(
			'OrderID,OrderNumber,SKU,Quantity,Name,Street1,City,State,PostalCode,ShipDate,Voided',
			`91,1,LAMP,1,${ANN},,False`,
			`92,2,LAMP,1,${BOB},11/4/2026,False`,
		),
		'1 created, 2 finished',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'faire',
		csv(
			'Order Number,Status,SKU,Quantity,Retailer Name,Address 1,City,State,Zip Code,Ship Date,Scheduled Order Date',
			`A,Processing,LAMP,6,${ANN},"November 4, 2026","March 1, 2020"`,
			`B,Pre-Transit,LAMP,6,${BOB},,`,
			`C,Processing,LAMP,6,${BOB},,"March 1, 2099"`,
		),
		'A created, B finished, C scheduled',
		[`${TO_ANN}: 6 LAMP`],
	],
	[
		'square',
		csv(
			'Order,Item SKU,Item Quantity,Recipient Name,Recipient Address,Recipient City,Recipient Region,Recipient Postal Code,Fulfillment Type,Fulfillment Status,Fulfillment Date,Order Refunded Amount',
			`1,LAMP,1,${ANN},Shipment,New,11/04/2026,0.00`,
			`2,LAMP,1,Bob Ray,,,,,Pickup,New,,`,
			`3,LAMP,2,${BOB},Shipment,New,,9.00`,
		),
		'1 created, 2 pickup, 3 unitsUnknown',
		[`${TO_ANN}: 1 LAMP`],
	],
	[
		'wix',
		csv(
			'Order number,Item,SKU,Qty,Quantity refunded,Delivery method,Recipient name,Delivery address,Delivery city,Delivery state,Delivery zip/postal code,Payment status,Fulfillment status,Refunded amount,Delivery time,Shipping label,Fulfill by,Total order quantity',
			`1,Lamp,LAMP,3,1,Standard,${ANN.replace('02134', '"""02134"""')},Partially refunded,Unfulfilled,9.00,3-5 days,Ann Lee / 1 Main St,Nov 4,4`,
			`1,Bulb,BULB,1,1,Standard,${ANN},Partially refunded,Unfulfilled,9.00`,
			`2,Lamp,LAMP,1,0,Store Pickup,${BOB},Paid,Unfulfilled`,
			`3,Lamp,LAMP,2,0,Standard,${BOB},Paid,Partially fulfilled`,
		),
		'1 created, 2 pickup, 3 unitsUnknown',
		[`${TO_ANN}: 2 LAMP`],
	],
])(
	'an export of %s ships what is owed, and holds or skips the rest',
	async (format, content, expected, shipped) => {
		const result = await upload(content);
		expect(outcomes(result).join(', ')).toBe(expected);
		expect(new Set(result.json.map((order) => order.format))).toEqual(new Set([format]));
		expect(parcels()).toEqual(shipped);
	},
);

const shopifyRow = (id) => `#1,${id},paid,unfulfilled,1,LAMP,true,pending,${ANN}`;

test.each([
	[
		'Shopify without its Id',
		csv(SHOPIFY.replace('Id', 'Tags'), shopifyRow('')),
		'No column was found for Id. It was read as a Shopify export',
	],
	[
		'Shopify with an empty Id',
		csv(SHOPIFY, shopifyRow('')),
		'Id of line 2 is empty, so it cannot be told',
	],
	[
		'Shopify with a shortened Id',
		csv(SHOPIFY, shopifyRow('6.12346E+12')),
		'Id of line 2 was shortened',
	],
	[
		'Shopify with a rounded Id',
		csv(SHOPIFY, shopifyRow('6123460000000')),
		'has rounded the column Id',
	],
	[
		'Shopify with an order twice',
		csv(SHOPIFY, shopifyRow(7), shopifyRow(7)),
		'line 3 repeats line 2',
	],
	[
		'TikTok with a rounded ID',
		csv(TIKTOK, `571234567890123000,To ship,LAMP,1,${ANN}`),
		'has rounded the column Order ID',
	],
	[
		'TikTok with a masked buyer',
		csv(TIKTOK, '57,To ship,LAMP,1,A** L**,1 M*****,Boston,MA,02134'),
		'Recipient of line 2',
	],
	[
		"Amazon's All Orders",
		tabs(
			csv(
				'amazon-order-id,sku,quantity,ship-city,ship-state,ship-postal-code',
				'1,LAMP,1,Boston,MA,02134',
			),
		),
		'No column was found for recipient-name, ship-address-1',
	],
	[
		'eBay without one of its items',
		csv(EBAY, `1,11-1,,${ANN},,,3,Nov-02-26`, `1,11-1,,${NOWHERE},901,LAMP,1`),
		"is 3, but the order's items add up to 1",
	],
	[
		'eBay with an item without a SKU',
		csv(EBAY, `1,11-1,,${ANN},901,,1,Nov-02-26`, `1,11-1,,${NOWHERE},902,LAMP,1`),
		'SKU of line 2 is empty',
	],
	[
		'WooCommerce without a shipping address',
		csv(WOO_LABELS, `1,Processing,LAMP,1,1,Payer,${NOWHERE}`),
		'no shipping address on line 2',
	],
])('%s is refused', async (_, content, cause) => {
	expect(refusal(await upload(content))).toContain(cause);
});

test.each([
	['shopify', shopifyOrder, csv(SHOPIFY, shopifyRow(shopifyOrder.id))],
	[
		'wooCommerce',
		wooCommerceOrder,
		csv(WOO, `${wooCommerceOrder.id},A-9,processing,LAMP,1,${ANN_IN_TWO}`),
	],
	[
		'wooCommerce',
		wooCommerceOrder,
		csv(WOO_LABELS, `${wooCommerceOrder.id},Processing,LAMP,1,1,,${ANN}`),
	],
])(
	'an order that came from %s does not ship again from its export',
	async (source, order, content) => {
		const line_items = [{ id: 1, sku: 'LAMP', quantity: 1 }];
		const first = await create(
			{ source },
			{ rows: [{ ...order, financial_status: 'paid', line_items }] },
		);
		expect(first.json).toMatchObject([{ outcome: 'created' }]);
		expect((await upload(content)).json).toMatchObject([{ outcome: 'duplicate' }]);
		expect(sim.org.shipments.size).toBe(1);
	},
);

test.each([
	[
		'Shopify',
		SHOPIFY,
		(id, date) => `#${id},${id},paid,,1,LAMP,true,,${ANN},,,,${date}`,
		'2026-11-02 06:59:00 -0500',
		'2026-11-02 07:01:00 -0500',
	],
	['eBay', EBAY, (id, date) => `${id},${id},,${ANN},9,LAMP,1,${date}`, 'Nov-01-26', 'Nov-03-26'],
	['Etsy', ETSY, (id, date) => `${id},LAMP,1,,${ANN},${date},${date}`, '10/12/26', '12/01/26'],
	[
		'TikTok Shop',
		TIKTOK,
		(id, date) => `${id},To ship,LAMP,1,${ANN},${date}\t`,
		'11/02/2026 12:30:00 AM',
		'11/02/2026 1:00:00 PM',
	],
])('Created After reads the dates of %s', async (_, header, row, before, after) => {
	const options = { createdAfter: '2026-11-02T12:00:00Z' };
	const { json } = await upload(csv(header, row(1, before), row(2, after)), { options });
	expect(json).toMatchObject([{ reason: 'tooOld' }, { outcome: 'created' }]);
});

test('a Shopify order whose balance could be a removed line is held', async () => {
	const order = (id, balance, source, payment = 'paid') => [
		`#${id},${id},${payment},partial,1,LAMP,true,pending,${ANN},,,,,40.00,84.50,${balance},${source},2026-11-02,4.50,1 Main St`,
		`#${id},,,,1,DESK,true,pending,${NOWHERE},,,,,40.00`,
	];
	const file = csv(
		`${SHOPIFY},Lineitem price,Total,Outstanding Balance,Source,Fulfilled at,Shipping,Shipping Street`,
		...[order(1, '40.00', 'web'), order(2, '-36.00', '580111'), order(3, '4.50', 'web')].flat(),
		...[order(4, '0.01', 'web'), order(5, '84.50', '580111'), order(6, '3.10', 'tiktok')].flat(),
		...order(7, '84.50', 'web', 'pending'),
	);
	const [held, ships] = ['unitsUnknown', '1 Main St: 1 LAMP, 1 DESK'];
	expect(await preview(file)).toEqual([held, held, held, ships, ships, ships, 'unpaid']);
	expect((await preview(file, {}, VERSION_2)).slice(0, 3)).toEqual([held, held, ships]);
});

test("Amazon's Order Report is refused until it is vouched for, and version 2 warns of it", async () => {
	const header = AMAZON.replace('quantity-shipped,quantity-to-ship,', '');
	const file = tabs(csv(header, `1,LAMP,,2,${ANN}`));
	expect(refusal(await upload(file))).toMatch(
		/Unshipped Orders.*quantity-purchased as Quantity to Ship/,
	);
	const vouched = naming({ 'quantity-purchased': 'quantityOwed' });
	expect(await preview(file, vouched)).toEqual(['1 Main St: 2 LAMP']);
	const { hints } = await upload(file, {}, VERSION_2);
	expect(hints[0].message).toContain('Unshipped Orders');
	expect(parcels()).toEqual([`${TO_ANN}: 2 LAMP`]);
});

test('version 2 gives what it gave for an export that it read as a sheet', async () => {
	const file = csv(
		'Order number,SKU,Qty,Recipient name,Delivery address,Delivery city,Delivery state,Delivery zip/postal code,Delivery method,Note from customer',
		`1,LAMP,1,${ANN},Standard,Ring twice`,
	);
	const [before] = (await upload(file, { options: { dryRun: true } }, VERSION_2)).json;
	expect([before.format, before.unreadColumns]).toEqual(['sheet', undefined]);
	expect((await upload(file)).json).toMatchObject([{ format: 'wix' }]);
	expect(sent()[0]).toMatchObject({
		id: before.orderId,
		note: expect.stringContaining('Ring twice'),
	});
});
