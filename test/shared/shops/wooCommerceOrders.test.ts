import { offer } from '../../Shipments/shopFixtures';
import { clock } from '../../support/clock';
import { sim } from '../../support/world';
import {
	actions,
	DAY,
	doneFor,
	HOUR,
	isMark,
	justBefore,
	problems,
	toldOf,
} from '../sync/battery/scene';
import { asked, askedFor, s, woo } from './wooCommerceScene';

const statusOf = (order) => woo.shop.stored(order).status;
const isRecord = ({ key }) => key === '_3plguys';
const isLastLook = ({ path }) => path.includes('_fields=id,status,line_items');
const marks = () => woo.log.filter((purpose) => purpose === 'fulfil');

async function left() {
	const order = await s.sent();
	s.move(order, 'forwarded');
	return order;
}

describe('replies', () => {
	test.each([
		['a notice before', { printsNotice: true }],
		['a notice in place of the headers', { printsNotice: 'unbuffered' }],
		['a comment after', { printsAfter: '\n<!-- cached [{"id":1}] -->' }],
	])('%s the JSON stops nothing', async (_, quirk) => {
		Object.assign(woo, quirk);
		await s.fulfilled();
	});

	/** A run whose list of open orders is this text, made of the right one. */
	async function listedAs(textOf) {
		const order = await s.place();
		const list = JSON.stringify([woo.webhookBody(order)]);
		woo.onRequest = (_, { query }) =>
			query.get('orderby') === 'date' ? { status: 200, body: textOf(list) } : undefined;
		return { order, run: await s.node.sync({}, { byHand: true }) };
	}

	test.each([
		['a byte order mark', (list) => `\ufeff${list}`],
		['words on both sides', (list) => `debug${list}done`],
		[
			'a notice that quotes JSON',
			(list) => `Notice: got {"a":[]} and [] in f('{"cut...')\n${list}`,
		],
	])('the list is found beside %s', async (_, textOf) => {
		expect(s.statuses((await listedAs(textOf)).order)).toEqual(['pending']);
	});

	test.each([
		['cut off', (list) => list.slice(0, list.indexOf('"refunds":[]') + 12)],
		['only a fatal error', () => '<b>Fatal error</b>:  [] operator not supported for strings'],
		['empty', () => ''],
	])('a reply that is %s is never taken for a list', async (_, textOf) => {
		expect((await listedAs(textOf)).run.error?.message).toContain('could not be read');
	});
});

