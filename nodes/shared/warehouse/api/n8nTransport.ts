import type { ICredentialDataDecryptedObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { fingerprint, isObject } from '../../base/values';
import { transportTo, type N8nContext } from '../../http/n8nHelper';
import type { Transport } from '../../http/types';
import { apiKeyOf, baseUrlOf } from './environment';
import { isRateLimitWording } from './guesses';

export function credentialTypeOf(context: N8nContext): string {
	return context.getNode().parameters.authentication === 'oAuth2'
		? 'threePlGuysOAuth2Api'
		: 'threePlGuysApi';
}

/** The key or token that requests carry. */
export function bearerOf(credential: ICredentialDataDecryptedObject): string {
	const tokens: unknown = credential.oauthTokenData;
	return isObject(tokens) ? String(tokens.access_token ?? '') : apiKeyOf(credential);
}

export async function n8nTransport(context: N8nContext): Promise<Transport> {
	const type = credentialTypeOf(context);
	const credential = await context.getCredentials(type);
	const baseUrl = baseUrlOf(credential);
	const bearer = bearerOf(credential);
	// Until it is connected, n8n gives the credential an empty set of tokens.
	if (type === 'threePlGuysOAuth2Api' && !bearer) {
		throw new Problem(
			'The 3PLGuys credential is not connected yet',
			'Open the credential and connect your account.',
		);
	}

	const transport = transportTo(context, {
		credentialType: type,
		baseUrl,
		secrets: [bearer],
		renewsLogin: true,
		isRateLimitWording,
	});
	// OAuth2 tokens change, and count against their client.
	transport.quotaHolder = fingerprint([baseUrl, credential.clientId ?? bearer]);
	return transport;
}
