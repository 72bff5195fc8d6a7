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
import { USER_AGENT } from '../nodes/shared/http/userAgent';
import { checkLogin } from '../nodes/shared/shops/wooCommerce/checkLogin';
import { loginOf, signed } from '../nodes/shared/shops/wooCommerce/login';

const TEST_PATH = '/orders?per_page=1&_fields=id';

const helpersOf = new WeakMap<ICredentialDataDecryptedObject, IHttpRequestHelper>();

/** n8n's own test is one request, and it takes two to try both reading and writing. */
async function testInFull(credential: ICredentialDataDecryptedObject): Promise<void> {
	const helpers = helpersOf.get(credential);
	if (!helpers) return;
	await rewording(
		async () => await checkLogin(helpers, loginOf(credential)),
		// A test shows only the message.
		({ message, advice }) => new Problem(`${message.replace(/\.$/, '')}. ${advice}`, ''),
	);
}

export class ThreePlGuysWooCommerceApi implements ICredentialType {
	name = 'threePlGuysWooCommerceApi';

	displayName = '3PLGuys WooCommerce API';

	icon: Icon = {
		light: 'file:../nodes/shared/icons/warehouse.svg',
		dark: 'file:../nodes/shared/icons/warehouse.dark.svg',
	};

	documentationUrl = 'https://woocommerce.com/document/woocommerce-rest-api/';

	properties: INodeProperties[] = [
		{
			displayName: 'Shop URL',
			name: 'shopUrl',
			type: 'string',
			required: true,
			default: '',
			placeholder: 'e.g. https://shop.example.com',
			hint: "The address of the shop's home page",
		},
		{
			displayName: 'Consumer Key',
			name: 'consumerKey',
			type: 'string',
			required: true,
			default: '',
			hint: 'Begins with ck_. Make one with Read/Write permissions under WooCommerce → Settings → Advanced → REST API.',
		},
		{
			displayName: 'Consumer Secret',
			name: 'consumerSecret',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
			hint: 'Begins with cs_',
		},
		{
			displayName: 'Send Keys in the Address',
			name: 'keysInQuery',
			type: 'boolean',
			default: false,
			description:
				"Whether to send the keys in each request's address, for a host that removes the Authorization header. They may then show in the host's logs.",
		},
		// n8n calls `preAuthentication` before each request while such a field is empty. It stays so.
		{
			displayName: 'Unused',
			name: 'unused',
			type: 'hidden',
			typeOptions: { expirable: true },
			default: '',
		},
	];

	/** Sends nothing. Only here does n8n hand a credential the means to make requests. */
	async preAuthentication(
		this: IHttpRequestHelper,
		credential: ICredentialDataDecryptedObject,
	): Promise<IDataObject> {
		helpersOf.set(credential, this);
		return {};
	}

	authenticate = async (
		credential: ICredentialDataDecryptedObject,
		request: IHttpRequestOptions,
	): Promise<IHttpRequestOptions> => {
		if (request.url === TEST_PATH) await testInFull(credential);
		return signed(loginOf(credential), request);
	};

	test: ICredentialTestRequest = {
		request: { url: TEST_PATH, headers: { 'User-Agent': USER_AGENT }, timeout: 30_000 },
	};
}
