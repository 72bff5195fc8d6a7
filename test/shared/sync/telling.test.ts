import { clock } from '../../support/clock';
import { DAY, HOUR, MINUTE, problems, type Scene } from './battery/scene';
import {
	allProblems,
	onAnyShop,
	onBothShops,
	onShopify,
	onWooCommerce,
	writesTo,
} from './standIns';

async function faultyOrder(s: Scene) {
	return await s.place({ [await s.product('NEW', { inWarehouse: null })]: 1 });
}

/** What each of several scheduled runs, ten minutes apart, comes to. */
async function outcomes(s: Scene, count: number, parameters = {}, circumstances = {}) {
	const seen = [];
	while (seen.length < count) {
		clock.skip(10 * MINUTE);
		const run = await s.node.sync(parameters, circumstances);
		seen.push(run.error ? 'throws' : allProblems(run).join());
	}
	return seen;
}

describe('a problem is told', () => {
	onAnyShop('once, also over days, and again only if the state is lost', async (s) => {
		await faultyOrder(s);
		expect(await outcomes(s, 2)).toEqual(['cannotSend', '']);
		clock.skip(20 * DAY);
		s.node.executions.clear();
		expect(await outcomes(s, 1)).toEqual(['']);
		s.node.loseState();
		expect(await outcomes(s, 2)).toEqual(['cannotSend', '']);
	});

	onAnyShop('again for as long as the email fails', async (s) => {
		await faultyOrder(s);
		expect(await outcomes(s, 2, {}, { laterNodeFails: true })).toEqual(['throws', 'throws']);
		expect(await outcomes(s, 2)).toEqual(['cannotSend', '']);
	});

	onAnyShop('on the schedule, although a manual run has shown it', async (s) => {
		await faultyOrder(s);
		expect(await outcomes(s, 2, {}, { byHand: true })).toEqual(['cannotSend', 'cannotSend']);
		expect(await outcomes(s, 1)).toEqual(['cannotSend']);
	});

	onAnyShop('afresh if it clears and returns', async (s) => {
		const order = await s.fulfilled();
		for (let round = 0; round < 2; round++) {
			await s.shop.reopen(order);
			expect(await outcomes(s, 2)).toEqual(['reopened', '']);
			await s.shop.fulfilByHand(order);
			expect(await outcomes(s, 1)).toEqual(['']);
		}
	});

	onAnyShop('not afresh after an outage, which clears nothing', async (s, standIn) => {
		await faultyOrder(s);
		expect(allProblems(await s.sync())).toEqual(['cannotSend']);
		standIn.onRequest = () => 'down';
		expect(await outcomes(s, 2)).toEqual(['throws', 'syncFailed']);
		standIn.onRequest = undefined;
		expect(await outcomes(s, 1)).toEqual(['']);
	});

	onBothShops('when it was too late to stop a parcel, even if that email failed', async (s) => {
		const order = await s.sent();
		await s.shop.cancel(order);
		s.move(order, 'forwarded');
		await s.node.sync({}, { laterNodeFails: true });
		expect(await outcomes(s, 2)).toEqual(['tooLate', '']);
	});

	onBothShops('when a shipment does not move, or its cancellation is not confirmed', async (s) => {
		const [cancelled, idle] = [await s.place(), await s.sent()];
		await s.shop.cancel(cancelled);
		expect(await outcomes(s, 2)).toEqual(['', '']);
		clock.skip(73 * HOUR);
		const run = await s.sync();
		expect(problems(run, idle)).toEqual(['shipmentStuck']);
		expect(problems(run, cancelled)).toEqual(['cancelUnconfirmed']);
		clock.skip(DAY);
		expect(await outcomes(s, 1)).toEqual(['']);
	});

	onBothShops(
		'when the shop keeps refusing a write, and nothing goes unrecorded',
		async (s, shop) => {
			const left = await s.sent();
			s.move(left, 'forwarded');
			const fresh = await s.place();
			shop.onRequest = (purpose) => (['record', 'fulfil'].includes(purpose) ? 'down' : undefined);
			expect((await outcomes(s, 2)).join()).toMatch(/writeFailed|notMarked|syncFailed/);
			expect(s.shipments(fresh)).toEqual([]);

			shop.onRequest = undefined;
			await s.sync();
			expect(s.statuses(fresh)).toEqual(['pending']);
			expect((await s.shop.view(left)).marks).toHaveLength(1);
		},
	);

	onWooCommerce('when staff completed a later line themselves, and add another', async (s) => {
		const order = await s.fulfilled();
		await s.shop.addLine(order, s.tee, 1);
		clock.skip(10 * MINUTE);
		await s.shop.fulfilByHand(order);
		await s.shop.addLine(order, s.mug, 1);
		expect(await outcomes(s, 2)).toEqual(['inDoubt', '']);
		expect(s.statuses(order)).toEqual(['forwarded']);
	});

	onWooCommerce('when staff did so before Sync had marked the first parcel', async (s) => {
		const order = await s.sent();
		s.move(order, 'forwarded');
		await s.shop.addLine(order, s.tee, 1);
		clock.skip(10 * MINUTE);
		await s.shop.fulfilByHand(order);
		await s.shop.addLine(order, s.mug, 1);
		expect(await outcomes(s, 2)).toEqual(['inDoubt', '']);
		expect(s.statuses(order)).toEqual(['forwarded']);
	});

	onAnyShop('when a workflow is published with Dry Run on', async (s, standIn) => {
		await s.place();
		expect(await outcomes(s, 1, { dryRun: true }, { byHand: true })).toEqual(['']);
		expect(await outcomes(s, 2, { dryRun: true })).toEqual(['dryRunOn', '']);
		expect(writesTo(standIn)).toBe(0);
	});
});

