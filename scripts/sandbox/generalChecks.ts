import { isDeepStrictEqual } from 'node:util';

import { settle } from '../../nodes/shared/base/problem';
import { isObject, objectsIn } from '../../nodes/shared/base/values';
import { parseBody } from '../../nodes/shared/http/reply';
import { cartonBody, productBody } from '../../nodes/shared/warehouse/api/guesses';
import { jsonPayload } from '../../nodes/shared/warehouse/api/payload';
import { historyRoute, recordRoute, routes } from '../../nodes/shared/warehouse/api/routes';
import { expectThat, NotCheckable, type Checks } from './trial';

export const generalChecks: Checks = {
	async 'reset-time'({ api }) {
		await settle(async () => await api.get(routes.organization));
		expectThat(
			Number.isFinite(api.session.quota.remaining),
			'The headers give no reset in the future',
		);
	},
	async 'server-clock'({ api }) {
		expectThat(api.session.startedAtServerTime, 'The replies have no Date header');
	},
	async 'bad-key-is-401'(trial) {
		await settle(async () => await trial.clientFor('3pl_not_a_key').get(routes.organization));
		expectThat(trial.lastReply?.status === 401, 'A made-up key did not get 401');
	},
	'refused-means-undone': 'it would use up the quota',
	async 'oauth-paths'(trial) {
		for (const [method, path] of [
			['GET', '/oauth/authorize'],
			['POST', '/oauth/token'],
		] as const) {
			await settle(
				async () => await trial.api.send({ method, route: { path, scopes: [], subject: path } }),
			);
			expectThat(trial.lastReply && trial.lastReply.status !== 404, `There is no ${path}`);
		}
	},
	'body-limit': 'it would take a 10 MB upload',
	async 'error-shape'(trial) {
		const organization = await trial.api.get(routes.organization);
		expectThat(organization.message === undefined, 'The organization has a "message"');
		await settle(async () => await trial.api.get(recordRoute(routes.shipments, '999999999')));
		const body = trial.lastReply && parseBody(trial.lastReply);
		const isAsAssumed = isObject(body) && typeof body.error === 'string' && !('message' in body);
		expectThat(isAsAssumed, 'The error for an unknown shipment has another shape');
	},
	'quota-per-key': 'it would take a second key',
	'refusals-count': 'it would use up the quota',
	'minute-limits': 'it would take over 60 shipments',
	'rate-limit-words': 'it would take an OAuth2 app, and use up its quota',

	async 'product-body'(trial) {
		const { api, tag } = trial;
		const { id } = await api.write(
			'POST',
			routes.products,
			jsonPayload(productBody(tag, 'n8n check', 'Safe to delete')),
		);
		expectThat(id, 'The reply has no id');
		trial.made.product = trial.deleteLater(routes.products, String(id));
		const { sku, name, description } = await api.get(recordRoute(routes.products, String(id)));
		expectThat(
			isDeepStrictEqual([sku, name, description], [tag, 'n8n check', 'Safe to delete']),
			'A field was not kept',
		);
	},
	async 'search-ignores-case'(trial) {
		trial.need('product');
		const found = await trial.api.list(routes.products, { search: trial.tag.toLowerCase() });
		expectThat(found.length > 0, 'A SKU was not found in lower case');
	},
	async 'skip-past-end'(trial) {
		trial.need('product');
		const page = await trial.api.page(routes.products, {}, 1_000_000, 1);
		expectThat(page.length === 0, 'A record came from beyond the end of the list');
	},
	async 'history-paging'(trial) {
		await trial.api.list(historyRoute(routes.products, trial.need('product')));
	},
	async 'carton-body'(trial) {
		const productId = trial.need('product');
		const body = cartonBody({
			name: trial.tag,
			productId,
			quantity: 3,
			length: 12,
			width: 10,
			height: 8,
			weight: 5,
		});
		const { id } = await trial.api.write('POST', routes.cartons, jsonPayload(body));
		expectThat(id, 'The reply has no id');
		trial.made.carton = trial.deleteLater(routes.cartons, String(id));
		const { contents, dimensions } = await trial.api.get(recordRoute(routes.cartons, String(id)));
		expectThat(
			objectsIn(contents)[0]?.quantity === 3 && objectsIn([dimensions])[0]?.length === 12,
			'A field was not kept',
		);
	},
	async 'carton-stock'({ api }) {
		const page = await api.page(
			routes.cartonStock,
			{ updatedSince: '2000-01-01T00:00:00.000Z' },
			0,
		);
		if (page.length === 0) throw new NotCheckable('the account has no carton stock');
		expectThat(
			page.every(({ warehouses }) => Array.isArray(warehouses)),
			'A record has no warehouses',
		);
	},
	async 'stable-order'({ api }) {
		const first = await api.page(routes.productStock, {}, 0, 3);
		if (first.length < 3) throw new NotCheckable('the account has fewer than three products');
		const second = await api.page(routes.productStock, {}, 1, 2);
		expectThat(
			first[1].id === second[0]?.id && first[2].id === second[1]?.id,
			'Overlapping pages disagree',
		);
	},
	'stock-moves-updated-at': 'only the warehouse can change a quantity',
	'forwarding-deducts': 'the sandbox forwards no shipment',
	'items-paging': 'it would take more than ten products',
	'invoice-entries': 'only 3PLGuys can make an invoice fall due',
	async 'recommendations-list'({ api }) {
		await api.page({ ...routes.recommendations, mayBeObject: false }, {}, 0);
	},
};
