import { Simulator } from '../../simulator';
import { LARGE_PLAN } from '../../simulator/rateLimits';
import { stockShop } from '../../simulator/sampleData';
import { clock } from '../../support/clock';
import { searchList } from '../../support/engine';
import { paidOrder } from '../../support/paidOrder';
import { range } from '../../support/random';
import { apiKey, byId, CONTINUE, publish, records, run, sim } from '../../support/world';

const ORDERS = /shopify\/orders/;
const MINUTE = 60_000;

beforeEach(() => void stockShop(sim.org));

const send = async (numbers, extras = {}, options = {}) =>
	await run(
		'order.create',
		{ source: 'shopify', options },
		{ version: 2, rows: numbers.map((number) => paidOrder(number)), ...extras },
	);
const outcomesOf = (runs) =>
	runs.flatMap(({ error, json }) => error?.message ?? json.map(({ outcome }) => outcome));
/** One execution for each order, all at once, as webhooks start them. */
const burst = async (count, first = 1) =>
	outcomesOf(await Promise.all(range(count).map(async (n) => await send([first + n]))));
const allCreated = (count) => Array(count).fill('created');
const refusals = () => sim.log.filter(({ status }) => status === 429).length;
const numberOf = ({ bytes }) => JSON.parse(String(bytes)).id;

function downFor(ms, fault = { status: 503 }) {
	const endsAt = Date.now() + ms;
	sim.onRequest = () => (Date.now() < endsAt ? fault : undefined);
}

async function until(condition) {
	while (!condition()) await new Promise((resolve) => setTimeout(resolve, 2));
}

describe('an order in an outage', () => {
	test.each([{ status: 503 }, { connection: 'drop' }])(
		'ships after ten minutes of %j',
		async (fault) => {
			downFor(10 * MINUTE, fault);
			expect(outcomesOf([await send([1])])).toEqual(['created']);
			expect(sim.log.at(-1).at - sim.log[0].at).toBeLessThan(11 * MINUTE);
			expect(sim.log.length).toBeLessThan(35);
		},
	);

	test.each([
		[2, {}, 900],
		[1, {}, 300],
		[2, { maxWaitSeconds: 45 }, 45],
	])('in version %i with %j is given up after %i s', async (version, options, seconds) => {
		downFor(Infinity);
		const { error } = await send([1], { version }, options);
		expect(error.description).toContain('not back within Max Wait');
		expect(sim.log.at(-1).at - sim.log[0].at).toBeCloseTo(seconds * 1000, -4);
	});

	test('waits once for a whole batch, and again only after an order has gone', async () => {
		sim.onRequest = (request) => (numberOf(request) === 4 ? undefined : { status: 503 });
		const { json } = await send([1, 2, 3, 4, 5], CONTINUE);
		expect(json.map(({ outcome }) => outcome ?? 'failed').join()).toBe(
			'failed,failed,failed,created,failed',
		);
		const tries = range(5).map((n) => sim.log.filter((each) => numberOf(each) === n + 1).length);
		expect(tries.map((count) => (count > 20 ? 'many' : count))).toEqual(['many', 1, 1, 1, 'many']);
	});

	test('is not sent again when it is refused', async () => {
		sim.fail(ORDERS, { status: 400 }, Infinity);
		expect((await send([1])).error.message).toContain('refused');
		expect(sim.requests(ORDERS)).toHaveLength(1);
	});

	test('stops waiting on Stop', async () => {
		clock.isReal = true;
		downFor(Infinity, { status: 503, headers: { 'retry-after': '600' } });
		const onStart = (running) =>
			void until(() => sim.log.length > 0).then(() => setTimeout(() => running.cancel(), 100));
		expect((await send([1], { onStart })).execution.status).toBe('canceled');
		expect(sim.log).toHaveLength(1);
	});
});

