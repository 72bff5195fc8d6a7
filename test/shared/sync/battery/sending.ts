import type { It } from '.';
import { actions, doneFor, HOUR, MINUTE, problems } from './scene';

export function sending(it: It): void {
	describe('what is sent', () => {
		it('a paid order goes once, as it was typed, and the next run is quiet', async (s) => {
			const address = { name: 'Zoë O’Neil & Sons', company: 'A & B', street: '5th & Main "Rear"' };
			const order = await s.place({ [s.mug]: 2, [s.tee]: 1 }, { address, note: 'Ring & wait' });
			const first = await s.sync();

			expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 2, [s.tee]: 1 }]]);
			const [shipment] = s.shipments(order);
			const { street: address1, ...rest } = order.address;
			expect(shipment.address).toMatchObject({ ...rest, address1 });
			expect(shipment.notes).toContain('Ring & wait');
			expect(doneFor(first, order)).toEqual([
				expect.objectContaining({
					action: 'send',
					shipmentId: shipment.id,
					url: expect.stringMatching(new RegExp(`^http.*${order.id}`)),
				}),
			]);

			const before = await s.shop.view(order);
			const second = await s.sync();
			expect([actions(second, order), problems(second, order)]).toEqual([[], []]);
			expect(await s.shop.view(order)).toEqual(before);
			expect(s.shipments(order)).toHaveLength(1);
		});

		it('an order that is not due stays, and goes when it is', async (s) => {
			const wrap = await s.product('WRAP', { isVirtual: true, inWarehouse: null });
			const [unpaid, held] = [await s.place(undefined, { isPaid: false }), await s.place()];
			const never = [
				await s.place(undefined, { isPickup: true }),
				await s.place({ [wrap]: 1 }),
				await s.place(),
				await s.place(),
				await s.place(),
			];
			await s.shop.hold(held);
			await s.shop.cancel(never[2]);
			await s.shop.refundInFull(never[3]);
			await s.shop.fulfilByHand(never[4]);
			await s.sync();
			expect(s.sim.org.shipments.size).toBe(0);

			await s.shop.pay(unpaid);
			await s.shop.release(held);
			await s.sync({ startDate: new Date(Date.now() + MINUTE).toISOString() });
			await s.sync({ options: { holdMinutes: 30 } });
			expect(s.sim.org.shipments.size).toBe(0);
			await s.sync();
			expect([unpaid, held].map((order) => s.statuses(order))).toEqual([['pending'], ['pending']]);
			expect(s.sim.org.shipments.size).toBe(2);
		});

		it('a new order waits 30 minutes, unless the option says otherwise', async (s) => {
			const young = await s.place(undefined, { placedAt: Date.now() - HOUR * 0.4 });
			const old = await s.place(undefined, { placedAt: Date.now() - HOUR * 0.6 });
			delete s.node.parameters.options.holdMinutes;
			const startDate = new Date(Date.now() - HOUR).toISOString();
			await s.sync({ startDate });
			expect([s.statuses(young), s.statuses(old)]).toEqual([[], ['pending']]);
			await s.sync({ startDate, options: { holdMinutes: 20 } });
			expect(s.statuses(young)).toEqual(['pending']);
		});

		it('gift wrap, refunded units and SKUs to leave out stay out of the parcel', async (s) => {
			const wrap = await s.product('WRAP', { isVirtual: true, inWarehouse: null });
			const order = await s.place({ [s.mug]: 3, [wrap]: 1, [s.tee]: 1 });
			await s.shop.refund(order, { [s.mug]: 1 });
			await s.sync({ options: { skipSkus: s.tee } });
			expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 2 }]]);
		});

		it('a bundle ships as its parts and is marked as itself, by a map in rows or JSON', async (s) => {
			const kit = await s.product('KIT', { inWarehouse: null });
			const row = [
				{ shopSku: kit, sku: s.mug, quantity: 2 },
				{ shopSku: kit, sku: s.tee, quantity: 1 },
			];
			const order = await s.place({ [kit]: 2, [s.mug]: 1 });
			await s.sync({ options: { skuMapRows: { row } } });
			expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 5, [s.tee]: 2 }]]);

			s.move(order, 'forwarded');
			const next = await s.place({ [kit]: 1 });
			await s.sync({ options: { skuMap: JSON.stringify(row) } });
			expect(s.parcels(next)).toEqual([['pending', { [s.mug]: 2, [s.tee]: 1 }]]);
			expect((await s.shop.view(order)).marks).toEqual([{ [kit]: 2, [s.mug]: 1 }]);
			expect(s.shipments(order)).toHaveLength(1);
		});

		it('an order of 60 lines goes whole, and is marked whole', async (s) => {
			const units = {};
			for (let line = 1; line <= 60; line++) units[await s.product(`P${line}`)] = line;
			const order = await s.fulfilled(units);
			expect(s.parcels(order)).toEqual([['forwarded', units]]);
			expect((await s.shop.view(order)).marks).toEqual([units]);
		});
	});

	describe('nothing twice', () => {
		it('an order that is opened again is told, and neither sent nor marked again', async (s) => {
			const order = await s.fulfilled();
			await s.shop.reopen(order);
			expect(problems(await s.sync(), order)).toEqual(['reopened']);
			expect(s.statuses(order)).toEqual(['forwarded']);
			expect((await s.shop.view(order)).marks).toHaveLength(1);
		});

		it('nor is it sent again when its record is gone, and n8n’s state too', async (s) => {
			const order = await s.fulfilled();
			await s.shop.reopen(order);
			await s.shop.writeRecord(order);
			s.node.loseState();
			await s.sync();
			await s.sync();
			expect(s.statuses(order)).toEqual(['forwarded']);
		});

		it('a SKU that is renamed after the parcel left ships nothing more', async (s) => {
			const order = await s.sent();
			s.move(order, 'forwarded');
			await s.shop.renameSku(s.mug, s.sku('CUP'));
			s.stockUp(s.sku('CUP'));
			await s.sync();
			await s.sync();
			expect(s.statuses(order)).toEqual(['forwarded']);
			expect((await s.shop.view(order)).isFulfilled).toBe(true);
		});

		it('a SKU that is renamed in the shop alone leaves a pending parcel be', async (s) => {
			const order = await s.sent();
			await s.shop.renameSku(s.mug, s.sku('CUP'));
			await s.sync();
			expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 2 }]]);
		});

		it('an order with a copy of another’s record has its own parcel and its own fate', async (s) => {
			const original = await s.sent();
			const { record } = await s.shop.view(original);
			expect(record).toBeDefined();
			const [renewal, cancelled] = [await s.place({ [s.mug]: 1 }), await s.place()];
			for (const copy of [renewal, cancelled]) await s.shop.writeRecord(copy, record);
			await s.shop.cancel(cancelled);
			await s.sync();
			expect(s.statuses(original)).toEqual(['pending']);
			expect(s.parcels(renewal)).toEqual([['pending', { [s.mug]: 1 }]]);

			s.move(original, 'forwarded');
			await s.sync();
			expect((await s.shop.view(renewal)).marks).toEqual([]);
			expect(s.sim.org.shipments.size).toBe(2);
		});

		it('a customer’s note that reads as another order’s marker misleads nobody', async (s) => {
			const victim = await s.sent();
			const forger = await s.sent(undefined, { note: s.shipments(victim)[0].notes });
			await s.shop.cancel(victim);
			await s.sync();
			expect([s.statuses(victim), s.statuses(forger)]).toEqual([['pending_cancel'], ['pending']]);
		});
	});

	describe('what comes due later ships later', () => {
		it('a line that is added after the order was fulfilled goes alone', async (s) => {
			const order = await s.fulfilled();
			await s.shop.addLine(order, s.tee, 1);
			expect(doneFor(await s.sync(), order)).toMatchObject([{ action: 'send', attempt: 2 }]);
			expect(s.parcels(order)).toEqual([
				['forwarded', { [s.mug]: 2 }],
				['pending', { [s.tee]: 1 }],
			]);
			expect((await s.shop.view(order)).isFulfilled).toBe(false);

			s.move(order, 'forwarded');
			expect(problems(await s.sync(), order)).toEqual([]);
			expect((await s.shop.view(order)).isFulfilled).toBe(true);
			expect(s.shipments(order)).toHaveLength(2);
		});

		it('units that are added while the parcel is packed follow it, and only they', async (s) => {
			const [raised, added] = [await s.place(), await s.sent()];
			for (const order of [raised, added]) s.move(order, 'processing');
			await s.shop.setQuantity(raised, s.mug, 5);
			await s.shop.addLine(added, s.mug, 3);
			await s.sync();
			for (const order of [raised, added]) s.sim.org.setStatus(s.shipments(order)[0], 'forwarded');
			await s.sync();
			await s.sync();

			for (const order of [raised, added]) {
				expect(s.parcels(order)).toEqual([
					['forwarded', { [s.mug]: 2 }],
					['pending', { [s.mug]: 3 }],
				]);
				expect((await s.shop.view(order)).isFulfilled).toBe(false);
				s.move(order, 'forwarded');
			}
			await s.sync();
			for (const order of [raised, added])
				expect((await s.shop.view(order)).isFulfilled).toBe(true);
		});
	});
}
