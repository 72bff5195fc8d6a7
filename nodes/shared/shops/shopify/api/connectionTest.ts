// The credential's test. It reads only, so a missing right to write is found by the first Sync.

import type { ICredentialTestRequest } from 'n8n-workflow';

import type { Problem } from '../../../base/problem';
import { USER_AGENT } from '../../../http/userAgent';
import { GRAPHQL_PATH } from './address';
import { customerDataHidden, missingScopes, statusProblem, tokenRefused } from './failures';

const QUERY = `{
	orders(first: 1) { nodes { shippingAddress { name address1 zip phone } } }
	fulfillmentOrders(first: 1) { nodes { id } }
	locations(first: 1) { nodes { name } }
}`;

const told = ({ message, advice }: Problem): string => `${message}. ${advice}`;

function failsOnStatus(value: number, problem = statusProblem(value)): object {
	return { type: 'responseCode', properties: { value, message: told(problem) } };
}

/** Fails the test when the reply's body has this value at this path. */
function failsOn(key: string, value: unknown, message: string): object {
	return { type: 'responseSuccessBody', properties: { key, value, message } };
}

const lacks = (field: string, scope: string): object =>
	failsOn('errors.0.path.0', field, told(missingScopes([scope])));

export const connectionTest: ICredentialTestRequest = {
	request: {
		method: 'POST',
		url: GRAPHQL_PATH,
		headers: { 'User-Agent': USER_AGENT },
		body: { query: QUERY },
		timeout: 30_000,
		disableFollowRedirect: true,
	},
	rules: [
		failsOnStatus(401, tokenRefused(true)),
		...[301, 302, 303, 307, 308, 402, 403, 404, 423].map((status) => failsOnStatus(status)),
		failsOn('errors.0.extensions.code', 'THROTTLED', 'Shopify is busy. Test again in a minute.'),
		failsOn('errors.0.path.3', 'shippingAddress', told(customerDataHidden())),
		// The two causes differ only in Shopify's wording, which a rule cannot search.
		failsOn(
			'errors.0.path.0',
			'orders',
			`${told(missingScopes(['write_orders']))} If it has that scope, switch on protected customer data for it.`,
		),
		lacks('fulfillmentOrders', 'write_merchant_managed_fulfillment_orders'),
		lacks('locations', 'read_locations'),
		failsOn(
			'errors.constructor.name',
			'Array',
			"Shopify took the login, but did not let the app read orders. Check the app's scopes.",
		),
		failsOn('data.orders', undefined, told(statusProblem(200))),
		// n8n applies both kinds of rule, though its type allows only one kind in a list.
	] as ICredentialTestRequest['rules'],
};
