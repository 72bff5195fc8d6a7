import { shopifyOrder, wooCommerceOrder } from '../../support/shopOrders';
import { sim } from '../../support/world';
import {
	ANN,
	BOB,
	create,
	csv,
	outcomes,
	parcels,
	refusal,
	TO_ANN,
	TO_BOB,
	upload,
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