describe('lists', () => {
	test.each([1, 30])('no order is skipped when %i leave between two pages', async (count) => {
		const paid = [await s.place(), await s.place()];
		const waiting = [];
		while (waiting.length < 100) waiting.push(await s.place(undefined, { isPaid: false }));
		const secondPage = justBefore(
			({ path }) => path.includes('offset='),
			() => Promise.all(waiting.slice(0, count).map(woo.shop.fulfilByHand)),
		);
		await s.sync({}, secondPage);
		expect(secondPage.happening).toBeDefined();
		expect(paid.map((order) => s.statuses(order))).toEqual([['pending'], ['pending']]);
	});

	test.each([-8, 10])('dates hold in a shop %i hours from UTC', async (hours) => {
		woo.store.utcOffsetHours = hours;
		const order = await s.sent();
		s.shipments(order)[0].notes = '';
		await woo.shop.cancel(order);
		expect(actions(await s.sync(), order)).toEqual(['cancel']);
	});

	test.each([
		['posts', 0, 1],
		['posts', 250, 3],
		['hpos', 900, 5],
	])(
		'an order from before the start date is followed on %s, behind %i others',
		async (storage, backlog, pages) => {
			woo.store.storage = storage;
			const order = await s.place(undefined, { placedAt: clock.now() - 3 * DAY });
			for (let count = 0; count < backlog; count++) {
				await s.place(undefined, { placedAt: clock.now() - 2 * DAY });
			}
			await offer(woo.webhookBody(order));
			expect(actions(await s.sync(), order)).toEqual(['record']);
			if (storage === 'posts') woo.shop.stored(order).modifiedAt = clock.now() - 3 * DAY;
			s.move(order, 'forwarded');
			const run = await s.sync();
			expect(actions(run, order)).toEqual(['fulfil']);
			expect(askedFor(run, /status=processing/)).toHaveLength(pages);
		},
	);

	test('an order that was trashed long ago is still found, and its parcel stopped', async () => {
		const order = await s.sent();
		await woo.shop.trash(order);
		clock.skip(20 * DAY);
		expect(actions(await s.sync(), order)).toEqual(['cancel']);
	});

	test('more than ten orders are read by ID, and unfinished checkouts not at all', async () => {
		const abandoned = await s.place(undefined, { status: 'pending' });
		for (let count = 0; count < 12; count++) await s.place();
		const run = await s.sync({ dryRun: true });
		expect(doneFor(run, abandoned)).toEqual([]);
		const lists = askedFor(await s.sync(), /^orders\?/).map(
			(path) => new URLSearchParams(path.split('?')[1]),
		);
		const named = (key) => lists.map((query) => query.get(key)?.split(',') ?? []);
		expect(named('include').map((ids) => ids.length)).toContain(12);
		expect(named('status').flat()).not.toContain('pending');
		expect(sim.org.shipments.size).toBe(12);
	});

	test('a sent order that goes back to Pending payment is stopped, and told while it is in sight', async () => {
		const order = await s.sent();
		await woo.shop.setStatus(order, 'pending');
		expect(toldOf(await s.sync(), order)).toMatchObject([{ problem: 'held', reason: 'unpaid' }]);
		expect(s.statuses(order)).toEqual(['pending_cancel']);
	});

	test("a shop's own status ships when the option names it, and a wrong one is told", async () => {
		woo.store.statuses['ready-to-ship'] = 'Ready to ship';
		const order = await s.place(undefined, { status: 'ready-to-ship' });
		const wrong = { options: { extraStatuses: 'Ready to Ship, packed' } };
		const { error } = await s.node.sync(wrong, { byHand: true });
		expect(error?.message).toContain('Also Ship Statuses has "packed", which');

		const right = { options: { extraStatuses: 'Ready to Ship' } };
		await s.sync(right);
		s.move(order, 'forwarded');
		expect(actions(await s.sync(right), order)).toEqual(['fulfil']);
	});

	test.each([
		['quantity', (stored) => (stored.lines[0].quantity = 1.5), 1],
		['street', (stored) => (stored.shipping.address_1 = { a: 1 }), 1],
		['number', (stored) => (stored.number = '1E+5'), 0],
	])('an order with a bad %s stops no other', async (_, spoil, told) => {
		const [bad, good] = [await s.place(), await s.place()];
		spoil(woo.shop.stored(bad));
		expect(toldOf(await s.sync(), bad)).toHaveLength(told);
		expect([s.statuses(bad).length, s.statuses(good)]).toEqual([1 - told, ['pending']]);
	});

	test.each(['id', 'plugin', 'unsearchablePlugin'])(
		'Get finds a number of the kind "%s", also in the trash',
		async (numbering) => {
			woo.store.numbering = numbering;
			const [order, trashed] = [await s.place(), await s.place()];
			await woo.shop.trash(trashed);
			for (const { id, number } of [order, trashed]) {
				expect((await s.node.get(`#${number}`)).done).toMatchObject([{ shopOrder: { id } }]);
			}
			expect((await s.node.get('1&status=any')).done).toMatchObject([{ state: 'notFound' }]);
		},
	);

	test("the channel is the shop's own address, as Order → Create has it", async () => {
		woo.homeUrl = 'https://www.shop.example/store';
		const order = await s.place();
		await offer(woo.webhookBody(order));
		expect(doneFor(await s.sync(), order)).toMatchObject([
			{
				action: 'record',
				shopOrder: { channel: 'shop.example/store' },
				url: `${woo.url}/wp-admin/post.php?post=${order.id}&action=edit`,
			},
		]);
		expect(s.statuses(order)).toEqual(['pending']);
	});
});

