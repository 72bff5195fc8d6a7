import type { ICredentialDataDecryptedObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';

export const HOSTS = {
	production: 'https://api.3plguys.com',
	sandbox: 'https://sandbox.3plguys.com',
};

/** Secrets travel only over https, or over http to this machine. No login, query or fragment. */
export const SAFE_BASE_URL =
	/^(https:[/][/]([a-z0-9_.-]+|\[[0-9a-f:]+\])|http:[/][/](localhost|127([.](25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])){3}|\[::1\]))(:[0-9]+)?([/][a-z0-9_.~/-]*)?$/i;

export function baseUrlOf(credential: ICredentialDataDecryptedObject): string {
	if (credential.environment === 'sandbox') return HOSTS.sandbox;
	if (credential.environment !== 'custom') return HOSTS.production;
	const url = String(credential.baseUrl ?? '').trim();
	if (!SAFE_BASE_URL.test(url)) {
		throw new Problem(
			"The credential's Base URL cannot be used",
			'Enter an address that begins with https://, with no login or query in it. http:// works only for localhost, 127.0.0.1 and [::1].',
		);
	}
	return url.replace(/\/+$/, '');
}

/** Keys are often copied together with the header they were shown in. */
export function apiKeyOf(credential: ICredentialDataDecryptedObject): string {
	return String(credential.apiKey ?? '')
		.replace(/^\s*bearer\s+/i, '')
		.replace(/[\s\u200b]/g, '');
}
