import { shipmentsOf, sum, unitsIn } from '../shops/customers';
import { Day } from '../shops/day';
import { atWarehouse } from '../shops/day/catalogue';
import { STORIES } from '../shops/day/stories';
import { Mailbox, OWNER } from '../shops/mailbox';
import { SHOPS } from './useShop';
import { useStack } from './useStack';

const stack = useStack();
jest.setTimeout(900_000);

describe.each(SHOPS)('a day in a %s shop', (name, StandIn) => {
	const [standIn, mailbox] = [new StandIn(), new Mailbox()];
	let day, org;

	beforeAll(async () => {
		await Promise.all([standIn.start(), mailbox.start(), stack.newWarehouse()]);
		// An hour of the day takes seconds, so Shopify's allowance must return as much faster.
		if (standIn.bucket) standIn.bucket.restoreRate *= 1000;
		org = stack.sim.org;
		day = new Day(stack, standIn, mailbox, name.length);
		await day.play();
	});
	afterAll(async () => await Promise.all([standIn.stop(), mailbox.stop()]));

	/** By order and story, so that a difference says which went wrong. */
	const forEachOrder = async (describe) =>
		Object.fromEntries(
			await Promise.all(
				day.trade.cases.map(async ({ story, sale }) => [
					`${sale.order.number} ${story.name}`,
					await describe(sale, story),
				]),
			),
		);

	const parcelsDue = (sale, { parcels }) =>
		parcels.map(([status, version]) => {
			const { street, units } = sale[version] ?? { ...sale.now, units: version };
			return { status, street, units: atWarehouse(units) };
		});

	test('has over 200 orders, every story and every mishap', () => {
		expect(day.trade.cases.length).toBeGreaterThan(200);
		expect(new Set(day.trade.cases.map(({ story }) => story))).toEqual(new Set(STORIES));
		expect([...day.mishaps].sort()).toEqual([
			'email refused',
			'killed while sending',
			'left before it was recorded',
			'overlapping runs',
			'sale between reading and pushing',
			'shop down while fulfilling',
			'warehouse down while sending',
			'webhook delivered 0 times',
			'webhook delivered 1 times',
			'webhook delivered 2 times',
		]);
	});

	test('each order has the shipments that its story asks for, and there are no others', async () => {
		const parcels = ({ order }) =>
			shipmentsOf(org, order).map((shipment) => ({
				status: shipment.status,
				street: shipment.address.address1,
				units: unitsIn(org, shipment),
			}));
		expect(await forEachOrder(parcels)).toEqual(await forEachOrder(parcelsDue));
		expect([...org.shipments.values()].filter(({ address }) => address)).toHaveLength(
			day.trade.cases.flatMap(({ story }) => story.parcels).length,
		);
	});

	test('no order is sent while it is new, unpaid or on hold', () => {
		expect([...day.trade.sentEarly]).toEqual([]);
	});

	test('what has left is marked once, unless its order is over', async () => {
		const total = (list) => sum(list.flatMap((units) => Object.entries(units)));
		const marked = async ({ order }) => atWarehouse(total((await standIn.shop.view(order)).marks));
		const left = (sale, story) =>
			total(
				parcelsDue(sale, story)
					.filter(({ status }) => status === 'forwarded' && !sale.isOver)
					.map(({ units }) => units),
			);
		expect(await forEachOrder(marked)).toEqual(await forEachOrder(left));
	});

	test('the shop never offers more than there is, and at the end of the day all of it', () => {
		const overstated = day.stockChecks.flatMap(({ offered, available }, hour) =>
			Object.keys(offered)
				.filter((sku) => !(offered[sku] <= available[sku]))
				.map((sku) => `hour ${hour}: ${offered[sku]} × ${sku} of ${available[sku]}`),
		);
		expect(overstated).toEqual([]);
		const { offered, available } = day.stockChecks.at(-1);
		expect(offered).toEqual(available);
	});

	test('each exception is told once, and nothing else is', async () => {
		const problems = (id) =>
			day.told.filter(({ shopOrder }) => shopOrder?.id === id).map(({ problem }) => problem);
		expect(await forEachOrder(({ order }) => problems(order.id))).toEqual(
			await forEachOrder((_, { told = [] }) => told),
		);
		expect(problems(undefined)).toEqual(['syncFailed']);
	});

	test('the owner is mailed all that is told, with a link to each order', () => {
		expect(mailbox.paragraphs.toSorted()).toEqual(
			day.told
				.map(({ message, advice, shopOrder, url }) =>
					[message, advice, ...(shopOrder ? [url] : [])].join('\n'),
				)
				.sort(),
		);
		const ofOrders = day.told.filter(({ shopOrder }) => shopOrder);
		expect(ofOrders.filter(({ shopOrder, url }) => !url?.includes(shopOrder.id))).toEqual([]);
		expect(new Set(mailbox.emails.flatMap(({ to }) => to))).toEqual(new Set([OWNER]));
	});

	test('the shop understood every request', () => {
		expect(standIn.mistakes).toEqual([]);
	});
});
