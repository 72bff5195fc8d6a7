import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { request } from 'undici';

import { n8n as manifest } from '../../package.json';
import { command, ROOT, temporaryFolder, waitFor } from '../n8n/commands';
import { EXAMPLE_NAMES, loadExample, MAIN_EXAMPLE } from '../n8n/examples';
import { RestClient } from '../n8n/restClient';
import { Stack } from '../n8n/stack';

jest.setTimeout(900_000);

test.each([
	['the tarball', process.env.PACKED_TARBALL],
	['a git URL', `git+${pathToFileURL(ROOT)}`],
])('from %s the package installs alone and runs the main job', async (_, source) => {
	const stack = new Stack();
	try {
		await stack.start({ source });
		const installed = readdirSync(join(stack.nodesFolder, 'node_modules'));
		expect(installed.filter((name) => !name.startsWith('.'))).toEqual(['n8n-nodes-3plguys']);
		const workflowId = await stack.n8n.publish(loadExample(MAIN_EXAMPLE, stack.key));
		const { id } = stack.sim.org.addShipment();
		const run = await waitFor('the run', async () => (await stack.n8n.executions(workflowId))[0]);
		expect(run.output('Get the shipment')).toMatchObject([{ id, status: 'pending' }]);
	} finally {
		await stack.stop();
	}
});

test('the tarball holds only what n8n loads, and that requires nothing from outside', async () => {
	const folder = temporaryFolder();
	const listing = await command(['tar', 'xzvf', process.env.PACKED_TARBALL], folder);
	const files = listing
		.trim()
		.split('\n')
		.map((path) => path.replace('package/', ''));
	const isBuilt = (path) => /^dist\/(nodes|credentials)\/.*\.(js|svg|node\.json)$/.test(path);
	expect(files.filter((path) => !isBuilt(path)).sort()).toEqual([
		'LICENSE',
		'README.md',
		'dist/package.json',
		'index.js',
		'package.json',
	]);
	expect(files).toEqual(expect.arrayContaining(manifest.nodes.map((path) => `${path}on`)));

	const code = files
		.filter((path) => path.endsWith('.js'))
		.map((path) => readFileSync(join(folder, 'package', path), 'utf8'));
	const required = [...code.join().matchAll(/require\(["']([^.].*?)["']\)/g)].map(
		([, name]) => name,
	);
	expect(new Set(required)).toEqual(new Set(['n8n-workflow', 'node:crypto']));

	const script = 'console.log(Object.keys(require("./package")).join(" "))';
	const exported = await command(['node', '-e', script], folder, {
		NODE_PATH: join(ROOT, 'node_modules'),
	});
	expect(exported.trim()).toBe(
		'ThreePlGuysApi ThreePlGuysOAuth2Api ThreePlGuysShopifyApi ThreePlGuysWooCommerceApi ThreePlGuysAccount ThreePlGuysInventory ThreePlGuysInvoices ThreePlGuysLocations ThreePlGuysNotifications ThreePlGuysRecommendations ThreePlGuysShipments ThreePlGuysShop ThreePlGuysTrigger',
	);
	rmSync(folder, { recursive: true });
});

test('npm start prints a login that works and an edit being replaced, and Ctrl-C stops it all', async () => {
	const demo = spawn('npm', ['start'], { cwd: ROOT, detached: true });
	const closed = once(demo, 'close');
	let output = '';
	demo.stdout.on('data', (chunk) => (output += chunk));
	const printed = (label) => new RegExp(`${label} +(\\S+)`).exec(output)[1];
	try {
		const replaced = /corrects the address\n[^]*Shipment \S+ is cancelled\n[^]*^Sync .* sent/m;
		await waitFor('the new shipment', () => replaced.test(output), { seconds: 300 });
		const editor = new RestClient(printed('Open'));
		await editor.call('POST', '/login', {
			emailOrLdapLoginId: printed('Email'),
			password: printed('Password'),
		});
		expect(await editor.call('GET', '/workflows')).toHaveLength(EXAMPLE_NAMES.length);
	} finally {
		process.kill(-demo.pid, 'SIGINT');
		await closed;
	}
	for (const label of ['Open', 'Simulator'])
		await expect(request(printed(label))).rejects.toThrow('ECONNREFUSED');
});
