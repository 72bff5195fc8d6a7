import { LARGE_PLAN } from '../simulator/rateLimits';
import { stockShop } from '../simulator/sampleData';
import { cases, range, seededRandom } from '../support/random';
import { byId, bySku, CONTINUE, RETRY, run, sim } from '../support/world';
import { address, plainOrder, shipments, withFiles } from './fixtures';

const BATCH = 100;
const FAULTS = [
	{ status: 500 },
	{ connection: 'drop' },
	{ status: 429, headers: { 'retry-after': '1' } },
	{ status: 502, body: '<html>', afterActing: true },
	{ connection: 'drop', afterActing: true },
];
const tag = '=order {{ $json.n }}';
const draft = {
	warehouseId: byId('wh-west'),
	notes: tag,
	reference: '={{ $json.n % 2 ? $json.n : "" }}',
};

test.each([
	[
		'order.create',
		cases(200),
		1,
		{ ...plainOrder, reference: '={{ $json.n }}', note: tag, options: { maxWaitSeconds: 5 } },
	],
	[
		'pickAndPack.createAndSubmit',
		cases(200),
		11,
		{ ...draft, ...address, lines: { line: [{ productId: bySku('MUG-BLUE'), quantity: 1 }] } },
	],
	[
		'smallParcel.createAndSubmit',
		cases(200),
		9,
		{
			...draft,
			cartons: { carton: [{ cartonId: byId('mug-case'), count: 1, labelField: 'data' }] },
		},
	],
])(
	'%s: of %i orders under faults, none is doubled, lost or left behind in silence',
	async (operation, count, steps, parameters) => {
		sim.org.setStock(stockShop(sim.org).mugCase, count);
		sim.rateLimits.setPlan(LARGE_PLAN);
		const random = seededRandom(steps);
		const stepsHit = new Set();
		let outage = 0;
		sim.onRequest = ({ signature }) => {
			// An outage outlasts the retries.
			if (outage === 0 && random.chance(0.01)) outage = 4 + random.below(6);
			if (outage === 0 && !random.chance(0.1)) return undefined;
			outage = Math.max(0, outage - 1);
			stepsHit.add(signature.replace(/(shp|itm)_\w+/g, ':id'));
			return random.pick(FAULTS);
		};

		let failures = 0;
		for (const batch of range(count / BATCH)) {
			const numbers = range(BATCH).map((n) => batch * BATCH + n);
			const items = numbers.map((n) => withFiles({ data: Buffer.from('label') }, { n }));
			// n8n retries such a run only if its first item failed.
			const settings = { ...CONTINUE.settings, ...(batch % 2 && RETRY.settings) };
			const { json } = await run(operation, parameters, { items, settings });
			expect(json).toHaveLength(BATCH);

			const errors = json.flatMap(({ error }) => error ?? []);
			failures += errors.length;
			for (const [index, n] of numbers.entries()) {
				const made = shipments().filter(({ notes }) => notes.split('\n').includes(`order ${n}`));
				const { error, id, shipmentId } = json[index];
				expect(made.length).toBeLessThanOrEqual(1);
				if (!error) expect(made).toMatchObject([id || shipmentId ? { id: id ?? shipmentId } : {}]);
				else if (made.length > 0 && operation !== 'order.create')
					expect(error).toContain('unknown whether');
			}
			const unnamed = shipments('draft').filter(
				({ id }) => !errors.some((error) => error.includes(id)),
			);
			expect(unnamed.length).toBeLessThanOrEqual(
				errors.filter((error) => error.includes('an empty draft may be left')).length,
			);
			expect(unnamed.filter(({ notes, items: lines }) => notes || lines.length)).toEqual([]);
			sim.org.shipments.clear();
		}
		expect(stepsHit.size).toBeGreaterThanOrEqual(steps);
		expect(failures).toBeGreaterThan(0);
		expect(failures).toBeLessThan(count / 2);
	},
	180_000,
);
