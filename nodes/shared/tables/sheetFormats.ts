// A sheet of one's own, and the exports whose columns are spelled much as a sheet's.

import type { Format, Words } from './format';

const STATUSES = {
	open: [
		...['', 'new', 'open', 'paid', 'processing', 'ready', 'ready to ship', 'to ship'],
		...['unfulfilled', 'unshipped', 'not shipped', 'not yet shipped'],
		...['awaiting shipment', 'awaiting fulfillment'],
	],
	unpaid: ['unpaid', 'not paid', 'awaiting payment', 'pending payment'],
	onHold: ['on hold', 'hold'],
	finished: [
		'shipped',
		'sent',
		'fulfilled',
		'in transit',
		'delivered',
		'complete',
		'completed',
		'done',
	],
	cancelled: ['cancelled', 'canceled'],
	refunded: ['refunded'],
	failed: ['failed'],
	test: ['test'],
} satisfies Words;

/** A sheet's words, with an export's own. */
function statusesWith(more: Words): Words {
	const words: Words = { ...STATUSES };
	for (const kind of Object.keys(more) as Array<keyof Words>) {
		words[kind] = [...(words[kind] ?? []), ...(more[kind] ?? [])];
	}
	return words;
}

/** Whatever is no export. Its columns are found by `SHEET_SPELLINGS`. */
export const SHEET: Format = {
	name: 'sheet',
	title: 'a sheet of your own',
	signs: [],
	columns: {},
	readsAsSheet: true,
	statuses: STATUSES,
};

export const SHEET_EXPORTS: Format[] = [
	{
		...SHEET,
		name: 'walmart',
		title: 'a Walmart export',
		signs: [['PO#', 'Order#', 'Line#', 'Ship to Address 1']],
		columns: { fulfilledBy: ['Fulfillment Entity'] },
		own: /^(customer shipping address|delivery date|ship node|shipping config)/,
		statuses: statusesWith({ open: ['created', 'acknowledged'] }),
		statusByLine: true,
	},
	{
		...SHEET,
		name: 'shipStation',
		title: 'a ShipStation export',
		signs: [
			['Order - Number', 'Ship To - Name', 'Item - SKU', 'Date - Order Date'],
			['Order - Number', 'Ship To - Name', 'Item - SKU', 'Date - Shipped Date'],
			['Order - Number', 'Ship To - Name', 'Item - SKU', 'Ship To - Postal Code', 'Item - Qty'],
			['OrderID', 'OrderNumber', 'Street1'],
		],
		columns: { reference: ['OrderNumber'], createdAt: ['Date - Order Date'] },
		topics: {
			shipped: ['ShipDate'],
			method: ['Carrier - Service Requested', 'Carrier - Service Selected', 'Service'],
			note: ['Notes - From Buyer'],
		},
		own: /^(ship to (residential|verified|zone|address verified)|address verified|carrier|service|insurance|item fulfillment sku|shipment id)/,
	},
	{
		...SHEET,
		name: 'faire',
		title: 'a Faire export',
		signs: [['Order Number', 'Retailer Name', 'Address 1', 'Zip Code']],
		columns: { name: ['Retailer Name'] },
		// Its Ship Date may be a plan, so the status decides.
		topics: { harmless: ['Ship Date'], notBefore: ['Scheduled Order Date'] },
		statuses: statusesWith({ finished: ['pre-transit'], onHold: ['backordered'] }),
	},
	{
		...SHEET,
		name: 'square',
		title: 'a Square export',
		signs: [['Recipient Region', 'Recipient Postal Code']],
		columns: { state: ['Recipient Region'] },
		topics: { harmless: ['Fulfillment Date', 'Fulfillment Location'], note: ['Fulfillment Notes'] },
		statuses: statusesWith({ open: ['in progress'] }),
	},
	{
		...SHEET,
		name: 'wix',
		title: 'a Wix export',
		signs: [
			['Order number', 'Delivery zip/postal code', 'Delivery method'],
			['Order number', 'Delivery zip/postal code', 'Quantity refunded'],
		],
		columns: {},
		topics: { harmless: ['Delivery time', 'Shipping label'], note: ['Note from customer'] },
		statuses: statusesWith({ unitsUnknown: ['partially fulfilled'] }),
	},
	{
		...SHEET,
		name: 'bigCommerce',
		title: 'a BigCommerce export',
		signs: [
			['Order ID', 'Product Details', 'Shipping Suburb'],
			['Order ID', 'Product Details', 'Total Quantity'],
		],
		columns: {
			city: ['Shipping Suburb'],
			state: ['Shipping State Abbreviation'],
			totalQuantity: ['Total Quantity'],
		},
		topics: { unitsGone: ['Total Shipped'], note: ['Customer Message'] },
		own: /^shipping (suburb state zip|form fields)$/,
		statuses: statusesWith({
			unpaid: ['pending', 'incomplete'],
			failed: ['declined'],
			unitsUnknown: ['partially shipped', 'partially refunded'],
			pickup: ['awaiting pickup'],
		}),
	},
];
