import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

import { Auth } from './auth';
import { answerWithFault, type Fault } from './faults';
import { Organization } from './organization';
import { errorBody, Refusal, type Quirks, type Reply } from './protocol';
import { RateLimits } from './rateLimits';
import { inventoryRoutes } from './routes/inventory';
import { readOnlyRoutes } from './routes/readOnly';
import { shipmentRoutes } from './routes/shipments';

export interface LoggedRequest {
	/** The method and the path, such as `GET /v0/invoices`. */
	signature: string;
	query: Record<string, string>;
	userAgent?: string;
	bytes: Buffer;
	at: number;
	/** How many requests were open when it came, itself included. */
	concurrent: number;
	status?: number;
}

const MAX_BODY_BYTES = 10_000_000;

const ROUTES = [...inventoryRoutes, ...shipmentRoutes, ...readOnlyRoutes].map((route) => ({
	...route,
	pattern: new RegExp(`^${route.method} ${route.path.replaceAll(':id', '([\\w-]{1,128})')}$`),
}));

/** Cheaper than `buffer` of `node:stream/consumers`, which makes a Blob of each body. */
async function bodyOf(request: IncomingMessage): Promise<Buffer> {
	const chunks: Buffer[] = [];
	return await new Promise((resolve, reject) => {
		request.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
		request.on('end', () => resolve(Buffer.concat(chunks)));
	});
}

/** A stand-in for the 3PLGuys API on loopback. Where the contract is silent it takes the harsher reading. */
export class Simulator {
	readonly org = new Organization('org_main');
	readonly auth = new Auth(this.org);
	readonly rateLimits = new RateLimits();
	readonly key = this.auth.issueKey();
	log: LoggedRequest[] = [];
	quirks: Quirks = {};
	latencyMs: number | (() => number) = 0;
	clockSkewMs = 0;
	/** Runs just before each request is handled. It may change data, or give a fault. */
	onRequest?: (request: LoggedRequest) => Fault | void | Promise<Fault | void>;
	url = '';

	private readonly planned: Array<{ pattern: RegExp; fault: Fault; times: number }> = [];
	private readonly server = createServer((request, response) => {
		this.serve(request, response).catch((error) => response.destroy(error));
	});
	private open = 0;

	static async start(): Promise<Simulator> {
		const simulator = new Simulator();
		const { server } = simulator;
		await new Promise<void>((resolve) =>
			server.listen({ port: 0, host: '127.0.0.1', backlog: 2048 }, resolve),
		);
		simulator.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
		return simulator;
	}

	async stop(): Promise<void> {
		const closed = new Promise((resolve) => this.server.close(resolve));
		this.server.closeAllConnections();
		await closed;
	}

	/** Spoils the next requests whose signature matches. */
	fail(pattern: RegExp, fault: Fault, times = 1): void {
		this.planned.push({ pattern, fault, times });
	}

	requests(pattern: RegExp): LoggedRequest[] {
		return this.log.filter(({ signature }) => pattern.test(signature));
	}

	private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
		const [path, search] = String(request.url).split('?');
		const query = new URLSearchParams(search);
		const concurrent = ++this.open;
		response.on('close', () => this.open--);
		const entry: LoggedRequest = {
			signature: `${request.method} ${path}`,
			query: Object.fromEntries(query),
			userAgent: request.headers['user-agent'],
			bytes: await bodyOf(request),
			at: Date.now(),
			concurrent,
		};
		this.log.push(entry);
		const latency = typeof this.latencyMs === 'number' ? this.latencyMs : this.latencyMs();
		if (latency > 0) await delay(latency);

		response.sendDate = false;
		if (!this.quirks.noDateHeader) {
			response.setHeader('date', new Date(Date.now() + this.clockSkewMs).toUTCString());
		}
		const fault = (await this.onRequest?.(entry)) ?? this.plannedFault(entry);
		if (fault && !fault.afterActing) return answerWithFault(response, fault);
		const reply = await this.handle(entry, query, request, response).catch((error): Reply => {
			const status = error instanceof Refusal ? error.status : 500;
			return { status, body: errorBody(error.message, error.properties) };
		});
		entry.status = reply.status;
		if (fault) return answerWithFault(response, fault);
		response.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
		response.end(JSON.stringify(reply.body));
	}

	private plannedFault({ signature }: LoggedRequest): Fault | undefined {
		const plan = this.planned.find(({ pattern, times }) => times > 0 && pattern.test(signature));
		if (plan) plan.times--;
		return plan?.fault;
	}

	private async handle(
		{ signature, bytes }: LoggedRequest,
		query: URLSearchParams,
		{ method = '', headers }: IncomingMessage,
		response: ServerResponse,
	): Promise<Reply> {
		const contentType = headers['content-type'] ?? '';
		if (signature === 'GET /oauth/authorize') return this.auth.authorize(query);
		if (signature === 'POST /oauth/token') {
			this.countRequest(this.auth.app.clientId, signature, response);
			return this.auth.token(contentType, bytes);
		}
		const { org, scopes, client } = this.auth.grantFor(headers.authorization);
		this.countRequest(client, signature, response);
		if (bytes.length > MAX_BODY_BYTES) throw new Refusal(400, 'Request body is too large');
		for (const { pattern, scopes: needed, handle } of ROUTES) {
			const params = pattern.exec(signature)?.slice(1);
			if (!params) continue;
			if (needed.some((scope) => !scopes.includes(scope))) throw new Refusal(403, 'Forbidden');
			return await handle({ org, quirks: this.quirks, method, params, query, contentType, bytes });
		}
		throw new Refusal(404, 'Route not found');
	}

	private countRequest(client: string, signature: string, response: ServerResponse): void {
		const { isAllowed, headers } = this.rateLimits.count(
			client,
			signature,
			this.quirks.resetInMilliseconds,
		);
		for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
		if (!isAllowed) throw new Refusal(429, 'Rate limit exceeded');
	}
}
