import { ShopifyStandIn } from '../../shops/shopify';
import { WRITES, type StandIn } from '../../shops/standIn';
import { WooCommerceStandIn } from '../../shops/wooCommerce';
import { LARGE_PLAN } from '../../simulator/rateLimits';
import { clock } from '../../support/clock';
import { sim } from '../../support/world';
import { Scene } from './battery/scene';

export const STAND_INS = { WooCommerce: WooCommerceStandIn, Shopify: ShopifyStandIn };

type Body = (scene: Scene, standIn: StandIn) => Promise<void>;

function testOn(shopName: keyof typeof STAND_INS, name: string, body: Body): void {
	test(`${shopName}: ${name}`, async () => {
		clock.offsetMs = 0;
		sim.rateLimits.setPlan(LARGE_PLAN);
		const standIn = await new STAND_INS[shopName]().start();
		try {
			await body(await new Scene(standIn.shop, sim).open(), standIn);
			expect(standIn.mistakes).toEqual([]);
		} finally {
			await standIn.stop();
		}
	});
}

export const onWooCommerce = (name: string, body: Body) => testOn('WooCommerce', name, body);
export const onShopify = (name: string, body: Body) => testOn('Shopify', name, body);
/** For what no shop has a say in. WooCommerce's stand-in is the cheaper one. */
export const onAnyShop = onWooCommerce;

export function onBothShops(name: string, body: Body): void {
	onWooCommerce(name, body);
	onShopify(name, body);
}

/** How many writes the shop and 3PLGuys have had. */
export function writesTo(standIn: StandIn): number {
	const toShop = standIn.log.filter((purpose) => WRITES.includes(purpose));
	return toShop.length + sim.requests(/^(?!GET)/).length;
}

export const allProblems = ({ attention }) => attention.map(({ problem }) => problem);
