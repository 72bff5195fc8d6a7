import type { Icon, ICredentialTestRequest, ICredentialType, INodeProperties } from 'n8n-workflow';

import { SCOPES } from '../nodes/shared/warehouse/api/routes';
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
		{
			// Restated for its hint: n8n lists inherited fields first, which puts Environment out of sight.
			displayName: 'Client ID',
			name: 'clientId',
			type: 'string',
			required: true,
			default: '',
			hint: 'From Account Settings → OAuth Apps. Choose the Environment and Scopes below before you connect.',
		},
		...environmentFields,
		{
			displayName: 'Scopes',
			// Not "scopes": the editor overwrites a field of that name with the user's n8n permissions.
			name: 'apiScopes',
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
			default: '={{ $self.apiScopes.join(" ") }}',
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
