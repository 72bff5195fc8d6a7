import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { Simulator } from '../simulator';
import { LARGE_PLAN } from '../simulator/rateLimits';
import { freePort, temporaryFolder, waitFor } from './commands';
import { installN8n, installPackage, pack } from './install';
import { QueueServices } from './queueServices';
import { RestClient } from './restClient';
import { N8nServer } from './server';
import type { SavedCredential } from './workflows';

interface Options {
	/** What `npm install` gets. By default the package is built and packed. */
	source?: string;
	port?: number;
	env?: Record<string, string>;
	/** With any, n8n runs in queue mode on Postgres and Redis. */
	workers?: number;
}

/** Real n8n with this package installed, beside a simulator. */
export class Stack {
	readonly folder = temporaryFolder();
	sim!: Simulator;
	server!: N8nServer;
	n8n!: RestClient;
	nodesFolder = '';
	/** An API key with every scope. */
	key!: SavedCredential;
	readonly workers: N8nServer[] = [];
	private queue?: QueueServices;

	async start({ source, port, env, workers = 0 }: Options = {}): Promise<void> {
		await installN8n();
		const installable = source ?? (await pack(this.folder));
		this.nodesFolder = await installPackage(this.folder, installable);
		if (workers > 0) this.queue = new QueueServices();
		const settings = { ...(await this.queue?.start()), ...env };
		this.server = new N8nServer(this.folder, await freePort(port), settings);
		await this.server.start();
		this.n8n = new RestClient(this.server.url);
		await this.n8n.setUpOwner();
		await this.newWarehouse();
		while (this.workers.length < workers) await this.addWorker(installable, settings);
	}

	/** Puts an empty simulator, with a key of its own, in the place of the last. */
	async newWarehouse(): Promise<void> {
		const last = this.sim;
		// Started first, so that it cannot get the port by which n8n knows the last.
		this.sim = await Simulator.start();
		await last?.stop();
		this.sim.rateLimits.setPlan(LARGE_PLAN);
		this.sim.auth.app.redirectUris.push(`${this.server.url}/rest/oauth2-credential/callback`);
		this.key = await this.addKey(this.sim.key);
	}

	/** Starts the main process again after a stop or a kill. `env` is for this start only. */
	async restart(env: Record<string, string> = {}): Promise<void> {
		await this.server.stop();
		await this.server.start(env);
		// n8n reports ready a moment before its routes answer.
		await waitFor('the routes', () => this.n8n.call('GET', '/workflows').catch(() => false));
	}

	/** A credential for the simulator's app, not yet connected. */
	async addOAuth2(data = {}): Promise<SavedCredential> {
		const { clientId, clientSecret } = this.sim.auth.app;
		const stored = { clientId, clientSecret, environment: 'custom', baseUrl: `${this.sim.url}/` };
		return await this.n8n.addCredential('threePlGuysOAuth2Api', 'OAuth2', { ...stored, ...data });
	}

	async addKey(apiKey: string, baseUrl = this.sim.url): Promise<SavedCredential> {
		const data = { apiKey, environment: 'custom', baseUrl };
		return await this.n8n.addCredential('threePlGuysApi', '3PLGuys simulator', data);
	}

	/** Also works after a start that did not finish. */
	async stop(): Promise<void> {
		await Promise.all([...this.workers, this.server].map(async (server) => await server?.stop()));
		await this.queue?.stop();
		await this.sim?.stop();
		rmSync(this.folder, { recursive: true, force: true });
	}

	/** Each worker loads the package from a user folder of its own. */
	private async addWorker(source: string, settings: Record<string, string>): Promise<void> {
		const folder = join(this.folder, `worker-${this.workers.length + 1}`);
		mkdirSync(folder);
		await installPackage(folder, source);
		const worker = new N8nServer(folder, await freePort(), settings, 'worker');
		this.workers.push(worker);
		await worker.start();
	}
}
