import type {
	Icon,
	ICredentialDataDecryptedObject,
	ICredentialTestRequest,
	ICredentialType,
	IHttpRequestOptions,
	INodeProperties,
} from 'n8n-workflow';

import { apiKeyOf, baseUrlOf } from '../nodes/shared/warehouse/api/environment';
import { connectionTest, environmentFields } from './environment';

export class ThreePlGuysApi implements ICredentialType {
	name = 'threePlGuysApi';

	displayName = '3PLGuys API';

	icon: Icon = {
		light: 'file:../nodes/shared/icons/warehouse.svg',
		dark: 'file:../nodes/shared/icons/warehouse.dark.svg',
	};

	documentationUrl = 'https://developer.3plguys.com';

	properties: INodeProperties[] = [
		{
			displayName: 'API Key',
			name: 'apiKey',
			type: 'string',
			typeOptions: { password: true },
			required: true,
			default: '',
			hint: 'Begins with 3pl_. Make one in 3PLGuys under Account Settings → API Keys.',
		},
		...environmentFields,
	];

	authenticate = async (
		credential: ICredentialDataDecryptedObject,
		request: IHttpRequestOptions,
	): Promise<IHttpRequestOptions> => {
		// Throws for an unsafe Base URL, which is how the credential test comes to explain one.
		baseUrlOf(credential);
		request.headers = { ...request.headers, Authorization: `Bearer ${apiKeyOf(credential)}` };
		return request;
	};

	test: ICredentialTestRequest = connectionTest;
}
