import { randomUUID } from 'node:crypto';

import type { ShopReply, ShopRequest } from '../standIn';

const LIFE_SECONDS = 86_399;

const newToken = () => `shpat_${randomUUID().replaceAll('-', '')}`;

/** An app of the Dev Dashboard, and its tokens. */
export class Login {
	readonly clientId = randomUUID();
	readonly clientSecret = `shpss_${randomUUID()}`;
	/** Of an app that was made in the shop's admin. It never expires. */
	readonly fixedToken = newToken();
	/** Each token that was given out, and when it expires. Clear it to revoke them. */
	readonly tokens = new Map<unknown, number>();
	/** False when the app belongs to another organization than the shop. */
	isShopPermitted = true;

	accepts(token: unknown): boolean {
		return token === this.fixedToken || Date.now() < (this.tokens.get(token) ?? 0);
	}

	grant({ headers, body }: ShopRequest, scopes: string[]): ShopReply {
		const { grant_type, client_id, client_secret } = headers['content-type']?.includes('json')
			? JSON.parse(body)
			: Object.fromEntries(new URLSearchParams(body));
		// Shopify answers with a page, unless it is asked for JSON alone.
		const refuse = (error: string, error_description: string): ShopReply =>
			headers.accept === 'application/json'
				? { status: 400, body: { error, error_description } }
				: {
						status: 400,
						headers: { 'content-type': 'text/html' },
						body: `<html><title>400 - Oauth error ${error}</title><body>Oauth error ${error}: ${error_description}</body></html>`,
					};
		if (client_id !== this.clientId) {
			return refuse('application_cannot_be_found', 'Could not find Shopify API application');
		}
		if (grant_type !== 'client_credentials' || client_secret !== this.clientSecret) {
			return refuse('invalid_request', 'Missing or invalid client secret');
		}
		if (!this.isShopPermitted) {
			return refuse('shop_not_permitted', 'Client credentials cannot be performed on this shop.');
		}
		const access_token = newToken();
		this.tokens.set(access_token, Date.now() + LIFE_SECONDS * 1000);
		return { status: 200, body: { access_token, scope: scopes.join(), expires_in: LIFE_SECONDS } };
	}
}
