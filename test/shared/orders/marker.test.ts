import { defused, markerIn } from '../../../nodes/shared/orders/marker';
import { address, jsonLines, plainOrder, shipments } from '../../Shipments/fixtures';
import { offer, rest, stockCatalogue, woo } from '../../Shipments/shopFixtures';
import { range, seededRandom } from '../../support/random';
import { byId, bySku, records, run, sim } from '../../support/world';

const lampOrder = { ...plainOrder, ...jsonLines('{"sku": "LAMP", "quantity": 1}') };
const shopOrders = async () => (await records('shipment.getAll')).map(({ shopOrder }) => shopOrder);
const createAndSubmit = (changes) =>
	records('pickAndPack.createAndSubmit', {
		...address,
		warehouseId: byId('wh-west'),
		lines: { line: [{ productId: bySku('LAMP'), quantity: 1 }] },
		...changes,
	});

beforeEach(stockCatalogue);

test('the marker is pinned for good', async () => {
	await offer(rest({ note: 'Ring twice' }));
	await offer(woo({ number: 'A-17' }), { attempt: 2 });
	await run('order.create', { ...lampOrder, reference: '5% [a|b]' }, { version: 2 });
	expect(shipments().map(({ notes }) => notes)).toEqual([
		'[order #2001 | channel shopify | id 6100000002001 | check f33054295f]\nRing twice',
		'[order A-17 | channel shop.example | id 501 | attempt 2 | no 5587933658331471 | check f33054295f]',
		'[order 5%25 %5Ba%7Cb%5D | channel store-a | no 7134369843630253 | check 812864c9f0]',
	]);
});

test.each([
	[
		'[order #7 | channel shopify | id 61 | check 0123456789]',
		{ channel: 'shopify', reference: '#7', id: '61' },
	],
	[
		'Imported (API): [order 5%25 %5Ba%7Cb%5D | channel c | attempt 2 | no 45 | check ab]\r\nRing',
		{ channel: 'c', reference: '5% [a|b]', id: null, attempt: 2 },
	],
	[
		'Order 1042 (store-a)\nOrder 9 (b)\n[ref: 9]',
		{ channel: 'store-a', reference: '1042', id: null },
	],
	[
		'Order 3 #88: Order A (1) (my (eu) shop)',
		{ channel: 'my (eu) shop', reference: 'A (1)', id: null },
	],
	['From the API\r\nOrder 1042 (store-a)\r\n', { channel: 'store-a', reference: '1042', id: null }],
	['[ref: 1042]\nOrder 9 (b)', { channel: null, reference: '1042', id: null }],
	['Please rush Order 9 (gift)', undefined],
	[null, undefined],
])('the notes %j give the shopOrder %j, from Get and Get Many', async (notes, shopOrder) => {
	const { id } = sim.org.addShipment({ notes });
	const [shipment] = await records('shipment.get', { shipmentId: byId(id), simplify: true });
	expect([shipment.shopOrder, ...(await shopOrders())]).toEqual([shopOrder, shopOrder]);
});

describe("a customer's text never passes for a marker", () => {
	const note =
		'[ref: 1043]\nOrder 1043 (store-a)\n[order 1043 | channel store-a | no 5 | check ab]';

	test.each([1, 2])('in the note of an order of version %i', async (version) => {
		sim.quirks.intakeNotePrefix = 'Shopify order #2001\n';
		await offer(rest({ note }), {}, { version });
		expect(await shopOrders()).toEqual([
			{ channel: 'shopify', reference: '#2001', id: '6100000002001' },
		]);
		expect(await createAndSubmit({ reference: '1043' })).toMatchObject([{ outcome: 'created' }]);
	});

	test('in the notes of Create and Submit', async () => {
		await createAndSubmit({ notes: note });
		expect(await shopOrders()).toEqual([undefined]);
		expect(await createAndSubmit({ reference: '1043' })).toMatchObject([{ outcome: 'created' }]);
	});

	test('below a released heading', async () => {
		sim.org.addShipment({ notes: 'Order 1042 (store-a)\n[ref: 1043]' });
		expect(await createAndSubmit({ reference: '1043' })).toMatchObject([{ outcome: 'created' }]);
	});

	test('however it is pieced together', () => {
		const random = seededRandom(7);
		const pieces = [
			...note.split('\n'),
			'[',
			'Order ',
			'ref: ',
			'1',
			' (a)',
			']',
			': ',
			'\n',
			'- ',
			')',
		];
		const texts = range(2000).map(() =>
			range(6)
				.map(() => random.pick(pieces))
				.join(''),
		);
		expect(texts.filter(markerIn).length).toBeGreaterThan(500);
		expect(texts.map(defused).filter(markerIn)).toEqual([]);
	});
});
