import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { request } from 'undici';

import { freePort, waitFor } from './commands';
import { N8N_FOLDER } from './install';

/** Everything that would make n8n call out. */
const SWITCHED_OFF = [
	'DIAGNOSTICS',
	'VERSION_NOTIFICATIONS',
	'VERSION_NOTIFICATIONS_WHATS_NEW',
	'TEMPLATES',
	'DYNAMIC_BANNERS',
	'HIRING_BANNER',
	'PERSONALIZATION',
	'LICENSE_AUTO_RENEW',
	'VERIFIED_PACKAGES',
	'UNVERIFIED_PACKAGES',
	'MCP_COMMUNITY_NODE_DISCOVERY',
	'AI_GATEWAY',
	'PYTHON',
];

/** The only settings taken from this shell. Set both to `quickjs` to evaluate as n8n 3's editor does. */
const PASSED_ON = ['N8N_EXPRESSION_ENGINE', 'N8N_EXPRESSION_ENGINE_FRONTEND'];

/** An n8n process that listens on loopback only. */
export class N8nServer {
	readonly url: string;
	output = '';
	private child?: ChildProcess;

	constructor(
		private readonly userFolder: string,
		private readonly port: number,
		private readonly extraEnv: Record<string, string> = {},
		private readonly role: 'start' | 'worker' = 'start',
	) {
		this.url = `http://127.0.0.1:${port}`;
	}

	get pid(): number | undefined {
		return this.child?.pid;
	}

	/** `env` holds settings for this start only. */
	async start(env: Record<string, string> = {}): Promise<void> {
		const bin = join(N8N_FOLDER, 'node_modules', '.bin');
		const child = spawn(join(bin, 'node'), [join(bin, 'n8n'), this.role], {
			cwd: this.userFolder,
			// Its own process group, so that its task runner can be stopped with it.
			detached: true,
			// Not this shell's settings, which might point at someone's real database.
			env: {
				PATH: bin + delimiter + process.env.PATH,
				HOME: this.userFolder,
				...Object.fromEntries(SWITCHED_OFF.map((name) => [`N8N_${name}_ENABLED`, 'false'])),
				N8N_LISTEN_ADDRESS: '127.0.0.1',
				N8N_HOST: '127.0.0.1',
				N8N_PORT: String(this.port),
				N8N_RUNNERS_BROKER_LISTEN_ADDRESS: '127.0.0.1',
				N8N_RUNNERS_BROKER_PORT: String(await freePort()),
				N8N_EDITOR_BASE_URL: this.url,
				N8N_USER_FOLDER: this.userFolder,
				N8N_SECURE_COOKIE: 'false',
				N8N_DISABLED_MODULES: 'mcp-registry,instance-ai,agents',
				N8N_GRACEFUL_SHUTDOWN_TIMEOUT: '5',
				N8N_WORKER_SERVER_ADDRESS: '127.0.0.1',
				QUEUE_HEALTH_CHECK_ACTIVE: 'true',
				QUEUE_HEALTH_CHECK_PORT: String(this.port),
				...Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]])),
				...this.extraEnv,
				...env,
			},
		});
		this.child = child;
		for (const stream of [child.stdout, child.stderr])
			stream.on('data', (chunk) => (this.output += chunk));
		await waitFor('n8n to start', async () => {
			if (child.exitCode !== null) throw new Error(`n8n stopped:\n${this.output}`);
			const reply = await request(`${this.url}/healthz/readiness`).catch(() => undefined);
			await reply?.body.dump();
			return reply?.statusCode === 200;
		});
	}

	async stop(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM'): Promise<void> {
		const { child } = this;
		if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
		const exited = once(child, 'exit');
		process.kill(-child.pid, signal);
		await exited;
	}
}
