import { StandIn, type Purpose, type ShopReply, type ShopRequest } from '../standIn';
import type { TestOrder } from '../testShop';
import { Refusal, type Fields, type Routes } from './call';
import { Key } from './login';
import { orderRoutes } from './orderRoutes';
import { productRoutes } from './productRoutes';
import { asTestOrder, WooShop } from './shop';
import { Store } from './store';
import { orderView } from './views';

const API = '/wp-json/wc/v3';
const ROUTES: Routes = { ...orderRoutes, ...productRoutes };
const SINCE_VERSION: Record<string, number> = { 'GET /refunds': 9.0, 'GET /variations': 10.3 };
const NOTICE = '<br />\n<b>Warning</b>:  Undefined array key [0] in <b>plugins/{x}.php</b><br />\n';

function page(status: number, title: string, headers = {}): ShopReply {
	const body = `<!DOCTYPE html>\n<html lang="en-US"><head><title>${title}</title></head></html>`;
	return { status, body, headers: { 'content-type': 'text/html; charset=UTF-8', ...headers } };
}

function parse(body: string): Fields {
	try {
		return JSON.parse(body || '{}');
	} catch {
		throw new Refusal(400, 'rest_invalid_json', 'Invalid JSON body passed.', true);
	}
}

/** WooCommerce's REST API, version 3. The shop's own settings are on `store` and `key`. */
export class WooCommerceStandIn extends StandIn {
	readonly store = new Store((order) => this.onOrderUpdated?.(asTestOrder(order)));
	readonly key = new Key();
	readonly shop = new WooShop(this.store, () => ({
		shopUrl: this.shopUrl,
		consumerKey: this.key.consumerKey,
		consumerSecret: this.key.consumerSecret,
		keysInQuery: false,
	}));

	/** Of WooCommerce. An older one has no store-wide lists of refunds and variations. */
	version = 10.9;
	/** Where WordPress is installed, such as `/shop`. */
	folder = '';
	/** The address that WordPress has for itself and puts in links, if not the one it is asked at. */
	homeUrl?: string;
	stripsAuthorization = false;
	/** With plain permalinks the API's path is not found, or leads to the home page. */
	plainPermalinks?: 'notFound' | 'homePage';
	/** A plugin prints a PHP notice before every reply. Unbuffered, it costs the status and headers. */
	printsNotice: boolean | 'unbuffered' = false;
	/** What a cache prints after every reply. */
	printsAfter = '';

	get shopUrl(): string {
		return this.url + this.folder;
	}

	get forReleasedWorkflow() {
		const { consumerKey, consumerSecret } = this.key;
		const data = { url: this.shopUrl, consumerKey, consumerSecret };
		return { credential: { type: 'wooCommerceApi', data }, settings: { shopUrl: this.shopUrl } };
	}

	private get site() {
		return { store: this.store, api: (this.homeUrl ?? this.shopUrl) + API };
	}

	webhookBody(order: TestOrder): object {
		return JSON.parse(JSON.stringify(orderView(this.site, this.shop.stored(order))));
	}

	/** Reading products is `readStock` also when it is to learn which lines are virtual. */
	protected purposeOf({ method, path, body }: ShopRequest): Purpose {
		const isStock = /\/(products|variations)\b/.test(path);
		if (method === 'GET' && isStock) return 'readStock';
		if (method === 'GET') return /\/(orders|refunds)\b/.test(path) ? 'readOrders' : 'other';
		if (isStock) return 'pushStock';
		if (path.endsWith('/notes')) return 'note';
		if (/[{,]\s*"status"\s*:/.test(body)) return 'fulfil';
		return body.includes('"meta_data"') ? 'record' : 'other';
	}

	protected answer(request: ShopRequest): ShopReply {
		const { path, query } = request;
		if (!path.startsWith(`${this.folder}/wp-json/`) || this.plainPermalinks === 'notFound') {
			return page(404, 'Not Found');
		}
		if (this.plainPermalinks && path.endsWith('/')) return page(200, 'Home');
		if (this.plainPermalinks) return page(301, '', { location: `${this.url}${path}/?${query}` });

		const reply = this.answerApi(request);
		const body = (this.printsNotice ? NOTICE : '') + JSON.stringify(reply.body) + this.printsAfter;
		return { ...(this.printsNotice === 'unbuffered' ? page(200, '') : reply), body };
	}

	private answerApi(request: ShopRequest): ShopReply {
		const path = request.path.replace(this.folder + API, '').replace(/\/$/, '');
		// WordPress takes POST, PUT and PATCH alike for a change.
		const method = request.method.replace(/POST|PATCH/, 'PUT');
		const route = `${method} ${path.replace(/\d+/g, ':id')}`;
		try {
			if (!ROUTES[route] || this.version < SINCE_VERSION[route]) {
				const message = 'No route was found matching the URL and request method.';
				throw new Refusal(404, 'rest_no_route', message, !ROUTES[route]);
			}
			this.key.check(request, this.stripsAuthorization ? '' : request.headers.authorization);
			const ids = (path.match(/\d+/g) ?? []).map(Number);
			const { query, body } = request;
			return ROUTES[route]({ ...this.site, path, ids, query, body: parse(body) });
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			if (error.isMistake) this.mistakes.push(`${request.method} ${path}: ${error.message}`);
			return { status: error.status, body: error.body };
		}
	}
}
