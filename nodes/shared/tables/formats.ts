// The exports that are recognised. A new one is an entry here.

import type { StateKind } from '../orders/plainOrder';
import type { Role, Spellings } from './roles';

/** What each of a shop's words says of an order. One that is not listed holds the order. */
export type Words = Partial<Record<StateKind | 'open', string[]>>;

export interface Format {
	/** As the output gives it. */
	name: string;
	/** As a message gives it. */
	title: string;
	/** It is this format when all headers of one of these sets are there. */
	signs: string[][];
	/** For each role, the headers that may hold it, best first. */
	columns: Spellings;
	/** The columns that it cannot do without, beside those that every order needs. */
	needs?: Role[];
	/** What to do about a missing column. */
	advice?: string;
	statuses?: Words;
	/** The shop whose own IDs and statuses it has, so that its orders are those of that source. */
	shop?: 'shopify' | 'wooCommerce';
	/** How its long IDs look once a spreadsheet has rounded them. */
	rounded?: { role: Role; look: RegExp };
	/** With tabs between the cells, quotes are never escaped. */
	plainQuotes?: boolean;
	htmlEntities?: boolean;
	/** 11/02/26 is in November. */
	monthFirst?: boolean;
	/** An order of several items begins with a row that has their total and no SKU. */
	summaryRow?: boolean;
}

const SHOPIFY_COLUMNS: Spellings = {
	createdAt: ['Created at'],
	status: ['Fulfillment Status'],
	payment: ['Financial Status'],
	cancelled: ['Cancelled at'],
	risk: ['Risk Level'],
	refundedAmount: ['Refunded Amount'],
	note: ['Notes'],
	name: ['Shipping Name'],
	company: ['Shipping Company'],
	address1: ['Shipping Address1', 'Shipping Street'],
	address2: ['Shipping Address2'],
	city: ['Shipping City'],
	state: ['Shipping Province', 'Shipping Province Name'],
	zip: ['Shipping Zip'],
	country: ['Shipping Country'],
	phone: ['Shipping Phone'],
	sku: ['Lineitem sku'],
	product: ['Lineitem name'],
	quantity: ['Lineitem quantity'],
	requiresShipping: ['Lineitem requires shipping'],
	lineStatus: ['Lineitem fulfillment status'],
};

const SHOPIFY_STATUSES: Words = {
	open: ['', 'unfulfilled', 'pending', 'partial', 'partially fulfilled'],
	finished: ['fulfilled'],
	cancelled: ['cancelled', 'canceled', 'restocked'],
	onHold: ['on hold'],
	scheduled: ['scheduled'],
};

