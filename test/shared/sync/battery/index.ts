import type { TestShop } from '../../../shops/testShop';
import { clock } from '../../../support/clock';
import { sim } from '../../../support/world';
import { attention } from './attention';
import { following } from './following';
import { marking } from './marking';
import { orderOperations } from './orderOperations';
import { Scene } from './scene';
import { sending } from './sending';
import { stock } from './stock';
import { upsets } from './upsets';

/**
 * Declares what the Shop node must do with any shop, real or not. `getShop` is called before each
 * test and may give the same shop every time: a test makes its own products, asserts only about its
 * own orders, and deletes those. No test moves the clock, which a real shop would not follow.
 */
export function battery(getShop: () => TestShop | Promise<TestShop>): void {
	let scene: Scene | undefined;

	beforeEach(async () => {
		clock.offsetMs = 0;
		scene = undefined;
		scene = await new Scene(await getShop(), sim).open();
	});

	// The orders go at the end of the test itself, as a caller's own hook may stop the shop first.
	const it = (name: string, body: (scene: Scene) => Promise<void>) =>
		test(name, async () => await body(scene).finally(async () => await scene.close()));

	for (const part of [sending, following, marking, attention, upsets, stock, orderOperations]) {
		part(it);
	}
}

export type It = (name: string, body: (scene: Scene) => Promise<void>) => void;
