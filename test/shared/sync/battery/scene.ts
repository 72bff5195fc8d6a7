import { randomBytes } from 'node:crypto';

import type {
	OrderDetails,
	TestAddress,
	TestOrder,
	TestShop,
	Units,
} from '../../../shops/testShop';
import type { Simulator } from '../../../simulator';
import type { Shipment } from '../../../simulator/organization';
import { ShopNode, type Circumstances, type OutgoingRequest } from '../../../support/shopNode';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export interface PlacedOrder extends TestOrder {
	address: TestAddress;
}

/** A shop, its warehouse and the node between them. The shop may hold other people's orders. */
export class Scene {
	readonly node: ShopNode;
	/** Two products that the shop does not count, with 100 of each in the warehouse. */
	mug: string;
	tee: string;
	private readonly tag = randomBytes(3).toString('hex').toUpperCase();
	private readonly orders = new Set<PlacedOrder>();
	private buyers = 0;

	constructor(
		readonly shop: TestShop,
		readonly sim: Simulator,
	) {
		this.node = new ShopNode(shop, sim, {
			jobs: ['orders'],
			startDate: new Date(Date.now() - 5 * MINUTE).toISOString(),
		});
	}

	async open(): Promise<this> {
		this.mug = await this.product('MUG');
		this.tee = await this.product('TEE');
		return this;
	}

	/** Leaves no order behind for the next test's node to find. */
	async close(): Promise<void> {
		for (const order of this.orders) await this.remove(order);
	}

	sku(name: string): string {
		return `${name}-${this.tag}`;
	}

	/** With `inWarehouse: null`, 3PLGuys does not know it. */
	async product(name: string, { inWarehouse = 100, ...details } = {}): Promise<string> {
		const sku = this.sku(name);
		await this.shop.addProduct(sku, details);
		if (inWarehouse !== null) this.stockUp(sku, inWarehouse);
		return sku;
	}

	stockUp(sku: string, quantity = 100): void {
		const { org } = this.sim;
		org.setStock(org.productBySku(sku) ?? org.addProduct({ sku }), quantity);
	}

	/** Each order has a buyer of its own, by whose name its parcels are known whatever their notes. */
	async place(units: Units = { [this.mug]: 2 }, details: OrderDetails = {}): Promise<PlacedOrder> {
		const address = {
			name: `Buyer ${this.tag} ${++this.buyers}`,
			street: '1 Main St',
			city: 'Salem',
			state: 'MA',
			zip: '01970',
			...details.address,
		};
		const { id, number } = await this.shop.place(units, { ...details, address });
		const order = { id, number, address };
		this.orders.add(order);
		return order;
	}

	async remove(order: PlacedOrder): Promise<void> {
		this.orders.delete(order);
		await this.shop.remove(order);
	}

	/** An order whose shipment is pending. */
	async sent(units?: Units, details?: OrderDetails): Promise<PlacedOrder> {
		const order = await this.place(units, details);
		await this.sync();
		expect(this.statuses(order)).toEqual(['pending']);
		return order;
	}

	/** An order whose parcel has left, and that is marked. */
	async fulfilled(units?: Units): Promise<PlacedOrder> {
		const order = await this.sent(units);
		this.move(order, 'forwarded');
		await this.sync();
		expect((await this.shop.view(order)).isFulfilled).toBe(true);
		return order;
	}

	/** A run that must not fail, and whose items must be fit to show. */
	async sync(parameters = {}, circumstances: Circumstances = {}) {
		const run = await this.node.sync(parameters, circumstances);
		expect(run.error?.message).toBeUndefined();
		expect(run.attention.filter(({ problem }) => /^(sync|stock)Failed$/.test(problem))).toEqual([]);
		const texts = [
			...run.done.map(({ message }) => message),
			...run.attention.flatMap(({ message, advice }) => [message, advice]),
		];
		expect(texts.filter((text) => !text || /undefined|NaN|\[object/.test(text))).toEqual([]);
		return run;
	}

	/** Oldest first. */
	shipments(order: PlacedOrder): Shipment[] {
		const all = [...this.sim.org.shipments.values()];
		return all.filter(({ address }) => address?.name === order.address.name);
	}

	statuses(order: PlacedOrder): string[] {
		return this.shipments(order).map(({ status }) => status);
	}

	unitsIn({ items }: Shipment): Units {
		const units = {};
		for (const { productId, quantity } of items) {
			const { sku } = this.sim.org.products.get(productId);
			units[sku] = (units[sku] ?? 0) + quantity;
		}
		return units;
	}

	parcels(order: PlacedOrder): Array<[status: string, units: Units]> {
		return this.shipments(order).map((shipment) => [shipment.status, this.unitsIn(shipment)]);
	}

	/** The warehouse moves the order's latest shipment on. */
	move(order: PlacedOrder, status: string): void {
		this.sim.org.setStatus(this.shipments(order).at(-1), status);
	}

	confirmCancellations(): void {
		const { org } = this.sim;
		for (const shipment of org.shipments.values()) {
			if (shipment.status === 'pending_cancel') org.setStatus(shipment, 'cancelled');
		}
	}
}

const about = (items, order: TestOrder) => items.filter((item) => item.shopOrder?.id === order.id);
export const doneFor = (run, order: TestOrder) => about(run.done, order);
export const toldOf = (run, order: TestOrder) => about(run.attention, order);
export const actions = (run, order: TestOrder) => doneFor(run, order).map(({ action }) => action);
export const problems = (run, order: TestOrder) => toldOf(run, order).map(({ problem }) => problem);

export const isSend = ({ to, path }: OutgoingRequest) =>
	to === 'warehouse' && path.endsWith('/shopify/orders');
export const isCancel = ({ to, path }: OutgoingRequest) =>
	to === 'warehouse' && path.endsWith('/cancel');
export const isMark = ({ to, body }: OutgoingRequest) =>
	to === 'shop' && /fulfillmentCreate|"status":"completed"/.test(body);
export const isRecord = ({ to, body }: OutgoingRequest) =>
	to === 'shop' && /metafieldsSet|"meta_data"/.test(body);
export const isStockPush = ({ to, body }: OutgoingRequest) =>
	to === 'shop' && /inventorySetQuantities|inventory_delta|stock_quantity/.test(body);

/** Circumstances in which something happens just before the first such request leaves. */
export function justBefore(matches: (request: OutgoingRequest) => boolean, happen: () => unknown) {
	const circumstances = {
		happening: undefined as Promise<unknown> | undefined,
		onRequest: async (request: OutgoingRequest) =>
			matches(request) && (await (circumstances.happening ??= Promise.resolve(happen()))),
	};
	return circumstances;
}
