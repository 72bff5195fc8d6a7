import { StandIn, type Purpose, type ShopReply, type ShopRequest } from '../standIn';
import type { TestOrder } from '../testShop';
import { SCOPES, type Grants } from './access';
import { graphqlApi } from './api';
import { Bucket, type CostRule } from './cost';
import { Login } from './login';
import { gid, LOCATIONS, time } from './model';
import { adminSchema, API_VERSION } from './schema';
import type { Reading } from './search';
import { ShopifyShop } from './stories';
import { Store } from './store';

export { LOCATIONS, SCOPES };

const PURPOSES: Array<[RegExp, Purpose]> = [
	[/\bfulfillmentCreate\(/, 'fulfil'],
	[/\binventorySetQuantities\(/, 'pushStock'],
	[/\bmetafieldsSet\(/, 'record'],
	[/\b(tagsAdd|tagsRemove|fulfillmentOrderReportProgress|fulfillmentOrderOpen)\(/, 'note'],
	[/\b(orders?|nodes?|fulfillment(Orders?)?)\(/, 'readOrders'],
	[/\binventoryLevels\(/, 'readStock'],
];

/** Shopify's Admin API. Requests run against the real schema, with its scopes and costs. */
export class ShopifyStandIn extends StandIn {
	readonly store = new Store();
	readonly login = new Login();
	readonly bucket = new Bucket();
	readonly shop = new ShopifyShop(this.store, () => ({
		shopUrl: this.url,
		clientId: this.login.clientId,
		clientSecret: this.login.clientSecret,
	}));
	/** The codes of the requests that were too dear or came too fast. */
	readonly refusals: string[] = [];

	scopes = SCOPES;
	customerData: Grants['customerData'] = 'granted';
	costRule: CostRule = 'fitted';
	unfulfilledReading: Reading = 'narrow';
	searchLagMs = 0;
	/** A retired version is answered by a later one. Only a header says so. */
	servedVersion = API_VERSION;

	/** Gives the error of a field that fails for one order, as when a part of Shopify is down. */
	fieldFault?: (orderId: string, field: string) => string | undefined;

	private api!: (body: string) => object;

	get forReleasedWorkflow() {
		const body = { client_id: this.login.clientId, client_secret: this.login.clientSecret };
		return {
			credential: { type: 'httpCustomAuth', data: { json: JSON.stringify({ body }) } },
			settings: { shopUrl: this.url, locationId: String(LOCATIONS.warehouse) },
		};
	}

	async start(): Promise<this> {
		this.api = graphqlApi(await adminSchema(), this);
		this.store.onOrderUpdated = (order) => this.onOrderUpdated?.(this.shop.handleOf(order));
		return await super.start();
	}

	webhookBody(order: TestOrder): object {
		const { id, name, updatedAt, cancelledAt } = this.shop.orderOf(order);
		return {
			...{ id, admin_graphql_api_id: gid('Order', id), name },
			...{ updated_at: time(updatedAt), cancelled_at: time(cancelledAt) },
		};
	}

	protected purposeOf({ body }: ShopRequest): Purpose {
		const text = body.replace(/\\[nt]/g, ' ');
		return PURPOSES.find(([pattern]) => pattern.test(text))?.[1] ?? 'other';
	}

	protected answer(request: ShopRequest): ShopReply {
		const { method, path, headers, body } = request;
		if (`${method} ${path}` === 'POST /admin/oauth/access_token') {
			return this.login.grant(request, this.scopes);
		}
		const route = `${method} ${path} ${headers['content-type']?.split(';')[0]}`;
		if (route !== `POST /admin/api/${API_VERSION}/graphql.json application/json`) {
			this.mistakes.push(route);
			return { status: 404, body: { errors: 'Not Found' } };
		}
		if (!this.login.accepts(headers['x-shopify-access-token'])) {
			const errors = '[API] Invalid API key or access token (unrecognized login or wrong password)';
			return { status: 401, body: { errors } };
		}
		const reply = { status: 200, headers: { 'x-shopify-api-version': this.servedVersion } };
		try {
			return { ...reply, body: this.api(body) };
		} catch (error) {
			const { message } = error as Error;
			this.mistakes.push(message);
			return { ...reply, body: { errors: [{ message }] } };
		}
	}
}
