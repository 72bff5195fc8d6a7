import { records, run, sim } from '../../support/world';

const since = (updatedSince) => ({ filters: { updatedSince } });
const newYork = { timezone: 'America/New_York' };

test.each([
	['2026-03-04T10:00:00Z', '2026-03-04T10:00:00.000Z'],
	[' 2026-03-04T10:00:00.250+05:30\u00a0', '2026-03-04T04:30:00.250Z'],
	['2026-03-04T10:00:00', '2026-03-04T15:00:00.000Z'],
	['2026-07-04 10:00', '2026-07-04T14:00:00.000Z'],
	['2026-03-04', '2026-03-04T05:00:00.000Z'],
	['2026-03-08T02:30:00', '2026-03-08T07:30:00.000Z'],
	['2026-11-01T01:30:00', '2026-11-01T05:30:00.000Z'],
	[
		'={{ DateTime.fromISO("2026-03-04T10:00:00", { zone: "Asia/Tokyo" }) }}',
		'2026-03-04T01:00:00.000Z',
	],
	['={{ new Date("2026-03-04T10:00:00Z") }}', '2026-03-04T10:00:00.000Z'],
	['={{ null }}', undefined],
])('%j in New York is %s', async (typed, sent) => {
	await records('productStock.getAll', since(typed), newYork);
	expect(sim.log[0].query.updatedSince).toBe(sent);
});

test.each([
	['03/04/2026', 'is ambiguous'],
	['4.3.26', 'is ambiguous'],
	['2026-02-30', 'is not a date'],
	['yesterday', 'is not a date'],
	['={{ 46085 }}', 'is not a date'],
])('%j is refused: it %s', async (typed, cause) => {
	const { error } = await run('productStock.getAll', since(typed));
	expect(error.message).toMatch(new RegExp(`^Updated Since ${cause}.*\\[item 0\\]$`));
	expect(sim.log).toEqual([]);
});
