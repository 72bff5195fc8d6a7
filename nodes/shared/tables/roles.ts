// What a column can mean, and how a shop's own sheet spells it.

export const ROLE_LABELS = {
	reference: 'Order Number',
	shopId: "Shop's Order ID",
	createdAt: 'Order Date',
	status: 'Order Status',
	payment: 'Payment Status',
	paid: 'Paid',
	shipped: 'Shipped',
	cancelled: 'Cancelled',
	cancelRequested: 'Cancellation Requested',
	risk: 'Risk Level',
	refundedAmount: 'Refunded Amount',
	balance: 'Outstanding Balance',
	total: 'Order Total',
	origin: 'Source',
	shippingMethod: 'Shipping Method',
	note: 'Note',
	name: 'Recipient Name',
	firstName: 'First Name',
	lastName: 'Last Name',
	company: 'Company',
	houseNumber: 'House Number',
	address1: 'Address Line 1',
	address2: 'Address Line 2',
	address3: 'Address Line 3',
	city: 'City',
	state: 'State',
	zip: 'ZIP Code',
	country: 'Country',
	phone: 'Phone',
	sku: 'SKU',
	product: 'Product Name',
	listing: 'Listing ID',
	quantity: 'Quantity',
	quantityOwed: 'Quantity to Ship',
	quantityShipped: 'Quantity Shipped',
	quantityRefunded: 'Quantity Refunded',
	totalQuantity: 'Total Quantity',
	price: 'Unit Price',
	requiresShipping: 'Requires Shipping',
	lineStatus: 'Line Status',
	fulfilledBy: 'Fulfilled By',
};

export type Role = keyof typeof ROLE_LABELS;
export type Spellings = Partial<Record<Role, string[]>>;

/** The parts that say where a parcel goes. All must come from one address. */
export const PLACE_ROLES: Role[] = [
	'houseNumber',
	'address1',
	'address2',
	'address3',
	'city',
	'state',
	'zip',
	'country',
];

/** A header or a status without its case, spaces and punctuation. */
export function spelling(text: string): string {
	return text
		.normalize('NFKC')
		.toLowerCase()
		.replace(/[^\p{L}\p{N}]/gu, '');
}

function list(text: string): string[] {
	return text.split(',').map(spelling);
}

function lines(number: number): string {
	const stems = ['address', 'address line', 'addr', 'street', 'street address', 'line'];
	return stems.map((stem) => stem + number).join();
}

const ADDRESS: Spellings = {
	name: list('name, full name, contact name'),
	firstName: list('first name, given name'),
	lastName: list('last name, surname, family name'),
	company: list('company, company name, business name, organization, organisation'),
	houseNumber: list('house number, house no, street number, street no'),
	address1: list(
		`address, addr, street, street name, street address, address line, address 1&2, ${lines(1)}`,
	),
	address2: list(
		`apt, apt no, apt number, apartment, apartment number, suite, suite number, unit number, apartment/suite, apt/suite, apt/unit, apt/suite/unit, ${lines(2)}`,
	),
	address3: list(lines(3)),
	city: list('city, town, city/town, town/city'),
	state: list('state, state code, province, province code, state/province, state/region'),
	zip: list('zip, zip code, postcode, postal code, postal, zip/postal code, zip/postcode'),
	country: list('country, country code, country/region'),
	phone: list('phone, phone number, phone no, telephone, tel, mobile'),
};

function addressOf(whose: string, alone: string): Spellings {
	const marks = list(whose);
	const marked = Object.entries(ADDRESS).map(([role, names]) => [
		role,
		[
			...marks.flatMap((mark) => names.flatMap((name) => [mark + name, name + mark])),
			...(role === 'name' ? list(alone) : []),
		],
	]);
	return Object.fromEntries(marked) as Spellings;
}

/**
 * Surest first: "Shipping City" is meant before "City", and that before "Customer City".
 * No spelling names a billing address, so none is ever read.
 */
const SHEET_SPELLINGS: Spellings[] = [
	{
		...addressOf('shipping, ship, ship to, shipping address, delivery, recipient, to', 'recipient'),
		reference: list(
			'reference, ref, order, order number, order no, order nr, order num, order id, order ref, order reference, reference number',
		),
		sku: list('sku, item sku, product sku, variant sku, seller sku, line item sku, sku code'),
		quantity: list(
			'quantity, qty, item quantity, item qty, product quantity, line item quantity, order quantity, order qty, quantity ordered, qty ordered',
		),
		quantityOwed: list('quantity to ship, qty to ship'),
		quantityShipped: list('quantity shipped, qty shipped, shipped quantity, shipped qty'),
		quantityRefunded: list('quantity refunded, qty refunded, refunded quantity, refunded qty'),
		requiresShipping: list('requires shipping, line item requires shipping'),
		product: list('product name, item name, product title, item title'),
		note: list('shipping note, shipping notes, delivery note, delivery instructions'),
		createdAt: list('order date, created at, date created, ordered at, purchase date, sale date'),
		status: list('status, order status, fulfillment status, fulfilment status, shipping status'),
		payment: list('payment status, financial status'),
		paid: list('paid, is paid, date paid, paid at, paid on, paid date'),
		shipped: list('shipped, fulfilled, sent, date shipped, shipped at, shipped on, shipped date'),
		cancelled: list('cancelled, canceled, cancelled at, canceled at, date cancelled'),
		shippingMethod: list('shipping method, delivery method'),
	},
	{
		...ADDRESS,
		reference: list('order name, po, po number, invoice number, invoice no'),
		sku: list('item code, product code, item number, item no, part number, article number'),
		quantity: list('units, pieces, pcs'),
		note: list('note, notes, order note, order notes, customer note'),
		createdAt: list('date'),
	},
	{
		...addressOf('customer, buyer', 'customer, buyer, ship to'),
		note: list('comment, comments'),
	},
];

export interface Meaning {
	role: Role;
	/** 0 is the surest. */
	rank: number;
}

export const SHEET_ROLES = new Map<string, Meaning>(
	SHEET_SPELLINGS.flatMap((spellings, rank) =>
		Object.entries(spellings).flatMap(([role, names]) =>
			names.map((name) => [name, { role: role as Role, rank }] as const),
		),
	),
);
