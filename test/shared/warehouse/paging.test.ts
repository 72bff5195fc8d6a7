import { LARGE_PLAN } from '../../simulator/rateLimits';
import { addProducts } from '../../simulator/sampleData';
import { range, seededRandom } from '../../support/random';
import { ids, records, run, sim } from '../../support/world';

const ALL = { returnAll: true, sort: { sortBy: 'createdAt', sortOrder: 'asc' } };

test.each([
	[0, 1],
	[49, 1],
	[50, 2],
	[51, 2],
	[99, 3],
	[5000, 112],
])('%i products come back whole in at most %i requests', async (count, mostRequests) => {
	const products = addProducts(sim.org, count);
	expect(ids(await records('product.getAll', ALL))).toEqual(ids(products));
	expect(sim.log.length).toBeLessThanOrEqual(mostRequests);
	expect(Math.max(...sim.log.map(({ concurrent }) => concurrent))).toBeLessThanOrEqual(8);
});

test.each([
	[1, ['1']],
	[50, ['50']],
	[51, ['50', '2']],
	[120, ['50', '50', '22']],
])('a limit of %i asks for %j', async (limit, takes) => {
	const products = addProducts(sim.org, 300);
	expect(ids(await records('product.getAll', { ...ALL, returnAll: false, limit }))).toEqual(
		ids(products.slice(0, limit)),
	);
	expect(sim.log.map(({ query }) => query.take)).toEqual(takes);
});

test('a server that ignores skip gives one page and a warning', async () => {
	addProducts(sim.org, 200);
	sim.quirks.ignoresSkip = true;
	const { json, hints } = await run('product.getAll', ALL);
	expect(json).toHaveLength(50);
	expect(hints[0].message).toContain('only the first page');
	expect(sim.log).toHaveLength(3);
});

test('new records that push the first page to exactly the second are not taken for that', async () => {
	const products = addProducts(sim.org, 200);
	sim.onRequest = () =>
		void (sim.log.length === 2 && range(49).map((n) => sim.org.addProduct({ sku: `N${n}` })));
	expect(ids(await records('product.getAll', { returnAll: true }))).toEqual(
		expect.arrayContaining(ids(products)),
	);
});

test('an edited record that moves to a later page does not hide a gap', async () => {
	const products = addProducts(sim.org, 80);
	sim.onRequest = () =>
		void (sim.log.length === 2 && products.slice(0, 5).map((p) => sim.org.change(p, {})));
	const found = await records('product.getAll', {
		returnAll: true,
		sort: { sortBy: 'updatedAt', sortOrder: 'asc' },
	});
	expect(ids(found)).toEqual(ids(products));
});

test('a page that fails for good fails the list, and nothing partial comes out', async () => {
	addProducts(sim.org, 500);
	sim.onRequest = ({ query }) => (query.skip === '245' ? { status: 500 } : undefined);
	const { error, json } = await run('product.getAll', ALL);
	expect([error.httpCode, json]).toEqual(['500', []]);
});

test.each(range(40))(
	'each lasting record comes once and in order while the list changes (seed %i)',
	async (seed) => {
		const random = seededRandom(seed);
		const live = addProducts(sim.org, 30 + random.below(900));
		const original = [...live];
		const sort = {
			sortBy: random.pick(['sku', 'createdAt']),
			sortOrder: random.pick(['asc', 'desc']),
		};
		const bulk = random.pick([2, 10, 130]);
		let changes = 25;
		sim.rateLimits.setPlan(LARGE_PLAN);
		sim.latencyMs = () => random.below(4);
		sim.onRequest = ({ at }) => {
			if (random.chance(0.5) && changes-- > 0) {
				const place = random.below(live.length);
				const count = 1 + random.below(bulk);
				if (random.chance(0.5))
					live.splice(place, count).forEach((p) => sim.org.change(p, { deleted: true }));
				else
					range(count).forEach((n) =>
						sim.org.addProduct({ sku: `${live[place]?.sku}+${at}.${changes}.${n}` }),
					);
			}
		};
		const found = ids(await records('product.getAll', { returnAll: true, sort }));
		const lasting = ids(original.filter(({ deleted }) => !deleted));
		expect(new Set(found).size).toBe(found.length);
		expect(found.filter((id) => lasting.includes(id))).toEqual(
			sort.sortOrder === 'asc' ? lasting : lasting.toReversed(),
		);
	},
);

test('a list that is all new at each request is an error, not a part of it', async () => {
	sim.onRequest = () => ({
		status: 200,
		body: range(50).map((n) => ({ id: `${sim.log.length}-${n}` })),
	});
	expect((await run('product.getAll', ALL)).error.message).toContain('changes too fast');
});
