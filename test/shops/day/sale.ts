import { sum, type CustomerOrder } from '../customers';
import type { TestShop, Units } from '../testShop';

export interface Contents {
	street: string;
	/** In the shop's SKUs. */
	units: Units;
}

/** Changes one order in the shop, and keeps its own account of what the customer should get. */
export class Sale {
	isOver = false;
	/** What the order held when it became due. */
	whenDue?: Contents;

	constructor(
		readonly shop: TestShop,
		readonly order: CustomerOrder,
		public now: Contents,
	) {}

	async cancel(): Promise<void> {
		this.isOver = true;
		await this.shop.cancel(this.order);
	}

	async refundInFull(): Promise<void> {
		this.isOver = true;
		await this.shop.refundInFull(this.order);
	}

	/** The shipping stays paid, so WooCommerce leaves the order open. */
	async refundAllGoods(): Promise<void> {
		this.isOver = true;
		await this.shop.refund(this.order, this.now.units);
	}

	async refundOne(): Promise<void> {
		const [sku] = Object.keys(this.now.units);
		this.count(sku, -1);
		await this.shop.refund(this.order, { [sku]: 1 });
	}

	async add(sku: string): Promise<void> {
		this.count(sku, 1);
		await this.shop.addLine(this.order, sku, 1);
	}

	async move(): Promise<void> {
		this.now = { ...this.now, street: '9 New Road' };
		await this.shop.changeAddress(this.order, { street: this.now.street });
	}

	private count(sku: string, change: number): void {
		this.now = { ...this.now, units: sum([...Object.entries(this.now.units), [sku, change]]) };
	}
}
