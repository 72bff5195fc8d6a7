import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

export const ROOT = resolve(__dirname, '../..');

export function temporaryFolder(): string {
	return mkdtempSync(join(tmpdir(), 'n8n-3plguys-'));
}

/** Gives the standard output. A failure carries all the output. */
export async function command(line: string[], cwd: string, env = {}): Promise<string> {
	const child = spawn(line[0], line.slice(1), { cwd, env: { ...process.env, ...env } });
	let [output, errors] = ['', ''];
	child.stdout.on('data', (chunk) => (output += chunk));
	child.stderr.on('data', (chunk) => (errors += chunk));
	const code = await new Promise((done, fail) => child.on('close', done).on('error', fail));
	if (code !== 0) throw new Error(`${line.join(' ')} failed:\n${output}${errors}`);
	return output;
}

/** The preferred port if it is free, or else any that is. */
export async function freePort(preferred = 0): Promise<number> {
	const server = createServer();
	return await new Promise((done) => {
		server.on('error', () => done(freePort()));
		server.listen(preferred, '127.0.0.1', () => {
			const { port } = server.address() as AddressInfo;
			server.close(() => done(port));
		});
	});
}

export async function waitFor<T>(
	what: string,
	check: () => T | Promise<T>,
	{ seconds = 120, everyMs = 200 } = {},
): Promise<NonNullable<Exclude<T, false>>> {
	for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await delay(everyMs)) {
		const result = await check();
		if (result) return result as NonNullable<Exclude<T, false>>;
	}
	throw new Error(`Gave up waiting for ${what}`);
}