describe('lines', () => {
	describe.each([10.9, 8.9])('in WooCommerce %f', (version) => {
		beforeEach(() => void (woo.version = version));

		test('refunded units stay behind, and each refund is read once', async () => {
			const orders = [await s.place({ [s.mug]: 3 }), await s.place({ [s.mug]: 3 })];
			for (const order of orders) await woo.shop.refund(order, { [s.mug]: 1 });
			const run = await s.sync();
			for (const order of orders) expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 2 }]]);
			expect(askedFor(run, /refunds\?/)).toHaveLength(version > 9 ? 1 : 3);
		});

		test('virtual products and variations are left out, also of an order that staff edited', async () => {
			await woo.shop.addProduct('wrap', { sku: '', isVirtual: true });
			await woo.shop.addVariable('BOOK', { PAPER: {}, PDF: { isVirtual: true } });
			s.stockUp('PAPER');
			const order = await s.place({ PAPER: 1, wrap: 1 });
			await woo.shop.addLine(order, 'PDF', 1);
			const run = await s.sync();
			expect(s.parcels(order)).toEqual([['pending', { PAPER: 1 }]]);
			expect(askedFor(run, /^products\?/)).toHaveLength(1);
		});
	});

	test('a size with only its product’s SKU waits for one of its own, unless it is the only size', async () => {
		await woo.shop.addVariable('CAP', { small: { sku: '' }, large: { sku: '' } });
		await woo.shop.addVariable('HAT', { only: { sku: '' } });
		for (const sku of ['CAP', 'CAP-S', 'HAT']) s.stockUp(sku);
		const [cap, hat] = [await s.place({ small: 1 }), await s.place({ only: 1 })];
		expect(toldOf(await s.sync(), cap)).toMatchObject([
			{ problem: 'cannotSend', message: expect.stringContaining('no SKU of its own') },
		]);
		expect(s.parcels(hat)).toEqual([['pending', { HAT: 1 }]]);
		await woo.shop.renameSku('small', 'CAP-S');
		await s.sync();
		expect(s.parcels(cap)).toEqual([['pending', { 'CAP-S': 1 }]]);
	});

	test.each(['CAP', 'CAP-S'])(
		'a line is told, not dropped or guessed, once %s is deleted',
		async (sku) => {
			await woo.shop.addVariable('CAP', { 'CAP-S': {}, 'CAP-L': {} });
			s.stockUp('CAP');
			const order = await s.place({ [s.mug]: 1, 'CAP-S': 1 });
			woo.shop.line(order, 'CAP-S').extras = { meta_data: [{ key: 'size', value: 'S' }] };
			await woo.shop.deleteProduct(sku);
			const run = await s.sync({ options: { leaveOutLinesWithoutSku: true } });
			expect(toldOf(run, order)).toMatchObject([
				{ message: expect.stringContaining('no longer in the shop') },
			]);
			expect(s.statuses(order)).toEqual([]);
		},
	);

	test('an order with goods that somebody else ships is left open, and its owner told how to end that', async () => {
		const options = { skipSkus: s.tee };
		const order = await s.place({ [s.mug]: 1, [s.tee]: 1 });
		await s.sync({ options });
		s.move(order, 'forwarded');
		const advice =
			'Complete it when the rest has gone. If a product needs no parcel, make it Virtual in the shop.';
		expect(toldOf(await s.sync({ options }), order)).toMatchObject([
			{ problem: 'notMarked', advice },
		]);
		expect(statusOf(order)).toBe('processing');
	});

	test('a product in the trash still says whether its line needs a parcel', async () => {
		const ebook = await s.product('EBOOK', { inWarehouse: null, isVirtual: true });
		const order = await s.place({ [s.mug]: 1 });
		// The order itself says which lines were packed only for those from the checkout.
		await woo.shop.addLine(order, ebook, 1);
		for (const sku of [s.mug, ebook]) await woo.shop.trashProduct(sku);
		expect(problems(await s.sync(), order)).toEqual([]);
		expect(s.parcels(order)).toEqual([['pending', { [s.mug]: 1 }]]);
	});

	test('a product that is deleted after sending stops neither the parcel nor the marking', async () => {
		const order = await s.sent();
		await woo.shop.deleteProduct(s.mug);
		await s.sync();
		expect(s.statuses(order)).toEqual(['pending']);
		s.move(order, 'forwarded');
		expect(actions(await s.sync(), order)).toEqual(['fulfil']);
	});

	test.each([
		['all goods', 'pending_cancel', (order) => woo.shop.refund(order, { [s.mug]: 2 })],
		["a line's price", 'pending_cancel', (order) => woo.shop.refundAmount(order, 20, s.mug)],
		["the goods' price", 'pending_cancel', (order) => woo.shop.refundAmount(order, 20)],
		['a little', 'pending', (order) => woo.shop.refundAmount(order, 3)],
	])('a refund of %s leaves the parcel %s', async (_, status, refund) => {
		const order = await s.sent();
		await refund(order);
		await s.sync();
		expect([statusOf(order), s.statuses(order)]).toEqual(['processing', [status]]);
	});

	test('a refund that cannot be read cancels nothing', async () => {
		const order = await s.sent();
		await woo.shop.refundAmount(order, 3);
		woo.onRequest = (_, { path }) =>
			path.endsWith('refunds') ? { status: 200, body: [] } : undefined;
		expect(problems(await s.sync(), order)).toEqual(['unreadable']);
		expect(s.statuses(order)).toEqual(['pending']);
	});

	test('an address is sent as typed, and is no change once wp-admin has decoded it', async () => {
		const order = await s.sent(undefined, { address: { street: '5th & Main' } });
		expect(s.shipments(order)[0].address.address1).toBe('5th & Main');
		await woo.shop.changeAddress(order, {});
		expect(actions(await s.sync(), order)).toEqual([]);
	});
});

