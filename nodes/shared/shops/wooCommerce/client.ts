import { randomBytes } from 'node:crypto';

import { Problem, settle } from '../../base/problem';
import { Caller } from '../../http/caller';
import { transportTo, type N8nContext } from '../../http/n8nHelper';
import { NOT_JSON } from '../../http/reply';
import type { HttpReply, Limits, NoReply, Query } from '../../http/types';
import * as errors from './errors';
import { findJson } from './findJson';
import { API_PATH, CREDENTIAL_TYPE, secretsOf, type Login } from './login';

/** Routes that only newer shops have. */
export type NewerRoute = 'refunds' | 'variations';

/** No other header is passed on: `Link` repeats the keys when they are in the query. */
export interface Answer {
	body: unknown;
	/** How many records the whole list has, if the shop said. */
	total?: number;
}

export interface WriteOptions {
	/** Twice has the effect of once. */
	repeatable: boolean;
	/** It rests on a look just before, so it must not wait out a rate limit. */
	isUrgent?: boolean;
}

function pathOf(route: string, query: Query): string {
	// A page cache must never answer for the shop.
	const pairs = Object.entries({ ...query, _: randomBytes(6).toString('hex') })
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${name}=${encodeURIComponent(String(value).toWellFormed())}`);
	return `/${route}?${pairs.join('&').replaceAll('%2C', ',')}`;
}

/** WooCommerce's REST API, version 3. */
export class Client {
	private readonly caller: Caller;
	private readonly urgentCaller: Caller;
	private readonly missingRoutes = new Set<NewerRoute>();

	constructor(
		context: N8nContext,
		readonly login: Login,
		readonly limits: Limits,
		stop?: AbortSignal,
	) {
		const transport = transportTo(context, {
			credentialType: CREDENTIAL_TYPE,
			baseUrl: login.shopUrl + API_PATH,
			secrets: secretsOf(login),
			renewsLogin: false,
		});
		this.caller = new Caller(transport, limits, stop);
		this.urgentCaller = new Caller(transport, { ...limits, maxWaitMs: 0 }, stop);
	}

	async get(route: string, query: Query = {}): Promise<Answer> {
		const reply = await this.caller.send({ method: 'GET', path: pathOf(route, query) }, true);
		const answer = await this.read(reply, false);
		if (!(answer instanceof Problem)) return answer;
		const isNoRoute =
			answer instanceof errors.ShopRefusal && answer.refusal.code === 'rest_no_route';
		throw isNoRoute && ['orders', 'products'].includes(route)
			? errors.noWooCommerce(this.login)
			: answer;
	}

	async post(route: string, body: object, options: WriteOptions): Promise<unknown> {
		const payload = { contentType: 'application/json', bytes: Buffer.from(JSON.stringify(body)) };
		const caller = options.isUrgent ? this.urgentCaller : this.caller;
		const request = { method: 'POST' as const, path: `/${route}`, payload };
		const answer = await this.read(await caller.send(request, options.repeatable), true);
		if (answer instanceof Problem) throw answer;
		return answer.body;
	}

	/** Gives nothing if the shop is too old to have the route, which is found out once. */
	async ifItHas<T>(route: NewerRoute, work: () => Promise<T>): Promise<T | undefined> {
		if (this.missingRoutes.has(route)) return undefined;
		const result = await settle(work);
		if (result.status === 'done') return result.value;
		if (result.problem.kind !== 'notFound') throw result.problem;
		this.missingRoutes.add(route);
		return undefined;
	}

	async pause(ms: number): Promise<void> {
		await this.caller.pause(ms);
	}

	private async read(reply: HttpReply | NoReply, isWrite: boolean): Promise<Answer | Problem> {
		const { login } = this;
		if (reply.status === undefined) return errors.unreachable(reply, login);
		const body = findJson(reply);
		const refusal = errors.refusalIn(body, login);
		// A notice that is printed before the headers leaves the status at 200.
		if (reply.status >= 300 || refusal?.status) {
			const isKeyUnseen = refusal?.status === 401 && errors.isAnonymous(refusal);
			if (isKeyUnseen && (await this.isHeaderStripped())) return errors.headerStripped();
			return errors.failed(reply, refusal, { login, isWrite });
		}
		if (body === NOT_JSON) {
			const isPage = /^\s*<(!doctype|html)\b/i.test(reply.text);
			return isPage && !isWrite ? errors.notTheApi(login) : errors.garbled();
		}
		const total = reply.headers['x-wp-total'] ?? '';
		return { body, total: /^\d+$/.test(total) ? Number(total) : undefined };
	}

	/** The shop faults a made-up secret only if it knows the key. The real one stays out of its logs. */
	private async isHeaderStripped(): Promise<boolean> {
		if (this.login.keysInQuery) return false;
		const query = { per_page: 1, consumer_key: this.login.key, consumer_secret: 'none' };
		const reply = await this.caller.send({ method: 'GET', path: pathOf('orders', query) }, true);
		const refusal = reply.status && errors.refusalIn(findJson(reply), this.login);
		return Boolean(refusal && refusal.code === 'woocommerce_rest_authentication_error');
	}
}