describe('executions that share a credential', () => {
	beforeEach(() => {
		clock.activity = () => sim.log.length;
	});

	/** Time stands still until the function that this gives is called. */
	function holdTime() {
		const { activity } = clock;
		clock.activity = Math.random;
		return () => (clock.activity = activity);
	}

	test('100 orders at once draw at most 25 refusals, and all ship', async () => {
		expect(await burst(100)).toEqual(allCreated(100));
		expect(refusals()).toBeGreaterThan(0);
		expect(refusals()).toBeLessThanOrEqual(25);
	});

	test('400 orders at once all ship within the hour that their refusals count against', async () => {
		expect(await burst(400)).toEqual(allCreated(400));
		expect(sim.org.shipments.size).toBe(400);
		expect(sim.log.length).toBeLessThan(550);
	});

	test('on a plan without a per-minute limit, no order waits for the clock', async () => {
		sim.rateLimits.setPlan(LARGE_PLAN);
		const skipped = clock.offsetMs;
		expect(await burst(80)).toEqual(allCreated(80));
		expect([sim.log.length, clock.offsetMs]).toEqual([80, skipped]);
	});

	test('take turns to try in an outage', async () => {
		downFor(5 * MINUTE);
		expect(await burst(30)).toEqual(allCreated(30));
		expect(sim.log.length).toBeLessThan(30 * 2 + 40);
	});

	test('an order that always gets a server error holds up no other', async () => {
		sim.onRequest = (request) => (numberOf(request) === 1 ? { status: 500 } : undefined);
		const failing = send([1], {}, { maxWaitSeconds: 30 });
		await until(() => sim.log.length >= 4);
		const resume = holdTime();
		const before = sim.log.length;
		expect(await burst(1, 2)).toEqual(['created']);
		expect(numberOf(sim.log[before])).toBe(2);
		resume();
		expect((await failing).error.message).toContain('server error');
	});

	test('lists, polls, cancellations, other keys and other hosts pass the waiting orders', async () => {
		const other = await Simulator.start();
		const { id } = sim.org.addShipment();
		sim.fail(ORDERS, { status: 429, headers: { 'retry-after': '600' } });
		const resume = holdTime();
		const waiting = burst(1);
		await until(() => clock.waits.length > 0);
		const behind = burst(1, 2);

		await searchList('threePlGuysInventory', 'searchProducts', apiKey());
		await publish({ event: 'stockChanged' });
		await records('shipment.cancel', { shipmentId: byId(id) });
		await send([3], { credential: apiKey(sim.auth.issueKey()) });
		await send([4], { credential: apiKey(sim.key, { baseUrl: other.url }) });
		await other.stop();
		expect(sim.requests(ORDERS).map(numberOf)).toEqual([1, 3]);
		expect(other.log.map(numberOf)).toContain(4);

		resume();
		expect([...(await waiting), ...(await behind)]).toEqual(allCreated(2));
	});

	test('Stop on the one that was refused, and on one behind it, stalls no other', async () => {
		sim.fail(ORDERS, { status: 429, headers: { 'retry-after': '600' } });
		const resume = holdTime();
		const running = [];
		const onStart = (each) => running.push(each);
		const stopped = [send([1], { onStart })];
		await until(() => clock.waits.length === 1);
		stopped.push(send([2], { onStart }));
		await until(() => clock.waits.length === 2);
		const others = burst(3, 3);
		running.forEach((each) => each.cancel());
		const statuses = (await Promise.all(stopped)).map(({ execution }) => execution.status);
		expect(statuses).toEqual(['canceled', 'canceled']);
		resume();
		expect(await others).toEqual(allCreated(3));
		expect([...sim.org.ordersTaken].sort()).toEqual([3, 4, 5]);
	});

	test('requests that hang give up their places', async () => {
		let answer;
		const answered = new Promise((resolve) => (answer = resolve));
		sim.onRequest = async (request) => void (numberOf(request) <= 15 && (await answered));
		const hanging = burst(15);
		await until(() => sim.log.length >= 12);
		expect(await burst(3, 16)).toEqual(allCreated(3));
		answer();
		expect(await hanging).toEqual(allCreated(15));
	});

	test('one that cannot wait as long as the server asked finds out for itself', async () => {
		sim.fail(ORDERS, { status: 429, headers: { 'retry-after': '3000' } });
		const resume = holdTime();
		const patient = send([1], {}, { maxWaitSeconds: 3600 });
		await until(() => clock.waits.length > 0);
		expect(await burst(1, 2)).toEqual(['created']);
		resume();
		expect(outcomesOf([await patient])).toEqual(['created']);
	});

	test('when the hour is used up, all fail at once and say when it returns', async () => {
		sim.rateLimits.setPlan({ limit: 5 });
		const startedAt = Date.now();
		const failures = (await burst(30)).filter((outcome) => outcome !== 'created');
		expect(failures).toEqual(Array(25).fill(expect.stringContaining('quota is used up until')));
		expect(Date.now() - startedAt).toBeLessThan(MINUTE);
	});

	test('a block is forgotten once nobody waits for it', async () => {
		sim.fail(ORDERS, { status: 429, headers: { 'retry-after': '600' } });
		expect((await send([1], {}, { maxWaitSeconds: 0 })).error.message).toContain('quota');
		expect(await burst(1)).toEqual(['created']);
		expect(clock.waits).toEqual([]);
	});
});
