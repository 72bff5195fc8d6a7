import { createServer, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

import type { TestOrder, TestShop } from './testShop';

export interface ShopRequest {
	method: string;
	path: string;
	query: URLSearchParams;
	headers: IncomingHttpHeaders;
	body: string;
}

export interface ShopReply {
	status: number;
	/** Text goes out as it is, anything else as JSON. */
	body: unknown;
	headers?: Record<string, string>;
}

/** What a request is for, in the same words for both shops. One that does several has the first. */
export type Purpose =
	'fulfil' | 'pushStock' | 'record' | 'note' | 'readOrders' | 'readStock' | 'other';

export const WRITES: Purpose[] = ['fulfil', 'pushStock', 'record', 'note'];

/** `down` refuses the request. `replyLost` carries it out and then cuts the connection. */
export type ShopFault = 'down' | 'replyLost' | ShopReply;

/** A shop's API on loopback. */
export abstract class StandIn {
	abstract readonly shop: TestShop;
	/** What the shop's workflow of release 0.2.0 needs: n8n's own credential, and its node Settings. */
	abstract readonly forReleasedWorkflow: {
		credential: { type: string; data: Record<string, string> };
		settings: Record<string, unknown>;
	};
	readonly log: Purpose[] = [];
	/** Requests that the shop would never accept, whatever its data. */
	readonly mistakes: string[] = [];
	/** Runs just before each request is handled. It may change data, wait, or give a fault. */
	onRequest?: (
		purpose: Purpose,
		request: ShopRequest,
	) => ShopFault | void | Promise<ShopFault | void>;
	/** Runs after each change that would fire the shop's webhook for an updated order. */
	onOrderUpdated?: (order: TestOrder) => void;
	url = '';

	private readonly server = createServer((request, response) => {
		this.serve(request).then(
			(reply) => {
				if (!reply) return void response.destroy();
				response.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
				response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
			},
			(error) => response.destroy(error),
		);
	});

	abstract webhookBody(order: TestOrder): object;
	protected abstract purposeOf(request: ShopRequest): Purpose;
	protected abstract answer(request: ShopRequest): ShopReply | Promise<ShopReply>;

	async start(): Promise<this> {
		await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
		this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
		return this;
	}

	async stop(): Promise<void> {
		const closed = new Promise((resolve) => this.server.close(resolve));
		this.server.closeAllConnections();
		await closed;
	}

	private async serve(message: IncomingMessage): Promise<ShopReply | undefined> {
		const { pathname: path, searchParams: query } = new URL(String(message.url), this.url);
		const { method = '', headers } = message;
		const request = { method, path, query, headers, body: await text(message) };
		const purpose = this.purposeOf(request);
		this.log.push(purpose);
		const fault = await this.onRequest?.(purpose, request);
		if (fault === 'down') return { status: 503, body: { message: 'Service unavailable' } };
		if (typeof fault === 'object') return fault;
		const reply = await this.answer(request);
		return fault === 'replyLost' ? undefined : reply;
	}
}
