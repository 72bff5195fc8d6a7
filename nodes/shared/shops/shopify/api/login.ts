// The client credentials grant, and the token that n8n keeps for it in the credential.

import type { ICredentialDataDecryptedObject, IDataObject, IHttpRequestHelper } from 'n8n-workflow';
import { jsonParse } from 'n8n-workflow';

import { Problem, settle } from '../../../base/problem';
import { fingerprint } from '../../../base/values';
import { USER_AGENT } from '../../../http/userAgent';
import { shopUrlOf } from './address';
import { loginProblem } from './failures';

type Credential = ICredentialDataDecryptedObject;

const TIMEOUT_MS = 30_000;

function keyIn(credential: Credential, field: string): string {
	return String(credential[field] ?? '').replace(/[\s\u200b]/g, '');
}

export function hasFixedToken(credential: Credential): boolean {
	return keyIn(credential, 'accessToken') !== '';
}

/** A stored token outlives an edit of the credential, so it is stored with what it was given for. */
function sessionPrefix(credential: Credential): string {
	const keys = ['clientId', 'clientSecret'].map((field) => keyIn(credential, field));
	return `v1:${fingerprint([shopUrlOf(credential), ...keys])}:`;
}

/** Nothing after an edit. Shopify then answers 401, on which n8n logs in again. */
export function tokenOf(credential: Credential): string | undefined {
	if (hasFixedToken(credential)) return keyIn(credential, 'accessToken');
	const session = String(credential.sessionToken ?? '');
	const prefix = sessionPrefix(credential);
	return session.startsWith(prefix) ? session.slice(prefix.length) : undefined;
}

export function secretsOf(credential: Credential): string[] {
	return [keyIn(credential, 'clientSecret'), tokenOf(credential) ?? ''].filter(Boolean);
}

function grantOf(credential: Credential): string {
	const [id, secret] = ['clientId', 'clientSecret'].map((field) => keyIn(credential, field));
	if (!id || !secret) {
		throw new Problem(
			`The credential has no ${id ? 'Client Secret' : 'Client ID'}`,
			"Copy both from the app's Settings in Shopify's Dev Dashboard.",
			{ kind: 'badCredential' },
		);
	}
	const grant = { grant_type: 'client_credentials', client_id: id, client_secret: secret };
	return new URLSearchParams(grant).toString();
}

/** Gives the fields for n8n to store in the credential. */
export async function logIn(
	{ helpers }: IHttpRequestHelper,
	credential: Credential,
): Promise<IDataObject> {
	if (hasFixedToken(credential)) return {};
	const url = `${shopUrlOf(credential)}/admin/oauth/access_token`;
	const body = grantOf(credential);
	const sent = await settle(
		async () =>
			await helpers.httpRequest({
				method: 'POST',
				url,
				headers: {
					Accept: 'application/json',
					'Content-Type': 'application/x-www-form-urlencoded',
					'User-Agent': USER_AGENT,
				},
				body,
				timeout: TIMEOUT_MS,
				encoding: 'text',
				disableFollowRedirect: true,
				returnFullResponse: true,
				ignoreHttpStatusErrors: true,
			}),
	);
	// n8n's own error holds the request, and with it the secret.
	if (sent.status === 'failed') throw loginProblem(undefined, '');
	const text = String(sent.value.body ?? '');
	const token = jsonParse<IDataObject | null>(text, { fallbackValue: {} })?.access_token;
	if (sent.value.statusCode !== 200 || typeof token !== 'string') {
		throw loginProblem(sent.value.statusCode, text);
	}
	return { sessionToken: sessionPrefix(credential) + token };
}
