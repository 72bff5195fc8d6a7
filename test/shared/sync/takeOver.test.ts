import { sendByOrderCreate } from './battery/orderCreate';
import { problems, type Scene } from './battery/scene';
import { onBothShops, onWooCommerce } from './standIns';

/** What may have happened between Order → Create and the first Sync, and what Sync must make of it. */
const STAGES = {
	pending: { statuses: 'pending' },
	packed: { there: 'processing', statuses: 'processing' },
	left: { there: 'forwarded', statuses: 'forwarded', marks: 1 },
	leftAndMarked: { there: 'forwarded', inShop: 'fulfilByHand', statuses: 'forwarded' },
	cancelledInShop: { inShop: 'cancel', statuses: 'cancelled' },
	held: { inShop: 'hold', statuses: 'cancelled' },
	beingCancelled: { there: 'pending_cancel', inShop: 'cancel', statuses: 'cancelled' },
	cancelledInBoth: { there: 'cancelled', inShop: 'cancel', statuses: 'cancelled' },
	cancelledThere: { there: 'cancelled', statuses: 'cancelled', isTold: true },
	packedButCancelled: {
		there: 'processing',
		inShop: 'cancel',
		statuses: 'processing',
		isTold: true,
	},
};

async function catchUp(s: Scene, parameters = {}) {
	const runs = [await s.sync(parameters)];
	s.confirmCancellations();
	runs.push(await s.sync(parameters));
	return (order) => runs.some((run) => problems(run, order).length > 0);
}

describe.each([1, 2])('taking over from Order → Create, version %i', (version) => {
	onBothShops('at every stage, nothing is doubled or lost', async (s) => {
		const stages = [];
		for (const [name, stage] of Object.entries(STAGES)) {
			stages.push({ name, ...stage, order: await s.place() });
		}
		const orders = stages.map(({ order }) => order);
		await sendByOrderCreate(s, orders, { version });
		for (const { order, there, inShop } of stages) {
			if (there) s.move(order, there);
			if (inShop) await s.shop[inShop](order);
		}
		const unsent = await s.place();
		const wasTold = await catchUp(s);

		const outcomes = stages.map(async ({ name, order }) => {
			const { marks } = await s.shop.view(order);
			return [name, s.statuses(order).join(), marks.length, wasTold(order)];
		});
		expect(await Promise.all(outcomes)).toEqual(
			stages.map(({ name, statuses, marks = 0, isTold = false }) => [
				name,
				statuses,
				marks,
				isTold,
			]),
		);
		expect(s.statuses(unsent)).toEqual(['pending']);
	});

	onBothShops('an order that changed before the move is replaced or told', async (s) => {
		const orders = [await s.place(), await s.place(), await s.place()];
		const [moved, grown, grownAndLeft] = orders;
		await sendByOrderCreate(s, orders, { version });
		await s.shop.changeAddress(moved, { street: '9 New Rd' });
		for (const order of [grown, grownAndLeft]) await s.shop.addLine(order, s.tee, 1);
		s.move(grownAndLeft, 'forwarded');
		const wasTold = await catchUp(s);

		for (const order of [moved, grown]) {
			expect(s.statuses(order)).toEqual(wasTold(order) ? ['pending'] : ['cancelled', 'pending']);
		}
		const later = wasTold(grownAndLeft) ? [] : [['pending', { [s.tee]: 1 }]];
		expect(s.parcels(grownAndLeft).slice(1)).toEqual(later);
		expect((await s.shop.view(grownAndLeft)).isFulfilled).toBe(false);
	});

	onWooCommerce('under a channel of its own, and numbers that a plugin made', async (s) => {
		const orders = [await s.place(), await s.place()];
		for (const order of orders) order.number = s.shop.stored(order).number = `WEB-${order.id}`;
		await sendByOrderCreate(s, orders, { version, channel: 'My Store' });
		s.move(orders[1], 'forwarded');
		await catchUp(s, { options: { channel: 'My Store' } });
		expect(orders.map((order) => s.statuses(order))).toEqual([['pending'], ['forwarded']]);
		expect((await s.shop.view(orders[1])).marks).toHaveLength(1);
	});
});

onBothShops('a second attempt that was sent by hand is the one that is followed', async (s) => {
	const orders = [await s.place(), await s.place()];
	await sendByOrderCreate(s, orders);
	for (const order of orders) s.move(order, 'cancelled');
	await sendByOrderCreate(s, orders, { options: { attempt: 2 } });
	await s.shop.cancel(orders[0]);
	s.move(orders[1], 'forwarded');
	await catchUp(s);
	expect(orders.map((order) => s.statuses(order).join())).toEqual([
		'cancelled,cancelled',
		'cancelled,forwarded',
	]);
	expect((await s.shop.view(orders[1])).marks).toHaveLength(1);
});
