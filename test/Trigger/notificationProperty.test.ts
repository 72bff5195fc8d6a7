import { LARGE_PLAN } from '../simulator/rateLimits';
import { clock } from '../support/clock';
import { cases, range, seededRandom } from '../support/random';
import { publish, sim } from '../support/world';

const FILTERS = [
	{},
	{ types: ['shipment'] },
	{ types: ['system', 'invoice'] },
	{ severities: ['warning', 'action_required'] },
	{ types: ['shipment', 'system'], severities: ['info'] },
];

test.each(range(cases(12)))(
	'each notification is emitted once, oldest first (seed %i)',
	async (seed) => {
		const random = seededRandom(seed);
		const filters = FILTERS[seed % FILTERS.length];
		const expected = [];
		const late = new Set();
		const invoices = [];
		const keyOf = ({ id, title }) => `${id} ${title}`;
		const note = (entry) => {
			const { types = [entry.type], severities = [entry.severity] } = filters;
			if (types.includes(entry.type) && severities.includes(entry.severity))
				expected.push(keyOf(entry));
		};
		const arrive = (createdAt = undefined) => {
			if (random.chance(0.6)) clock.skip(random.below(3000));
			const fields = {
				type: random.pick(['shipment', 'shipment', 'system']),
				severity: random.pick(['info', 'info', 'warning', 'action_required']),
				// Whole seconds make many times equal.
				createdAt: createdAt ?? new Date(Math.floor(Date.now() / 1000) * 1000).toISOString(),
			};
			const entry = sim.org.notify(fields, createdAt ? 0 : random.below(3));
			note(entry);
			return entry;
		};
		const arriveLate = () =>
			late.add(arrive(random.pick(sim.org.notifications.slice(0, 9))?.createdAt).id);
		const changeInvoice = (step) => {
			const isNew = invoices.length === 0 || random.chance(0.4);
			if (isNew)
				invoices.push(
					sim.org.addInvoice({ createdAt: new Date(Date.now() - random.below(1e6)).toISOString() }),
				);
			const invoice = isNew ? invoices.at(-1) : random.pick(invoices);
			if (!isNew && random.chance(0.3))
				return sim.org.pay(invoices.splice(invoices.indexOf(invoice), 1)[0]);
			if (!isNew) sim.org.markOverdue(invoice, `Overdue at step ${step}`);
			return note(sim.org.notifications.find(({ resourceId }) => resourceId === invoice.id));
		};

		sim.rateLimits.setPlan(LARGE_PLAN);
		range(random.below(40)).forEach(() => arrive());
		range(random.below(14)).forEach(changeInvoice);
		const trigger = await publish({ filters });
		expected.length = 0;

		const emitted = [];
		let outage = 0;
		const poll = async (isRestart = false) => {
			const polls = isRestart
				? [trigger.activate()]
				: range(1 + random.below(2)).map(() => trigger.poll());
			for (const result of await Promise.allSettled(polls)) {
				if (result.status === 'fulfilled') emitted.push(...result.value);
				else expect(result.reason.message).toMatch(/server error|No reply/);
			}
		};
		const disturb = () => {
			if (random.chance(0.15)) range(random.below(12)).forEach(() => arrive());
			if (random.chance(0.05)) arriveLate();
			if (random.chance(0.02)) outage = 5;
			if (outage-- > 0 || random.chance(0.05))
				return random.pick([{ status: 500 }, { connection: 'drop' }]);
			return undefined;
		};
		const settle = async () => {
			sim.onRequest = undefined;
			trigger.budgetMs = 300_000;
			await poll();
			await poll();
		};

		for (const step of range(12)) {
			if (random.chance(0.3)) arriveLate();
			range(random.pick([0, 1, 3, 12, 70])).forEach(() => arrive());
			const touchesInvoice = random.chance(0.3);
			if (touchesInvoice) changeInvoice(100 + step);
			sim.onRequest = () => (clock.skip(300), disturb());
			trigger.budgetMs = random.pick([3000, 300_000]);
			await poll(random.chance(0.3));
			// Of two changes to an invoice's entry between polls, only the last can be seen.
			if (touchesInvoice) await settle();
		}
		await settle();

		expect(emitted.map(keyOf).sort()).toEqual(expected.sort());
		const times = emitted
			.filter(({ id, type }) => type !== 'invoice' && !late.has(id))
			.map(({ createdAt }) => createdAt);
		expect(times).toEqual(times.toSorted());
	},
);
