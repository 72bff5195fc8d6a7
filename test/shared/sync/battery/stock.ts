import type { It } from '.';
import { DAY, isStockPush, justBefore, type Scene } from './scene';

const push = (s: Scene, options = {}, circumstances = {}) =>
	s.sync(
		{ jobs: ['orders', 'stock'], options: { stockEveryMinutes: 0, ...options } },
		circumstances,
	);
const setIn = (run, sku) =>
	run.done.filter((item) => item.action === 'setStock' && item.sku === sku);
const toldAbout = (run, sku) =>
	run.attention.filter(({ message }) => message.includes(sku)).map(({ problem }) => problem);

export function stock(it: It): void {
	describe('stock', () => {
		it('a sold unit counts once at every stage, from the sale until it is marked', async (s) => {
			const cap = await s.product('CAP', { stock: 50 });
			const order = await s.place({ [cap]: 3 }, { isPaid: false });
			expect(setIn(await push(s), cap)).toMatchObject([{ from: 47, to: 97 }]);
			const stages = {
				paid: () => s.shop.pay(order),
				held: () => s.shop.hold(order),
				cancelledThere: () => s.confirmCancellations(),
				released: () => s.shop.release(order),
				packed: () => s.move(order, 'processing'),
				left: () => s.move(order, 'forwarded'),
				openedAgain: () => s.shop.reopen(order),
			};
			let safetyStock = 0;
			for (const [stage, reach] of Object.entries(stages)) {
				await reach();
				// Another safety stock each time, so that a push that did not happen shows.
				await push(s, { safetyStock: ++safetyStock });
				expect([stage, await s.shop.sellable(cap)]).toEqual([stage, 97 - safetyStock]);
			}
			expect(setIn(await push(s, { safetyStock }), cap)).toEqual([]);
		});

		it('refunded units and orders that have ended take nothing', async (s) => {
			const cap = await s.product('CAP', { stock: 50 });
			const unpaid = { isPaid: false };
			await s.shop.refund(await s.place({ [cap]: 3 }), { [cap]: 2 });
			await s.shop.cancel(await s.place({ [cap]: 4 }, unpaid));
			await s.shop.fulfilByHand(await s.place({ [cap]: 8 }));
			await push(s);
			expect(await s.shop.sellable(cap)).toBe(99);
		});

		it('nor does an open order from before the start date', async (s) => {
			const cap = await s.product('CAP', { stock: 50 });
			await s.place({ [cap]: 16 }, { placedAt: Date.now() - DAY });
			await push(s);
			expect(await s.shop.sellable(cap)).toBe(100);
		});

		it('a cancelled order’s parcel holds its units until 3PLGuys lets them go', async (s) => {
			const cap = await s.product('CAP', { stock: 100 });
			const order = await s.sent({ [cap]: 3 });
			await s.shop.cancel(order);
			await push(s);
			expect(await s.shop.sellable(cap)).toBe(97);
			s.confirmCancellations();
			await push(s);
			expect(await s.shop.sellable(cap)).toBe(100);
		});

		it('other shipments and the safety stock are kept back', async (s) => {
			const cap = await s.product('CAP', { stock: 0 });
			const scarce = await s.product('PIN', { stock: 9, inWarehouse: 2 });
			const items = [{ id: 'i', productId: s.sim.org.productBySku(cap).id, quantity: 10 }];
			for (const status of ['pending', 'processing', 'cancelled']) {
				s.sim.org.addShipment({ status, items });
			}
			const run = await push(s, { safetyStock: 5 });
			expect(await s.shop.sellable(cap)).toBe(75);
			expect(await s.shop.sellable(scarce)).toBe(0);
			expect(toldAbout(run, scarce)).toEqual([]);
		});

		it('selling more than there is gets told, and a cancellation invents no stock', async (s) => {
			const cap = await s.product('CAP', { stock: 20, inWarehouse: 2 });
			const order = await s.place({ [cap]: 5 });
			expect(toldAbout(await push(s, { holdMinutes: 60 }), cap)).toEqual(['oversold']);
			expect(await s.shop.sellable(cap)).toBe(-3);
			await s.shop.cancel(order);
			expect(await s.shop.sellable(cap)).toBe(2);
		});

		it('a bundle offers what its scarcest part allows, and its sales take the parts', async (s) => {
			const kit = await s.product('KIT', { stock: 5, inWarehouse: null });
			const alias = await s.product('ALIAS', { stock: 5, inWarehouse: null });
			const bulb = await s.product('BULB', { stock: 5, inWarehouse: 21 });
			const skuMap = JSON.stringify([
				{ shopSku: kit, sku: bulb, quantity: 2 },
				{ shopSku: kit, sku: s.mug },
				{ shopSku: alias, sku: s.mug },
			]);
			await s.place({ [kit]: 2 });
			await s.place({ [kit]: 1 }, { isPaid: false });
			await push(s, { skuMap });
			const figures = await Promise.all([kit, bulb, alias].map((sku) => s.shop.sellable(sku)));
			expect(figures).toEqual([7, 15, 97]);
		});

		it('what is not counted or not at 3PLGuys is left alone, and a near miss is told', async (s) => {
			const own = await s.product('OWN', { stock: 7, inWarehouse: null });
			const lower = await s.product('cap', { stock: 7, inWarehouse: null });
			s.stockUp(lower.toUpperCase());
			const run = await push(s);
			const figures = await Promise.all([s.mug, own, lower].map((sku) => s.shop.sellable(sku)));
			expect(figures).toEqual([null, 7, 7]);
			expect(toldAbout(run, lower)).toEqual(['skuDiffers']);
		});

		it('a sale during the push is kept, and the next push mends the figure', async (s) => {
			const cap = await s.product('CAP', { stock: 50 });
			const sale = justBefore(isStockPush, async () => await s.place({ [cap]: 4 }));
			await push(s, {}, sale);
			expect([46, 96]).toContain(await s.shop.sellable(cap));
			await push(s);
			expect(await s.shop.sellable(cap)).toBe(96);
		});

		it('each job can run without the other', async (s) => {
			const cap = await s.product('CAP', { stock: 50 });
			const first = await s.sent({ [cap]: 1 });
			expect(await s.shop.sellable(cap)).toBe(49);
			s.move(first, 'forwarded');
			const second = await s.place({ [cap]: 2 });
			await s.sync({ jobs: ['stock'] });
			expect(await s.shop.sellable(cap)).toBe(97);
			expect(s.shipments(second)).toEqual([]);
			expect((await s.shop.view(first)).marks).toEqual([]);
		});
	});
}
