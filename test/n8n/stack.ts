import { rmSync } from 'node:fs';

import { Simulator } from '../simulator';
import { LARGE_PLAN } from '../simulator/rateLimits';
import { freePort, temporaryFolder } from './commands';
import { installN8n, installPackage, pack } from './install';
import { RestClient } from './restClient';
import { N8nServer } from './server';
import type { SavedCredential } from './workflows';

interface Options {
	/** What `npm install` gets. By default the package is built and packed. */
	source?: string;
	port?: number;
	env?: Record<string, string>;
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

	async start({ source, port, env }: Options = {}): Promise<void> {
		await installN8n();
		this.nodesFolder = await installPackage(this.folder, source ?? (await pack(this.folder)));
		this.sim = await Simulator.start();
		this.sim.rateLimits.setPlan(LARGE_PLAN);
		this.server = new N8nServer(this.folder, await freePort(port), env);
		this.sim.auth.app.redirectUris.push(`${this.server.url}/rest/oauth2-credential/callback`);
		await this.server.start();
		this.n8n = new RestClient(this.server.url);
		await this.n8n.setUpOwner();
		this.key = await this.addKey(this.sim.key);
	}

	async addKey(apiKey: string, baseUrl = this.sim.url): Promise<SavedCredential> {
		const data = { apiKey, environment: 'custom', baseUrl };
		return await this.n8n.addCredential('threePlGuysApi', '3PLGuys simulator', data);
	}

	/** Also works after a start that did not finish. */
	async stop(): Promise<void> {
		await this.server?.stop();
		await this.sim?.stop();
		rmSync(this.folder, { recursive: true, force: true });
	}
}
