import { placeOrder, shipmentsOf } from '../shops/customers';
import { Loop } from '../shops/loop';
import { Mailbox } from '../shops/mailbox';
import { ShopifyStandIn } from '../shops/shopify';
import { WooCommerceStandIn } from '../shops/wooCommerce';
import { stockShop } from '../simulator/sampleData';

export const SHOPS = [
	['Shopify', ShopifyStandIn],
	['WooCommerce', WooCommerceStandIn],
];

const HOUR = 3_600_000;

export const startDate = new Date(Date.now() - 240 * HOUR).toISOString();
export const LIVE = { startDate, dryRun: false };

/** For each test, a new shop that sells mugs, with its workflow, its warehouse and its mailbox. */
export function useShop(stack, StandIn) {
	const scene = {
		/** Paid an hour ago, so past the hold window. */
		place: (details = {}, units = { 'MUG-BLUE': 2 }) =>
			placeOrder(scene.shop, units, { placedAt: Date.now() - HOUR, ...details }),
		shipments: (order) => shipmentsOf(stack.sim.org, order),
		statuses: (order) => scene.shipments(order).map(({ status }) => status),
		moveOn: (order, status) => stack.sim.org.setStatus(scene.shipments(order).at(-1), status),
	};
	beforeEach(async () => {
		await stack.newWarehouse();
		stockShop(stack.sim.org);
		const [standIn, mailbox] = await Promise.all([new StandIn().start(), new Mailbox().start()]);
		const { shop } = standIn;
		Object.assign(scene, { standIn, shop, mailbox, loop: new Loop(stack, shop, mailbox) });
		await shop.addProduct('MUG-BLUE', { stock: 100 });
	});
	afterEach(async () => {
		const { loop, standIn, mailbox } = scene;
		await loop.switchOff();
		await Promise.all([standIn.stop(), mailbox.stop()]);
		expect(standIn.mistakes).toEqual([]);
	});
	return scene;
}