describe('writes', () => {
	test('text survives in the record and in the note', async () => {
		const sku = await s.product('<b>A\\B</b> "&amp;" é');
		const order = await s.sent({ [sku]: 1 });
		expect((await woo.shop.view(order)).staffSees).toEqual([expect.stringContaining(sku)]);
		expect((await s.sync()).attention).toEqual([]);
		expect(woo.shop.stored(order).mails).not.toContain('note');
	});

	test('of two rows the older is read, and the next write leaves one', async () => {
		const order = await left();
		await woo.shop.addRecordRow(order, 'not the record');
		woo.shop.stored(order).meta.reverse();
		const run = await s.sync();
		expect([actions(run, order), problems(run, order)]).toEqual([['fulfil'], []]);
		expect(woo.shop.stored(order).meta.filter(isRecord)).toHaveLength(1);
	});

	test('what another run records while the parcel is being sent is not erased', async () => {
		const order = await s.place();
		const otherRun = justBefore(isLastLook, async () => {
			await woo.shop.cancel(order);
			await s.sync({}, { workflowId: 'on another worker' });
		});
		await s.sync({}, otherRun);
		expect((await woo.shop.view(order)).record).toContain('cancelAsked');
	});

	test('a note whose reply is lost is not sent again', async () => {
		woo.onRequest = (purpose) => (purpose === 'note' ? 'replyLost' : undefined);
		const order = await s.sent();
		expect((await woo.shop.view(order)).staffSees).toHaveLength(1);
	});

	test.each(['record', 'fulfil'])(
		'a plugin that crashes on one order’s %s blocks no other',
		async (write) => {
			const [bad, good] =
				write === 'record' ? [await s.place(), await s.place()] : [await left(), await s.place()];
			if (write === 'fulfil') {
				await woo.shop.hold(bad);
				await s.sync();
				await woo.shop.release(bad);
				s.move(good, 'forwarded');
			}
			woo.onRequest = (purpose, { body }) =>
				purpose === write && body.includes(`"id":${bad.id}`)
					? { status: 500, body: '' }
					: undefined;
			await s.node.sync();
			if (write === 'record')
				expect([s.statuses(bad), s.statuses(good)]).toEqual([[], ['pending']]);
			else expect([statusOf(bad), statusOf(good)]).toEqual(['processing', 'completed']);
		},
	);
});

