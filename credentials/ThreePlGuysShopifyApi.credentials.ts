import type {
	Icon,
	ICredentialDataDecryptedObject,
	ICredentialTestRequest,
	ICredentialType,
	IDataObject,
	IHttpRequestHelper,
	IHttpRequestOptions,
	INodeProperties,
} from 'n8n-workflow';

import { Problem, rewording } from '../nodes/shared/base/problem';
import { shopUrlOf } from '../nodes/shared/shops/shopify/api/address';
import { connectionTest } from '../nodes/shared/shops/shopify/api/connectionTest';
import { logIn, tokenOf } from '../nodes/shared/shops/shopify/api/login';

const TOKEN_HEADER = 'X-Shopify-Access-Token';

/** The credential's test shows only a message. */
function withAdvice(problem: Problem): Problem {
	if (problem.kind !== 'badCredential') return problem;
	const advice = 'Then open the Shopify credential in n8n, and test it.';
	return new Problem(`${problem.message}. ${problem.advice}`, advice, problem.facts);
}

export class ThreePlGuysShopifyApi implements ICredentialType {
	name = 'threePlGuysShopifyApi';

	displayName = '3PLGuys Shopify API';

	icon: Icon = {
		light: 'file:../nodes/shared/icons/warehouse.svg',
		dark: 'file:../nodes/shared/icons/warehouse.dark.svg',
	};

	documentationUrl = 'https://shopify.dev/docs/apps/build/dev-dashboard/get-api-access-tokens';

	properties: INodeProperties[] = [
		{
			displayName: 'Shop Address',
			name: 'shopUrl',
			type: 'string',
			required: true,
			default: '',
			placeholder: 'e.g. my-shop.myshopify.com',
			hint: "Or paste the address of the shop's admin. The shop's own domain does not work.",
		},
		{
			displayName: 'Client ID',
			name: 'clientId',
			type: 'string',
			default: '',
			hint: "From Settings of your app in Shopify's Dev Dashboard. The app needs the scopes write_orders, write_merchant_managed_fulfillment_orders, read_locations and write_inventory.",
		},
		{
			displayName: 'Client Secret',
			name: 'clientSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
		},
		{
			displayName: 'Access Token',
			name: 'accessToken',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			hint: 'Only for an older app that has one, beginning with shpat_. It is used in place of the two fields above.',
		},
		{
			displayName: 'Session Token',
			name: 'sessionToken',
			type: 'hidden',
			typeOptions: { expirable: true, password: true },
			default: '',
		},
	];

	async preAuthentication(
		this: IHttpRequestHelper,
		credential: ICredentialDataDecryptedObject,
	): Promise<IDataObject> {
		return await rewording(async () => await logIn(this, credential), withAdvice);
	}

	authenticate = async (
		credential: ICredentialDataDecryptedObject,
		request: IHttpRequestOptions,
	): Promise<IHttpRequestOptions> => {
		const shopUrl = await rewording(() => shopUrlOf(credential), withAdvice);
		const token = tokenOf(credential);
		// The test's request has only a path: an expression could not explain a wrong address.
		if (!request.baseURL && request.url.startsWith('/')) request.baseURL = shopUrl;
		request.headers = { ...request.headers, ...(token && { [TOKEN_HEADER]: token }) };
		// n8n keeps only an Authorization header from following a redirect, and this is none.
		request.disableFollowRedirect = true;
		return request;
	};

	test: ICredentialTestRequest = connectionTest;
}
