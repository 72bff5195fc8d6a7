export type Units = Record<string, number>;

export interface TestAddress {
	name: string;
	company?: string;
	street: string;
	city: string;
	state: string;
	zip: string;
}

export interface TestOrder {
	id: string;
	/** As staff see it, without "#". */
	number: string;
}

export interface OrderDetails {
	/** Unpaid is a bank transfer that has not come, so the stock is taken already. */
	isPaid?: boolean;
	isPickup?: boolean;
	address?: Partial<TestAddress>;
	note?: string;
	/** In Unix milliseconds. Now, if left out. */
	placedAt?: number;
}

export interface OrderView {
	isFulfilled: boolean;
	/** Cancelled, trashed or refunded in full. */
	isOver: boolean;
	/** Each time that the API, not staff, marked it as fulfilled: the units, by the shop's SKUs. */
	marks: Units[];
	/** What the API left for staff: private notes as they read on the page, or tags and progress. */
	staffSees: string[];
	/** Sync's record, as it is stored. */
	record?: string;
}

/** What a shop's staff and customers do and see, in the same words for every shop, real or not. */
export interface TestShop {
	readonly platform: 'shopify' | 'wooCommerce';
	/** What its owner enters in n8n for the Shop node. */
	readonly credential: { type: string; data: Record<string, unknown> };
	/** The Shop node's parameters that choose this shop: `platform`, and Shopify's `locationId`. */
	readonly parameters: Record<string, unknown>;

	/** Without `stock` the shop does not count it. A virtual product needs no parcel. */
	addProduct(sku: string, details?: { stock?: number; isVirtual?: boolean }): Promise<void>;
	renameSku(from: string, to: string): Promise<void>;
	/** What the shop offers for sale, or null when it does not count. */
	sellable(sku: string): Promise<number | null>;

	/** Paid, and to an address of its own in the US, unless the details say otherwise. */
	place(units: Units, details?: OrderDetails): Promise<TestOrder>;
	pay(order: TestOrder): Promise<void>;
	hold(order: TestOrder): Promise<void>;
	release(order: TestOrder): Promise<void>;
	cancel(order: TestOrder): Promise<void>;
	/** Refunds and restocks these units, but not the shipping. Units that are unsent go first. */
	refund(order: TestOrder, units: Units): Promise<void>;
	refundInFull(order: TestOrder): Promise<void>;
	changeAddress(order: TestOrder, address: Partial<TestAddress>): Promise<void>;
	/** A new line, paid for. An order that was fulfilled is open again. */
	addLine(order: TestOrder, sku: string, quantity: number): Promise<void>;
	/** Changes the quantity of the order's first line with this SKU. */
	setQuantity(order: TestOrder, sku: string, quantity: number): Promise<void>;
	fulfilByHand(order: TestOrder): Promise<void>;
	/** Cancels its fulfilments, or turns Completed back into Processing. */
	reopen(order: TestOrder): Promise<void>;
	/** For good, not into the trash. */
	remove(order: TestOrder): Promise<void>;
	/** As staff or another app could. Without a text, deletes it. */
	writeRecord(order: TestOrder, text?: string): Promise<void>;

	view(order: TestOrder): Promise<OrderView>;
}