describe('completing', () => {
	const EVENTS = [
		['cancelled', (order) => woo.shop.cancel(order)],
		['moved to the trash', (order) => woo.shop.trash(order)],
		['put on hold', (order) => woo.shop.hold(order)],
		['refunded', (order) => woo.shop.refund(order, { [s.mug]: 1 })],
		['changed', (order) => woo.shop.addLine(order, s.tee, 1)],
	];

	test.each([EVENTS[0], EVENTS[1], EVENTS[4]])(
		'an order that is %s before the last look is not completed',
		async (_, happen) => {
			const order = await left();
			await s.sync(
				{},
				justBefore(isLastLook, () => happen(order)),
			);
			expect(marks()).toEqual([]);
		},
	);

	function speakGerman() {
		woo.store.statusNote = (from, to) => `Bestellstatus von ${from} auf ${to} geändert.`;
		Object.assign(woo.store.statuses, {
			processing: 'In Bearbeitung',
			completed: 'Abgeschlossen',
			cancelled: 'Storniert',
			'on-hold': 'In Wartestellung',
		});
	}

	describe.each(['English', 'German'])('in %s', (language) => {
		beforeEach(() => void (language === 'German' && speakGerman()));

		test.each(EVENTS)('an order that is %s after the last look is told', async (what, happen) => {
			const order = await left();
			const run = await s.sync(
				{},
				justBefore(isMark, () => happen(order)),
			);
			expect(toldOf(run, order)).toMatchObject([
				{ problem: 'raceLost', message: expect.stringContaining(what) },
			]);
		});

		test('an earlier hold is no lost race', async () => {
			const order = await left();
			await woo.shop.hold(order);
			await woo.shop.release(order);
			const run = await s.sync();
			expect([actions(run, order), problems(run, order)]).toEqual([['fulfil'], []]);
		});
	});

	test('when the reply is lost, the order says that it is done, and nothing is sent again', async () => {
		const order = await left();
		woo.onRequest = (purpose) => (purpose === 'fulfil' ? 'replyLost' : undefined);
		expect(actions(await s.sync(), order)).toEqual(['fulfil']);
		expect(marks()).toHaveLength(1);
	});

	test('an order that is cancelled while a rate limit is waited out is not completed', async () => {
		const order = await left();
		woo.onRequest = async (purpose) => {
			if (purpose !== 'fulfil' || marks().length > 1) return undefined;
			await woo.shop.cancel(order);
			return { status: 429, body: '', headers: { 'retry-after': '30' } };
		};
		await s.sync();
		expect([statusOf(order), clock.waits]).toEqual(['cancelled', [30_000]]);
	});

	test('Send Again does not open an order that was refunded just before', async () => {
		const order = await s.fulfilled();
		const refund = justBefore(isLastLook, () => woo.shop.refundInFull(order));
		expect((await s.node.sendAgain(order.number, {}, refund)).error).toBeDefined();
		expect(statusOf(order)).toBe('refunded');
	});
});

test('a quiet run asks the shop four times, with refunds and variations among its orders', async () => {
	await woo.shop.addVariable('CAP', { 'CAP-S': {}, 'CAP-L': {} });
	s.stockUp('CAP-S');
	await woo.shop.refundAmount(await s.place({ 'CAP-S': 1, [s.mug]: 1 }), 3);
	await s.sync();
	clock.skip(HOUR);
	const paths = asked(await s.sync());
	expect(paths.map((path) => path.split('?')[0])).toEqual([
		'orders',
		'orders',
		'refunds',
		'products',
	]);
	expect(paths.filter((path) => !path.includes('_fields='))).toEqual([]);
});
