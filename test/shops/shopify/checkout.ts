import type { OrderDetails, TestOrder, Units } from '../testShop';
import { hasWork, LOCATIONS, wholeSeconds, type Order, type Place, type Variant } from './model';
import type { Destination, Store } from './store';

export interface ShopifyOrderDetails extends OrderDetails {
	/** In place of the next number. Two orders may have the same. */
	name?: string;
	isTest?: boolean;
	/** As `displayFinancialStatus` has it. */
	payment?: string;
	risk?: Order['risk'];
	/** The SKUs that ship from elsewhere than order routing says. */
	from?: Record<string, Place>;
	/** The SKUs that are on hold until `release`. */
	preOrder?: string[];
	/** A prepaid subscription: the units come again at each of these times, in Unix milliseconds. */
	againAt?: number[];
}

export interface ProductDetails {
	stock?: number;
	isVirtual?: boolean;
	isBundle?: boolean;
}

/** A shop's products, and the making of its orders. */
export class Checkout {
	readonly platform = 'shopify';
	readonly parameters = {
		platform: this.platform,
		locationId: { __rl: true, mode: 'list', value: String(LOCATIONS.warehouse) },
	};
	/** Where order routing sends a new order. */
	routesTo: Place = 'warehouse';
	/** The setting "Automatically fulfill the order's line items". */
	fulfilsAutomatically = false;
	/** How long a new order's risk is `PENDING`. */
	riskPendingMs = 0;

	private readonly bySku = new Map<string, Variant>();
	private lastNumber = 1000;

	constructor(
		protected readonly store: Store,
		private readonly login: () => Record<string, unknown>,
	) {}

	get credential() {
		return { type: 'threePlGuysShopifyApi', data: this.login() };
	}

	/** A second product with a SKU takes that SKU's later orders. */
	async addProduct(sku: string, details: ProductDetails = {}): Promise<void> {
		const { stock, isVirtual = false, isBundle = false } = details;
		const levels = { warehouse: { available: stock ?? 0, committed: 0, reserved: 0 } };
		const id = this.store.nextId();
		const variant = { id, sku, isTracked: stock !== undefined, isVirtual, isBundle, levels };
		this.store.variants.set(id, variant);
		this.bySku.set(sku, variant);
	}

	async renameSku(from: string, to: string): Promise<void> {
		const variant = Object.assign(this.variantOf(from), { sku: to });
		this.bySku.delete(from);
		this.bySku.set(to, variant);
	}

	async sellable(sku: string): Promise<number | null> {
		this.store.catchUp();
		const variant = this.variantOf(sku);
		return variant.isTracked ? this.store.level(variant, 'warehouse').available : null;
	}

	async place(units: Units, details: ShopifyOrderDetails = {}): Promise<TestOrder> {
		const { store } = this;
		const { isPaid = true, isPickup, risk = 'LOW', againAt = [] } = details;
		const number = ++this.lastNumber;
		const createdAt = wholeSeconds(details.placedAt ?? Date.now());
		const address = {
			...{ name: `Customer ${number}`, street: `${number} Elm Street` },
			...{ city: 'Salem', state: 'MA', zip: '01970', ...details.address },
		};
		const order: Order = {
			...{ id: store.nextId(), number, name: details.name ?? `#${number}` },
			...{ createdAt, updatedAt: createdAt, risk: this.riskPendingMs > 0 ? 'PENDING' : risk },
			...{ isTest: details.isTest ?? false, note: details.note ?? '' },
			payment: details.payment ?? (isPaid ? 'PAID' : 'PENDING'),
			address: isPickup ? undefined : address,
			...{ tags: [], metafields: [], lineItems: [], fulfillmentOrders: [] },
			...{ fulfillments: [], marks: [] },
		};
		for (const [sku, quantity] of Object.entries(units)) {
			const place = details.from?.[sku] ?? this.routesTo;
			const wait = details.preOrder?.includes(sku) ? 'ON_HOLD' : undefined;
			const later = againAt.map((fulfillAt) => ({ place, wait: 'SCHEDULED' as const, fulfillAt }));
			this.newLine(order, sku, quantity, [{ place, wait }, ...later]);
		}
		store.orders.set(order.id, order);
		store.changedQuietly(order);
		if (this.riskPendingMs > 0) store.at(createdAt + this.riskPendingMs, () => (order.risk = risk));
		if (order.payment === 'PAID' && this.fulfilsAutomatically) {
			store.fulfilAll(order);
			for (const fulfillment of order.fulfillments) fulfillment.createdAt = createdAt + 1000;
		}
		return this.handleOf(order);
	}

	handleOf({ id, name }: Order): TestOrder {
		return { id: String(id), number: name.replace(/^#/, '') };
	}

	orderOf({ id }: TestOrder): Order {
		this.store.catchUp();
		const order = this.store.orders.get(Number(id));
		if (!order) throw new Error(`The shop has no order ${id}`);
		return order;
	}

	variantOf(sku: string): Variant {
		const variant = this.bySku.get(sku);
		if (!variant) throw new Error(`The shop has no product ${sku}`);
		return variant;
	}

	/** A line with this quantity for each of the deliveries. */
	protected newLine(order: Order, sku: string, units: number, ways: Omit<Destination, 'method'>[]) {
		const variant = this.variantOf(sku);
		const item = { id: this.store.nextId(), variant, sku, quantity: 0, removed: 0 };
		order.lineItems.push(item);
		for (const way of ways) this.addUnits(order, item, units, way);
	}

	/** A fulfillment order that is closed stays so, and a new one takes the units. */
	protected addUnits(
		order: Order,
		item: Order['lineItems'][0],
		units: number,
		{ place, wait, fulfillAt }: Omit<Destination, 'method'>,
	): void {
		const method = item.variant.isVirtual ? 'NONE' : order.address ? 'SHIPPING' : 'PICK_UP';
		const to: Destination = { place, method, wait, fulfillAt };
		const open = order.fulfillmentOrders.find(
			(part) => hasWork(part) && Object.entries(to).every(([key, value]) => part[key] === value),
		);
		item.quantity += units;
		this.store.assign(open ?? this.store.newFulfillmentOrder(order, to), item, units);
	}
}
