import type { ICredentialTestRequest, INodeProperties } from 'n8n-workflow';

import { USER_AGENT } from '../nodes/shared/http/userAgent';
import { HOSTS, SAFE_BASE_URL } from '../nodes/shared/warehouse/api/environment';
import { routes } from '../nodes/shared/warehouse/api/routes';

export const environmentFields: INodeProperties[] = [
	{
		displayName: 'Environment',
		name: 'environment',
		type: 'options',
		options: [
			{ name: 'Production', value: 'production', description: 'Orders ship real goods' },
			{ name: 'Sandbox', value: 'sandbox', description: 'For trying out. Has its own keys.' },
			{ name: 'Custom', value: 'custom', description: 'A proxy or a simulator' },
		],
		default: 'production',
	},
	{
		displayName: 'Base URL',
		name: 'baseUrl',
		type: 'string',
		required: true,
		default: '',
		placeholder: 'e.g. https://3plguys-proxy.example.com',
		hint: 'Must begin with https://. Only localhost, 127.0.0.1 and [::1] may use http://.',
		displayOptions: { show: { environment: ['custom'] } },
	},
];

/**
 * `baseUrlOf` as an n8n expression, for the addresses that n8n calls by itself. An unsafe custom
 * URL gives no address at all, so that no secret is sent to it.
 */
export function urlExpression(credential: '$self' | '$credentials', path: string): string {
	const typed = `String(${credential}.baseUrl).trim()`;
	const custom = `${String(SAFE_BASE_URL)}.test(${typed}) ? ${typed}.replace(/[/]+$/, "") + "${path}" : ""`;
	const hosted = `${credential}.environment === "sandbox" ? "${HOSTS.sandbox}${path}" : "${HOSTS.production}${path}"`;
	return `={{ ${credential}.environment === "custom" ? (${custom}) : (${hosted}) }}`;
}

const FAILING_STATUSES = Array.from({ length: 300 }, (_, index) => 300 + index).filter(
	// No route is open to every scope, and only a valid key is told that it lacks one.
	(status) => status !== 403,
);

const NOT_THE_API =
	'Something other than the 3PLGuys API answered. Check the Base URL, and any proxy or firewall between n8n and 3PLGuys.';

/** Fails the test when the reply's body has this value at this path. */
function failsOn(key: string, value: string, message: string): object {
	return { type: 'responseSuccessBody', properties: { key, value, message } };
}

export const connectionTest: ICredentialTestRequest = {
	request: {
		url: urlExpression('$credentials', routes.organization.path),
		headers: { 'User-Agent': USER_AGENT },
		timeout: 30_000,
		disableFollowRedirect: true,
		ignoreHttpStatusErrors: { ignore: true, except: FAILING_STATUSES },
	},
	rules: [
		{
			type: 'responseCode',
			properties: {
				value: 401,
				message:
					'3PLGuys did not accept the credential. It may be revoked or expired, or belong to the other Environment.',
			},
		},
		{
			type: 'responseCode',
			properties: { value: 429, message: 'The request quota is used up. Test again later.' },
		},
		// A reply that was not parsed as JSON is text, and "0" is its first character.
		failsOn('0', '<', 'A web page answered in place of the 3PLGuys API. Check the Base URL.'),
		// A rule sees only the body, so a proxy's 403 is known by its shape: text, an empty body
		// included, or a "message", which neither the organization nor an error of the API has.
		failsOn('constructor.name', 'String', NOT_THE_API),
		failsOn('message.constructor.name', 'String', NOT_THE_API),
		// n8n applies both kinds of rule, though its type allows only one kind in a list.
	] as ICredentialTestRequest['rules'],
};
