import { placeOrder, shipmentsOf, type CustomerOrder } from '../../test/shops/customers';
import type { TestShop, Units } from '../../test/shops/testShop';
import type { Organization } from '../../test/simulator/organization';
import { say } from './say';

export const SKU_MAP = [
	{ shopSku: 'GIFT-SET', sku: 'MUG-BLUE', quantity: 2 },
	{ shopSku: 'GIFT-SET', sku: 'TEE-M', quantity: 1 },
];

interface Customer {
	basket: Units;
	/** What they do once their first shipment has that status. */
	secondThought?: { at: string; told: string; act(shop: TestShop, order: CustomerOrder): unknown };
}

/** They come in this order, over and over. */
const CUSTOMERS: Customer[] = [
	{
		basket: { 'MUG-BLUE': 2 },
		secondThought: {
			at: 'pending',
			told: 'the customer corrects the address',
			act: (shop, order) => shop.changeAddress(order, { street: '9 New Road' }),
		},
	},
	{ basket: { 'GIFT-SET': 1 } },
	{
		basket: { 'TEE-M': 1, 'MUG-BLUE': 1 },
		secondThought: {
			at: 'processing',
			told: 'the customer cancels while it is being packed',
			act: (shop, order) => shop.cancel(order),
		},
	},
];

/** A shop's products and its customers. */
export class Trade {
	private placed = 0;
	private readonly undecided = new Map<CustomerOrder, Customer>();

	constructor(
		private readonly shop: TestShop,
		private readonly org: Organization,
	) {}

	async open(): Promise<void> {
		for (const sku of ['MUG-BLUE', 'TEE-M', 'GIFT-SET']) {
			await this.shop.addProduct(sku, { stock: 100 });
		}
	}

	async takeOrder(): Promise<CustomerOrder> {
		const customer = CUSTOMERS[this.placed++ % CUSTOMERS.length];
		const order = await placeOrder(this.shop, customer.basket);
		if (customer.secondThought) this.undecided.set(order, customer);
		return order;
	}

	/** Says whether any customer had one. */
	async actOnSecondThoughts(): Promise<boolean> {
		const before = this.undecided.size;
		for (const [order, { secondThought }] of this.undecided) {
			const [shipment] = shipmentsOf(this.org, order);
			if (!secondThought || shipment?.status !== secondThought.at) continue;
			this.undecided.delete(order);
			await secondThought.act(this.shop, order);
			say('Shop', `Order #${order.number}: ${secondThought.told}`);
		}
		return this.undecided.size < before;
	}
}
