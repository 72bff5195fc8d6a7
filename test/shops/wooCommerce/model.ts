import type { Units } from '../testShop';

export const UNIT_PRICE = 10;
export const SHIPPING_PRICE = 5;

export const STATUS_NAMES: Record<string, string> = {
	pending: 'Pending payment',
	processing: 'Processing',
	'on-hold': 'On hold',
	completed: 'Completed',
	cancelled: 'Cancelled',
	refunded: 'Refunded',
	failed: 'Failed',
	'checkout-draft': 'Draft',
};

export interface Product {
	id: number;
	/** A plugin adds its own, such as `bundle`. */
	type: string;
	status: string;
	name: string;
	/** Its own. A variation without one shows its parent's. */
	sku: string;
	/** Its own, or null when it does not count. A variation then sells from its parent's. */
	stock: number | null;
	isVirtual: boolean;
	parent?: Product;
	variations: number[];
	createdAt: number;
}

export interface Meta {
	id: number;
	key: string;
	value: unknown;
}

export interface Line {
	id: number;
	name: string;
	product: Product;
	quantity: number;
	price: number;
	/** What it has taken from the stock. */
	reduced: number;
	/** WooCommerce does not keep this. It is for saying which units a completion covers. */
	marked: number;
	/** What plugins add to it in the API, such as `bundled_by`. */
	extras?: Record<string, unknown>;
}

export interface Refund {
	id: number;
	orderId: number;
	createdAt: number;
	amount: number;
	reason: string;
	isHidden?: boolean;
	lines: Array<{ id: number; line: Line; quantity: number; amount: number }>;
}

export interface Note {
	id: number;
	createdAt: number;
	html: string;
	isForCustomer: boolean;
	isFromApi: boolean;
	isHidden?: boolean;
}

export type Address = Record<
	| 'first_name'
	| 'last_name'
	| 'company'
	| 'address_1'
	| 'address_2'
	| 'city'
	| 'state'
	| 'postcode'
	| 'country'
	| 'phone',
	string
>;

export interface Order {
	id: number;
	number: string;
	status: string;
	createdVia: string;
	paymentMethod: string;
	createdAt: number;
	modifiedAt: number;
	paidAt?: number;
	completedAt?: number;
	hasTakenStock?: boolean;
	billing: Address;
	shipping: Address;
	/** None for an order of virtual products. */
	shippingLine?: { id: number; method: string; total: number; items: string };
	customerNote: string;
	lines: Line[];
	refunds: Refund[];
	meta: Meta[];
	notes: Note[];
	marks: Units[];
	/** What the buyer was mailed, such as `completed` or `note`. */
	mails: string[];
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

export const skuOf = ({ sku, parent }: Product): string => sku || (parent?.sku ?? '');

/** The product whose figure it sells from, if any. */
export const stockHolder = (product: Product): Product | undefined =>
	[product, product.parent].find((each) => typeof each?.stock === 'number');

export const totalOf = ({ lines, shippingLine }: Order): number =>
	sum(lines.map(({ quantity, price }) => quantity * price)) + (shippingLine?.total ?? 0);

export const unrefundedAmount = (order: Order): number =>
	totalOf(order) - sum(order.refunds.map(({ amount }) => amount));

export const unrefundedUnits = ({ refunds }: Order, line: Line): number =>
	line.quantity -
	sum(
		refunds.flatMap(({ lines }) => lines.map((each) => (each.line === line ? each.quantity : 0))),
	);
