// A shop and its warehouse, with the checks that a run really did its work.

import { isDeepStrictEqual } from 'node:util';

import { ShopifyStandIn } from '../../../test/shops/shopify';
import type { TestOrder, Units } from '../../../test/shops/testShop';
import { WooCommerceStandIn } from '../../../test/shops/wooCommerce';
import type { Simulator } from '../../../test/simulator';
import type { Product, Shipment } from '../../../test/simulator/organization';
import { addProducts } from '../../../test/simulator/sampleData';
import { range } from '../../../test/support/random';

export const SHOPS = { Shopify: ShopifyStandIn, WooCommerce: WooCommerceStandIn };
export type ShopName = keyof typeof SHOPS;

export const MINUTE_MS = 60_000;

const STOCK = 100_000;
/** Of each ten SKUs in WooCommerce, five are simple products and five the variations of one. */
const VARIATIONS = 5;

interface Sale {
	order: TestOrder;
	buyer: string;
	units: Units;
	hasLeft: boolean;
}

export class Trade {
	readonly standIn: ShopifyStandIn | WooCommerceStandIn;
	private readonly sales: Sale[] = [];
	private products: Product[] = [];
	private restocked = 0;

	constructor(
		name: ShopName,
		readonly sim: Simulator,
	) {
		this.standIn = new SHOPS[name]();
	}

	async open(skuCount: number): Promise<void> {
		const { shop } = await this.standIn.start();
		const { org } = this.sim;
		org.now = () => new Date(Date.now()).toISOString();
		this.products = addProducts(org, skuCount);
		for (const product of this.products) org.setStock(product, STOCK);
		for (const group of range(skuCount / VARIATIONS)) {
			const some = this.products.slice(group * VARIATIONS, (group + 1) * VARIATIONS);
			const details = Object.fromEntries(some.map(({ sku }) => [sku, { stock: STOCK }]));
			if (group % 2 && 'addVariable' in shop) await shop.addVariable(`PARENT-${group}`, details);
			else for (const { sku } of some) await shop.addProduct(sku, details[sku]);
		}
	}

	/** Paid orders of two lines, spread over the catalogue, and old enough to go. */
	async sell(count: number): Promise<void> {
		for (const n of range(count).map((each) => each + this.sales.length)) {
			const [first, second] = [0, 1].map((line) => (n * 7 + line * 3) % this.products.length);
			const units = { [this.products[first].sku]: 1, [this.products[second].sku]: 2 };
			const buyer = `Buyer ${n}`;
			const details = { address: { name: buyer }, placedAt: Date.now() - 31 * MINUTE_MS };
			const order = await this.standIn.shop.place(units, details);
			this.sales.push({ order, buyer, units, hasLeft: false });
		}
	}

	/** The warehouse sends off the oldest parcels. */
	forward(count: number): void {
		const shipments = this.shipmentsByBuyer();
		for (const sale of this.sales.filter(({ hasLeft }) => !hasLeft).slice(0, count)) {
			const [shipment] = shipments.get(sale.buyer) ?? [];
			if (!shipment) throw new Error(`Order ${sale.order.number} has no shipment to forward`);
			this.sim.org.setStatus(shipment, 'forwarded');
			sale.hasLeft = true;
		}
	}

	/** Goods come in for this many SKUs. */
	restock(count: number): void {
		for (const n of range(count)) {
			const product = this.products[((this.restocked + n) * 397) % this.products.length];
			this.sim.org.setStock(product, quantityOf(product) + 24);
		}
		this.restocked += count;
	}

	/** Each order has one shipment, with its goods, and is marked once if that has left. */
	async areOrdersRight(): Promise<boolean> {
		const shipments = this.shipmentsByBuyer();
		const unitsOf = ({ items }: Shipment) =>
			Object.fromEntries(
				items.map(({ productId = '', quantity }) => [
					this.sim.org.products.get(productId)?.sku,
					quantity,
				]),
			);
		for (const { order, buyer, units, hasLeft } of this.sales) {
			const { marks, record } = await this.standIn.shop.view(order);
			const found = [shipments.get(buyer)?.map(unitsOf), marks];
			if (!record || !isDeepStrictEqual(found, [[units], hasLeft ? [units] : []])) return false;
		}
		return this.standIn.mistakes.length === 0;
	}

	/** The shop offers what the warehouse holds, less what is sold and has not left. */
	async isStockRight(): Promise<boolean> {
		const sold = new Map<string, number>();
		for (const { units } of this.sales.filter(({ hasLeft }) => !hasLeft)) {
			for (const [sku, count] of Object.entries(units)) sold.set(sku, (sold.get(sku) ?? 0) + count);
		}
		for (const product of this.products) {
			const expected = quantityOf(product) - (sold.get(product.sku) ?? 0);
			if ((await this.standIn.shop.sellable(product.sku)) !== expected) return false;
		}
		return true;
	}

	private shipmentsByBuyer(): Map<unknown, Shipment[]> {
		const found = new Map<unknown, Shipment[]>();
		for (const shipment of this.sim.org.shipments.values()) {
			const buyer = shipment.address?.name;
			found.set(buyer, [...(found.get(buyer) ?? []), shipment]);
		}
		return found;
	}
}

const quantityOf = ({ stock }: Product): number =>
	Object.values(stock).reduce((total, each) => total + each, 0);
