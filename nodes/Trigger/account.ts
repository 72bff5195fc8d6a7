import type { IPollFunctions } from 'n8n-workflow';

import { unless } from '../shared/base/problem';
import { fingerprint } from '../shared/base/values';
import type { ApiClient } from '../shared/warehouse/api/client';
import { baseUrlOf } from '../shared/warehouse/api/environment';
import { bearerOf, credentialTypeOf } from '../shared/warehouse/api/n8nTransport';
import { routes } from '../shared/warehouse/api/routes';

/** Whose events a cursor is about. Holds fingerprints, never a secret. */
export interface Account {
	host: string;
	/** The API key, or the OAuth2 credential and its app. */
	login: string;
	/** Changes with each OAuth2 refresh, and also when another organization is connected. */
	token: string;
	/** `null` when the credential lacks the scope to read it. */
	organization: string | null;
}

export async function readLogin(context: IPollFunctions): Promise<Omit<Account, 'organization'>> {
	const type = credentialTypeOf(context);
	const credential = await context.getCredentials(type);
	const token = fingerprint(bearerOf(credential));
	const app = [context.getNode().credentials?.[type]?.id, credential.clientId];
	return {
		host: fingerprint(baseUrlOf(credential)),
		login: credential.oauthTokenData ? fingerprint(app) : token,
		token,
	};
}

/** Asks for the organization only when the key or token is not the one that was last used. */
export async function identifyAccount(
	context: IPollFunctions,
	api: ApiClient,
	before?: Account,
): Promise<Account> {
	const login = await readLogin(context);
	if (before?.host === login.host && before.token === login.token) return before;
	const organization = await unless(['missingScope', 'notFound'], api.get(routes.organization));
	return { ...login, organization: organization ? String(organization.id) : null };
}

export function compareAccounts(before: Account, now: Account): 'same' | 'other' | 'unsure' {
	if (before.host !== now.host) return 'other';
	if (before.token === now.token) return 'same';
	if (before.organization !== null && now.organization !== null) {
		return before.organization === now.organization ? 'same' : 'other';
	}
	return before.login === now.login ? 'unsure' : 'other';
}
