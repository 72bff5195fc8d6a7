import { range } from '../../support/random';
import { actions, isSend, problems } from './battery/scene';
import { allProblems, onAnyShop, onBothShops, onWooCommerce } from './standIns';

describe('a record that was tampered with', () => {
	const DAMAGE = {
		cutShort: (record) => record.slice(0, -9),
		words: () => 'call the customer',
		otherJson: () => '[1, 2]',
		unitsEdited: (record) => record.replace(/:\s*7\b/g, ':1'),
		shipmentEdited: (record) => record.replace(/shp_\w/, 'shp_x'),
	};

	onBothShops('is told and not believed: only what left is marked, and no more goes', async (s) => {
		const orders = [];
		while (orders.length < Object.keys(DAMAGE).length) orders.push(await s.place({ [s.mug]: 7 }));
		await s.sync();
		for (const [index, damage] of Object.values(DAMAGE).entries()) {
			const { record } = await s.shop.view(orders[index]);
			expect(damage(record)).not.toBe(record);
			await s.shop.writeRecord(orders[index], damage(record));
			s.move(orders[index], 'forwarded');
		}
		const run = await s.sync();
		await s.sync();
		for (const order of orders) {
			expect(problems(run, order)).toEqual(['recordDamaged']);
			expect(s.statuses(order)).toEqual(['forwarded']);
			expect((await s.shop.view(order)).marks).toEqual([{ [s.mug]: 7 }]);
		}
	});

	onBothShops('or that a later release wrote, is told and left as it is', async (s) => {
		const order = await s.place();
		await s.shop.writeRecord(order, '{"version":2,"parcels":[]}');
		const before = await s.shop.view(order);
		expect(problems(await s.sync(), order)).toEqual(['recordDamaged']);
		expect([await s.shop.view(order), s.shipments(order)]).toEqual([before, []]);
	});

	onAnyShop('does not keep a cancelled order’s parcel going in silence', async (s) => {
		const order = await s.sent();
		await s.shop.writeRecord(order, 'call the customer');
		await s.sync();
		await s.shop.cancel(order);
		const run = await s.sync();
		expect([...actions(run, order), ...problems(run, order)]).not.toEqual([]);
	});

	onBothShops('is still good when only its spacing and order have changed', async (s) => {
		const order = await s.sent();
		const reversed = (_, value) =>
			value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
		const { record } = await s.shop.view(order);
		await s.shop.writeRecord(order, JSON.stringify(JSON.parse(record), reversed, 2));
		s.move(order, 'forwarded');
		const run = await s.sync();
		expect([actions(run, order), problems(run, order)]).toEqual([['fulfil'], []]);
	});

	for (const [how, replacementFor] of Object.entries({
		deleted: () => undefined,
		'put back to an earlier one': (first) => first,
	})) {
		onBothShops(`${how} after a replacement ships nothing more`, async (s) => {
			const orders = [await s.place(), await s.sent()];
			const firsts = await Promise.all(orders.map((order) => s.shop.view(order)));
			for (const order of orders) await s.shop.setQuantity(order, s.mug, 3);
			await s.sync();
			s.confirmCancellations();
			await s.sync();
			const [pending, left] = orders;
			s.move(left, 'forwarded');
			for (const n of range(2))
				await s.shop.writeRecord(orders[n], replacementFor(firsts[n].record));
			const runs = [await s.sync(), await s.sync(), await s.sync()];

			expect(s.statuses(pending)).toEqual(['cancelled', 'pending']);
			expect(s.statuses(left)).toEqual(['cancelled', 'forwarded']);
			const isTold = runs.some((run) => problems(run, left).length > 0);
			expect(isTold || (await s.shop.view(left)).isFulfilled).toBe(true);
			await s.shop.cancel(pending);
			await s.sync();
			expect(s.statuses(pending)).toEqual(['cancelled', 'pending_cancel']);
		});
	}
});

describe('a shop that has moved to another address', () => {
	onWooCommerce('sends nothing again, and goes on following and marking', async (s, standIn) => {
		const orders = [await s.fulfilled(), await s.place(), await s.place(), await s.sent()];
		const [reopened, left, cancelled, edited] = orders;
		const unrecorded = await s.place();
		await s.node.sync({}, { kill: { at: isSend, afterActing: true } });

		standIn.folder = '/new-shop';
		s.node.shopCredential.data.shopUrl = standIn.shopUrl;
		await s.shop.reopen(reopened);
		s.move(left, 'forwarded');
		await s.shop.cancel(cancelled);
		await s.shop.setQuantity(edited, s.mug, 3);
		await s.sync();
		s.confirmCancellations();
		await s.sync();

		expect([...orders, unrecorded].map((order) => s.statuses(order).join())).toEqual([
			'forwarded',
			'forwarded',
			'cancelled',
			'cancelled,pending',
			'pending',
		]);
		expect((await s.shop.view(left)).isFulfilled).toBe(true);
	});

	onWooCommerce('leaves alone another shop’s shipments for orders of the same ID', async (s) => {
		const order = await s.place();
		const notes = `[order ${order.number} | channel other.example | id ${order.id} | no 77 | check 1f0c9a7be2]`;
		const foreign = s.sim.org.addShipment({ notes });
		const told = allProblems(await s.sync());
		await s.shop.cancel(order);
		await s.sync();
		expect(foreign.status).toBe('pending');
		// From here it cannot be known from this shop under an earlier address.
		expect(told.length + s.shipments(order).length).toBe(1);
	});
});

describe('whatever the intake does with an order', () => {
	const QUIRKS = [
		{ intakeDropsNote: true },
		{ intakeNotePrefix: 'Shopify order: ', duplicatesByOrderNumber: true },
		{ restatesAddress: true, keepsCountry: true, noDateHeader: true, noResourceIds: true },
	];
	for (const quirks of QUIRKS) {
		onAnyShop(`it is replaced and marked once: ${Object.keys(quirks)}`, async (s) => {
			s.sim.quirks = quirks;
			const order = await s.sent();
			await s.shop.setQuantity(order, s.mug, 3);
			const runs = [await s.sync()];
			s.confirmCancellations();
			runs.push(await s.sync(), await s.sync());
			expect(s.statuses(order)).toEqual(['cancelled', 'pending']);
			s.move(order, 'forwarded');
			runs.push(await s.sync());
			expect((await s.shop.view(order)).marks).toEqual([{ [s.mug]: 3 }]);
			expect(runs.flatMap(allProblems)).toEqual([]);
		});
	}

	onBothShops('a shipment with neither an ID on record nor its notes is told', async (s) => {
		s.sim.quirks = { intakeDropsNote: true };
		const order = await s.place();
		await s.node.sync({}, { kill: { at: isSend, afterActing: true } });
		const runs = [await s.sync(), await s.sync()];
		await s.shop.setQuantity(order, s.mug, 3);
		await s.sync();
		expect(runs.flatMap((run) => problems(run, order))).toEqual(['shipmentMissing']);
		expect(s.shipments(order)).toHaveLength(1);
	});

	onBothShops('such a shipment of an order that is then cancelled is told too', async (s) => {
		s.sim.quirks = { intakeDropsNote: true };
		const order = await s.place();
		await s.node.sync({}, { kill: { at: isSend, afterActing: true } });
		await s.shop.cancel(order);
		expect(problems(await s.sync(), order)).toEqual(['shipmentMissing']);
	});
});
