import { WooCommerceStandIn } from '../../shops/wooCommerce';
import { sim } from '../../support/world';
import { Scene } from '../sync/battery/scene';

/** Fresh for each test in a file that imports this module. */
export let woo: WooCommerceStandIn;
export let s: Scene;

beforeEach(async () => {
	woo = await new WooCommerceStandIn().start();
	s = await new Scene(woo.shop, sim).open();
});
afterEach(async () => {
	await woo.stop();
	expect(woo.mistakes).toEqual([]);
});

/** The paths that a run asked the shop for, without the API's own part. */
export const asked = ({ requests }): string[] =>
	requests.filter(({ to }) => to === 'shop').map(({ path }) => path.replace(/^.*\/wc\/v3\//, ''));

export const askedFor = (run, route: RegExp) => asked(run).filter((path) => route.test(path));
