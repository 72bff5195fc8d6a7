import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

import { command, ROOT } from './commands';
import { dependencies } from './runtime/package.json';

export const N8N_VERSION = dependencies.n8n;

export const N8N_FOLDER = join(
	process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
	'n8n-nodes-3plguys',
	`n8n-${N8N_VERSION}`,
);

async function withProgress(step: string, work: Promise<unknown>): Promise<void> {
	const started = Date.now();
	console.log(`  ${step}`);
	const report = () => console.log(`  ${step}: ${Math.round((Date.now() - started) / 1000)} s`);
	const timer = setInterval(report, 15_000);
	await work.finally(() => clearInterval(timer));
}

/** Installs n8n and the Node version that it needs, once, outside the checkout. */
export async function installN8n(): Promise<void> {
	const marker = join(N8N_FOLDER, 'installed');
	if (existsSync(marker)) return;
	console.log(`Installing n8n ${N8N_VERSION} into ${N8N_FOLDER} (once: some minutes, about 3 GB)`);
	cpSync(join(__dirname, 'runtime'), N8N_FOLDER, { recursive: true });
	await withProgress('Downloading', command(['npm', 'ci', '--ignore-scripts'], N8N_FOLDER));
	const fromSource = { npm_config_build_from_source: 'true' };
	await withProgress(
		'Building SQLite',
		command(['npm', 'rebuild', 'node', 'sqlite3'], N8N_FOLDER, fromSource),
	);
	writeFileSync(marker, '');
}

/** Builds and packs this package into the folder, and gives the tarball's path. */
export async function pack(folder: string): Promise<string> {
	await command(['npm', 'pack', '--pack-destination', folder], ROOT);
	return join(folder, String(readdirSync(folder).find((name) => name.endsWith('.tgz'))));
}

/** Installs a tarball or a git URL where n8n looks for community nodes, and gives that folder. */
export async function installPackage(userFolder: string, source: string): Promise<string> {
	const folder = join(userFolder, '.n8n', 'nodes');
	await command(['npm', 'install', '--prefix', folder, source], userFolder);
	return folder;
}