export const EXPORTS: Format[] = [
	{
		name: 'shopify',
		title: 'a Shopify export',
		signs: [
			['Name', 'Lineitem quantity', 'Shipping Name'],
			['Name', 'Lineitem quantity', 'Financial Status'],
		],
		columns: { ...SHOPIFY_COLUMNS, reference: ['Name'], shopId: ['Id'] },
		needs: ['shopId', 'payment'],
		advice:
			'Export the orders again and keep all columns. Only the Id tells whether an order was already sent from Shopify.',
		statuses: SHOPIFY_STATUSES,
		shop: 'shopify',
		rounded: { role: 'shopId', look: /^\d{6,}0{6}$/ },
	},
	{
		name: 'squarespace',
		title: 'a Squarespace export',
		signs: [['Order ID', 'Lineitem quantity', 'Financial Status']],
		columns: { ...SHOPIFY_COLUMNS, reference: ['Order ID'] },
		statuses: SHOPIFY_STATUSES,
	},
	{
		name: 'amazon',
		title: 'an Amazon report',
		signs: [
			['order-id', 'quantity-purchased'],
			['order-id', 'quantity-to-ship', 'ship-postal-code'],
			['amazon-order-id'],
		],
		columns: {
			reference: ['order-id', 'amazon-order-id'],
			createdAt: ['purchase-date'],
			status: ['order-status'],
			cancelRequested: ['is-buyer-requested-cancellation'],
			note: ['delivery-instructions'],
			name: ['recipient-name'],
			address1: ['ship-address-1'],
			address2: ['ship-address-2'],
			address3: ['ship-address-3'],
			city: ['ship-city'],
			state: ['ship-state'],
			zip: ['ship-postal-code'],
			country: ['ship-country'],
			phone: ['ship-phone-number', 'buyer-phone-number'],
			sku: ['sku'],
			product: ['product-name'],
			quantity: ['quantity-purchased'],
			quantityOwed: ['quantity-to-ship'],
			quantityShipped: ['quantity-shipped'],
			fulfilledBy: ['fulfillment-channel'],
		},
		advice: 'Download the Unshipped Orders report. The All Orders report has no name or street.',
		statuses: {
			open: ['unshipped', 'partially shipped'],
			unpaid: ['pending'],
			finished: ['shipped', 'shipping'],
			cancelled: ['cancelled', 'canceled'],
		},
		plainQuotes: true,
	},
	{
		name: 'ebay',
		title: 'an eBay report',
		signs: [['Sales Record Number'], ['Custom Label', 'Paid On Date']],
		columns: {
			reference: ['Order Number'],
			createdAt: ['Sale Date', 'Paid On Date'],
			paid: ['Paid On Date'],
			shipped: ['Shipped On Date'],
			note: ['Buyer Note'],
			name: ['Ship To Name'],
			address1: ['Ship To Address 1'],
			address2: ['Ship To Address 2'],
			city: ['Ship To City'],
			state: ['Ship To State'],
			zip: ['Ship To Zip'],
			country: ['Ship To Country'],
			phone: ['Ship To Phone'],
			sku: ['Custom Label', 'Custom Label (SKU)'],
			product: ['Item Title'],
			listing: ['Item Number'],
			quantity: ['Quantity'],
			shippingMethod: ['Shipping Service'],
		},
		needs: ['paid'],
		summaryRow: true,
	},
	{
		name: 'etsy',
		title: 'an Etsy export',
		signs: [
			['Order ID', 'Ship Zipcode', 'Sale Date'],
			['Order ID', 'Ship Zipcode', 'Date Paid'],
		],
		columns: {
			reference: ['Order ID'],
			createdAt: ['Sale Date'],
			paid: ['Date Paid'],
			shipped: ['Date Shipped'],
			name: ['Ship Name'],
			address1: ['Ship Address1'],
			address2: ['Ship Address2'],
			city: ['Ship City'],
			state: ['Ship State'],
			zip: ['Ship Zipcode'],
			country: ['Ship Country'],
			sku: ['SKU'],
			product: ['Item Name'],
			quantity: ['Quantity'],
		},
		needs: ['paid'],
		advice: 'Download the CSV of the type Order Items, which has a row for each item.',
		htmlEntities: true,
		monthFirst: true,
	},
	{
		name: 'tikTokShop',
		title: 'a TikTok Shop export',
		signs: [
			['Seller SKU', 'Detail Address'],
			['Seller SKU', 'Order Substatus'],
		],
		columns: {
			reference: ['Order ID'],
			createdAt: ['Created Time'],
			status: ['Order Status'],
			cancelRequested: ['Cancelation/Return Type'],
			note: ['Buyer Message'],
			name: ['Recipient'],
			address1: ['Detail Address'],
			address2: ['Additional address information'],
			city: ['City'],
			state: ['State'],
			zip: ['Zipcode'],
			country: ['Country'],
			phone: ['Phone #'],
			sku: ['Seller SKU'],
			product: ['Product Name'],
			quantity: ['Quantity'],
			quantityRefunded: ['Sku Quantity of return'],
			fulfilledBy: ['Fulfillment Type'],
		},
		needs: ['status'],
		statuses: {
			open: ['to ship', 'awaiting shipment'],
			unpaid: ['unpaid'],
			onHold: ['on hold', 'pending'],
			finished: ['shipped', 'awaiting collection', 'in transit', 'delivered', 'completed'],
			cancelled: ['cancelled', 'canceled'],
		},
		rounded: { role: 'reference', look: /^\d{15}0{3,}$/ },
		monthFirst: true,
	},
	{
		name: 'wooCommerce',
		title: 'a WooCommerce export',
		signs: [
			['order_id', 'shipping_first_name', 'shipping_postcode'],
			['order_id', 'shipping_first_name', 'item_sku'],
			['order_number', 'shipping_first_name', 'shipping_postcode', 'item_sku'],
			['Postcode (Shipping)'],
		],
		columns: {
			reference: ['order_number', 'order_id'],
			shopId: ['order_id'],
			createdAt: ['order_date', 'date'],
			status: ['status', 'Order Status'],
			refundedAmount: ['refunded_total', 'Order Refund Amount'],
			shippingMethod: ['shipping_method', 'Shipping Method Title'],
			note: ['customer_note'],
			name: ['Full Name (Shipping)'],
			firstName: ['shipping_first_name', 'First Name (Shipping)'],
			lastName: ['shipping_last_name', 'Last Name (Shipping)'],
			company: ['shipping_company', 'Company (Shipping)'],
			address1: ['shipping_address_1', 'Address 1 (Shipping)', 'Address 1&2 (Shipping)'],
			address2: ['shipping_address_2', 'Address 2 (Shipping)'],
			city: ['shipping_city', 'City (Shipping)'],
			state: ['shipping_state', 'State Code (Shipping)', 'State Name (Shipping)'],
			zip: ['shipping_postcode', 'Postcode (Shipping)'],
			country: ['shipping_country', 'Country Code (Shipping)', 'Country Name (Shipping)'],
			phone: ['shipping_phone', 'Phone (Shipping)'],
			sku: ['item_sku', 'SKU'],
			product: ['item_name'],
			quantity: ['item_quantity', 'Quantity'],
			quantityOwed: ['Quantity (- Refund)'],
			quantityRefunded: ['item_refunded_qty'],
		},
		shop: 'wooCommerce',
		htmlEntities: true,
	},
];

/** Whatever is no export. Its columns are found by `SHEET_SPELLINGS`. */
export const SHEET: Format = {
	name: 'sheet',
	title: 'a sheet of your own',
	signs: [],
	columns: {},
	statuses: {
		open: [
			...['', 'new', 'open', 'paid', 'processing', 'ready', 'ready to ship', 'to ship'],
			...['unfulfilled', 'unshipped', 'not shipped', 'awaiting shipment', 'awaiting fulfillment'],
		],
		unpaid: ['unpaid', 'not paid', 'awaiting payment', 'pending payment'],
		onHold: ['on hold', 'hold'],
		finished: ['shipped', 'sent', 'fulfilled', 'delivered', 'complete', 'completed', 'done'],
		cancelled: ['cancelled', 'canceled'],
		refunded: ['refunded'],
		failed: ['failed'],
		test: ['test'],
	},
};
