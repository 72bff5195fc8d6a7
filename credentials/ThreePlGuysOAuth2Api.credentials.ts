import type { Icon, ICredentialTestRequest, ICredentialType, INodeProperties } from 'n8n-workflow';

import { SCOPES } from '../nodes/shared/api/routes';
import { connectionTest, environmentFields, urlExpression } from './environment';

export class ThreePlGuysOAuth2Api implements ICredentialType {
	name = 'threePlGuysOAuth2Api';

	extends = ['oAuth2Api'];

	displayName = '3PLGuys OAuth2 API';

	icon: Icon = {
		light: 'file:../nodes/shared/icons/warehouse.svg',
		dark: 'file:../nodes/shared/icons/warehouse.dark.svg',
	};

	documentationUrl = 'https://developer.3plguys.com';

	properties: INodeProperties[] = [
		...environmentFields,
		{
			displayName: 'Scopes',
			name: 'scopes',
			type: 'multiOptions',
			options: SCOPES.map((scope) => ({ name: scope, value: scope })),
			default: [...SCOPES],
			hint: 'Tick only scopes that your OAuth app has. Reconnect after a change.',
		},
		{
			displayName: 'Grant Type',
			name: 'grantType',
			type: 'hidden',
			default: 'pkce',
		},
		{
			displayName: 'Authorization URL',
			name: 'authUrl',
			type: 'hidden',
			default: urlExpression('$self', '/oauth/authorize'),
		},
		{
			displayName: 'Access Token URL',
			name: 'accessTokenUrl',
			type: 'hidden',
			default: urlExpression('$self', '/oauth/token'),
		},
		{
			displayName: 'Scope',
			name: 'scope',
			type: 'hidden',
			default: '={{ $self.scopes.join(" ") }}',
		},
		{
			displayName: 'Auth URI Query Parameters',
			name: 'authQueryParameters',
			type: 'hidden',
			default: '',
		},
		{
			displayName: 'Authentication',
			name: 'authentication',
			type: 'hidden',
			default: 'body',
		},
	];

	test: ICredentialTestRequest = connectionTest;
}