describe('a sync that fails', () => {
	const OUTAGES = {
		shop: (_, standIn, isDown) => (standIn.onRequest = () => (isDown ? 'down' : undefined)),
		warehouse: (s, _, isDown) => (s.sim.onRequest = () => (isDown ? { status: 503 } : undefined)),
	};
	for (const [side, setDown] of Object.entries(OUTAGES)) {
		onBothShops(`through an outage of the ${side} is told at the second run`, async (s, shop) => {
			const order = await s.sent();
			setDown(s, shop, true);
			expect(await outcomes(s, 3)).toEqual(['throws', 'syncFailed', 'throws']);
			setDown(s, shop, false);
			expect(await outcomes(s, 1)).toEqual(['']);
			setDown(s, shop, true);
			expect(await outcomes(s, 2)).toEqual(['throws', 'syncFailed']);
			expect(s.statuses(order)).toEqual(['pending']);
		});
	}

	onAnyShop('through a mistake in its settings is told at once, by the field', async (s, shop) => {
		await s.place();
		const mistakes = [
			['Start Date', { startDate: '={{ $json.since }}' }],
			['Start Date', { startDate: 'last week' }],
			['Jobs', { jobs: [] }],
			['SKU Map', { options: { skuMap: '[{"shopSku": "KIT"' } }],
			[
				'SKU Map',
				{ options: { skuMapRows: { row: [{ shopSku: 'A', sku: 'B', quantity: 0.5 }] } } },
			],
			['Hold for Minutes', { options: { holdMinutes: -1 } }],
			['Safety Stock', { jobs: ['stock'], options: { safetyStock: '={{ "a few" }}' } }],
		];
		for (const [field, parameters] of mistakes) {
			s.node.loseState();
			const message = expect.stringContaining(field);
			expect((await s.node.sync(parameters, { byHand: true })).error?.message).toEqual(message);
			expect((await s.node.sync(parameters)).attention).toMatchObject([
				{ problem: 'syncFailed', message },
			]);
			expect(await outcomes(s, 1, parameters)).toEqual(['throws']);
		}
		expect(writesTo(shop)).toBe(0);
	});

	onAnyShop('is told again if that email failed', async (s) => {
		await s.node.sync({ startDate: 'soon' }, { laterNodeFails: true });
		expect(await outcomes(s, 2, { startDate: 'soon' })).toEqual(['syncFailed', 'throws']);
	});

	onBothShops('through a wrong login is told at once, and shows no secret', async (s) => {
		await s.place();
		const [shop, warehouse] = [s.node.shopCredential.data, s.node.warehouseCredential.data];
		const logins = [
			[shop, shop.clientSecret ? 'clientSecret' : 'consumerSecret'],
			[warehouse, 'apiKey'],
		];
		for (const [data, field] of logins) {
			const right = data[field];
			data[field] = `${right}0`;
			s.node.loseState();
			expect(await outcomes(s, 2)).toEqual(['syncFailed', 'throws']);
			expect(clock.waits).toEqual([]);
			expect(JSON.stringify([...s.node.executions.values()])).not.toContain(right);
			data[field] = right;
		}
	});

	onShopify('while it logs in is an outage only if the shop is down', async (s, standIn) => {
		standIn.login.isShopPermitted = false;
		const { attention } = await s.node.sync();
		expect(allProblems({ attention })).toEqual(['syncFailed']);
		const [{ message, advice }] = attention;
		expect(`${message} ${advice}`).toMatch(/another organization.*Dev Dashboard.*credential/);
		expect([standIn.log.length, clock.waits]).toEqual([1, []]);

		standIn.login.isShopPermitted = true;
		for (const fault of ['down', 'replyLost']) {
			s.node.loseState();
			standIn.onRequest = () => fault;
			expect(await outcomes(s, 2)).toEqual(['throws', 'syncFailed']);
		}
	});

	onAnyShop('for want of a scope at 3PLGuys names it', async (s) => {
		await s.place();
		s.node.warehouseCredential.data.apiKey = s.sim.auth.issueKey(['shipments']);
		const { attention } = await s.node.sync();
		expect(attention).toMatchObject([{ message: expect.stringContaining('"inventory"') }]);
	});
});
