import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject, remember } from '../../base/values';
import type { Limits, Method, Payload, Query } from '../../http/types';
import { Delivery } from './delivery';
import { withGate, type Gate } from './gate';
import { ListScan, type Bookmark } from './listScan';
import type { ListRoute, Route } from './routes';
import type { Session } from './session';
import type { Answer } from './types';

export const DEFAULT_LIMITS: Limits = { maxWaitMs: 300_000, timeoutMs: 60_000 };

export interface Call {
	method: Method;
	route: Route;
	query?: Query;
	payload?: Payload;
	/** Sending it twice has the effect of sending it once. Assumed for GET and PUT. */
	repeatable?: boolean;
}

function pathOf({ route, query = {} }: Call): string {
	const pairs = Object.entries(query)
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`);
	return pairs.length > 0 ? `${route.path}?${pairs.join('&')}` : route.path;
}

function shapeProblem(route: Route, expected: string): Problem {
	return new Problem(
		`The reply from 3PLGuys for the ${route.subject} is not ${expected}`,
		"Check the credential's Environment and Base URL. The API may have changed.",
	);
}

function recordIn<T extends IDataObject>(body: unknown, route: Route): T {
	if (!isObject(body)) throw shapeProblem(route, 'a record');
	return body as T;
}

/** The one way to the API: waits for quota, retries what is safe, and explains failures. */
export class ApiClient {
	constructor(
		readonly session: Session,
		private readonly limits: Limits = DEFAULT_LIMITS,
	) {}

	async send(call: Call): Promise<Answer> {
		const { session } = this;
		const { maxWaitMs, timeoutMs } = this.limits;
		const { method, route, payload, repeatable = method === 'GET' || method === 'PUT' } = call;
		const request = { method, path: pathOf(call), payload, timeoutMs };
		const deliver = async (gate: Gate): Promise<Answer> =>
			await new Delivery(session, gate, { request, route, repeatable, maxWaitMs }).complete();
		const gateKey = session.transport.quotaHolder ?? session;
		return await session.inSlot(async () => await withGate(gateKey, deliver));
	}

	async get<T extends IDataObject>(route: Route): Promise<T> {
		return recordIn<T>(await this.read(route), route);
	}

	/** As `get`, but items that ask for the same record share one request. */
	async getShared<T extends IDataObject>(route: Route): Promise<T> {
		return recordIn<T>(await this.readShared(route), route);
	}

	/** The reply's body, whatever its shape. */
	async read(route: Route): Promise<unknown> {
		return (await this.send({ method: 'GET', route })).body;
	}

	async readShared(route: Route): Promise<unknown> {
		return await remember(this.session.bodies, route.path, async () => await this.read(route));
	}

	/** Gives the reply's record, or an empty one when the reply has none. */
	async write(method: Method, route: Route, payload?: Payload): Promise<IDataObject> {
		const { body } = await this.send({ method, route, payload });
		return isObject(body) ? body : {};
	}

	async page<T extends IDataObject>(
		route: ListRoute,
		query: Query,
		skip: number,
		take = route.pageSize,
	): Promise<T[]> {
		const { body } = await this.send({ method: 'GET', route, query: { ...query, skip, take } });
		if (Array.isArray(body)) return body.map((entry) => (isObject(entry) ? entry : { entry }) as T);
		if (route.mayBeObject && isObject(body)) return [body as T];
		throw shapeProblem(route, 'a list');
	}

	scan<T extends IDataObject>(
		route: ListRoute,
		query: Query = {},
		options: { limit?: number; from?: Bookmark; pagesAtOnce?: number } = {},
	): ListScan<T> {
		return new ListScan<T>({
			...options,
			pageSize: route.pageSize,
			read: async (skip, take) => await this.page<T>(route, query, skip, take),
			concurrency: () => Math.min(this.session.quota.concurrency, options.pagesAtOnce ?? Infinity),
			onSkipIgnored: () =>
				this.session.hints.add(
					`3PLGuys sent the same page of the ${route.subject} list again, so only the first page was read.`,
				),
		});
	}

	async list<T extends IDataObject>(
		route: ListRoute,
		query: Query = {},
		limit = Infinity,
	): Promise<T[]> {
		return await this.scan<T>(route, query, { limit }).readAll();
	}

	/** As `list`, but items that ask for the same list share its requests. */
	async listShared<T extends IDataObject>(
		route: ListRoute,
		query: Query = {},
		limit = Infinity,
	): Promise<T[]> {
		const key = JSON.stringify([route.path, query, limit]);
		const read = async (): Promise<IDataObject[]> => await this.list(route, query, limit);
		return (await remember(this.session.lists, key, read)) as T[];
	}
}
