import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { CHECKS } from '../../scripts/sandbox/runChecks';
import { sandboxUrl } from '../../scripts/sandbox/target';
import { ROOT, waitFor } from '../n8n/commands';
import { stockShop } from '../simulator/sampleData';
import { sim } from '../support/world';

/** The script, without the seconds that npm and ts-node take to start. */
async function inThisProcess(settings) {
	let output = '';
	const print = (line) => (output += `${line}\n`);
	const replaced = [
		jest.replaceProperty(process, 'env', { ...process.env, ...settings }).restore,
		...['log', 'error'].map(
			(way) => jest.spyOn(console, way).mockImplementation(print).mockRestore,
		),
	];
	try {
		jest.isolateModules(() => jest.requireActual('../../scripts/checkSandbox'));
		await waitFor('the script to end', () => process.exitCode !== undefined, { everyMs: 10 });
		return { code: process.exitCode, output };
	} finally {
		process.exitCode = undefined;
		replaced.forEach((restore) => restore());
	}
}

async function check(key = sim.key) {
	stockShop(sim.org);
	sim.latencyMs = 2;
	const settings = { THREEPLGUYS_BASE_URL: sim.url, THREEPLGUYS_API_KEY: key };
	const { code, output } = await inThisProcess(settings);
	expect(output).not.toContain(key);
	const named = (verdict) =>
		[...output.matchAll(new RegExp(`^${verdict} +([\\w-]+)`, 'gm'))].map(([, name]) => name);
	return { code, output, named };
}

test('the checks are the guesses in the manual', () => {
	const manual = readFileSync(join(ROOT, 'docs/api-assumptions.md'), 'utf8');
	const listed = [...manual.matchAll(/^- `([\w-]+)`: /gm)].map(([, name]) => name);
	expect(listed.sort()).toEqual(Object.keys(CHECKS).sort());
});

test('a server that agrees confirms all that can be tried, and is left clean', async () => {
	sim.quirks = { keepsCountry: true, intakeNotePrefix: 'Shopify order: ' };
	const { code, named } = await check();
	expect(named('confirmed')).toEqual(
		Object.keys(CHECKS).filter((name) => typeof CHECKS[name] !== 'string'),
	);
	expect(code).toBe(0);
	expect(new Set([...sim.org.shipments.values()].map(({ status }) => status))).toEqual(
		new Set(['pending_cancel']),
	);
	const ours = [...sim.org.products.values(), ...sim.org.cartons.values()].filter(({ name }) =>
		/n8n/i.test(name),
	);
	expect(ours.map(({ deleted }) => deleted)).toEqual([true, true]);
});

test('a server that disagrees refutes exactly those guesses, with its reply', async () => {
	sim.quirks = {
		noDateHeader: true,
		ignoresSkip: true,
		recommendationsAsObject: true,
		dropsAddressFields: ['phone'],
		submitRepliesEmpty: true,
		noResourceIds: true,
		duplicatesByOrderNumber: true,
		intakeDropsNote: true,
		label: { method: 'POST', segment: 'shipping-labels', field: 'file' },
	};
	sim.fail(/history$/, { status: 400, body: { error: `No paging for ${sim.key}` } });
	sim.fail(/999999999$/, { status: 404, body: { message: 'Not Found' } });
	sim.onRequest = ({ signature, bytes }) => {
		const isSubmitted = sim.org.shipments.get(signature.split('/')[4])?.status === 'pending';
		if (isSubmitted && signature.endsWith('/items')) return { status: 200, body: [{ units: 1 }] };
		const isCancelling = signature.endsWith('/cancel') && sim.org.ordersTaken.size > 0;
		if (isCancelling || String(bytes).includes('[order 4 ')) sim.org.ordersTaken.clear();
		return undefined;
	};
	const { code, output, named } = await check();
	expect(named('refuted')).toEqual([
		'server-clock',
		'error-shape',
		'skip-past-end',
		'history-paging',
		'stable-order',
		'recommendations-list',
		'address-country',
		'address-body',
		'submit-reply',
		'notification-subject',
		'label-upload',
		'order-key',
		'order-country',
		'order-note',
		'open-items',
		'order-at-once',
		'order-remembered',
	]);
	expect(output).toContain('The server replied 404 {"error":"Route not found"');
	expect(code).toBe(1);
	expect(
		[...sim.org.shipments.values()].filter(({ status }) => status !== 'pending_cancel'),
	).toEqual([]);
});

test('a feed without an entry for every status is refuted', async () => {
	sim.quirks.keepsCountry = true;
	sim.onRequest = () => {
		sim.org.notifications = sim.org.notifications.filter(({ title }) => !/cancel/.test(title));
	};
	expect((await check()).named('refuted')).toEqual(['status-entries']);
});

test('a missing scope refutes nothing', async () => {
	const { code, named } = await check(sim.auth.issueKey(['invoices']));
	expect([code, named('refuted')]).toEqual([0, []]);
	expect(named('not checkable')).toContain('product-body');
});

test('a bad key stops it at once', async () => {
	expect(await check('3pl_wrong')).toMatchObject({
		code: 2,
		output: '3PLGuys did not accept the credential\n',
	});
});

test.each(['https://api.3plguys.com', 'https://API.3plguys.com.:443/', 'https://proxy.example'])(
	'%s is refused',
	(url) => {
		expect(() => sandboxUrl(url)).toThrow('runs only against');
	},
);
