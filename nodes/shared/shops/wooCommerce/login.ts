// The credential's address and keys, made of whatever was pasted.

import type { ICredentialDataDecryptedObject, IHttpRequestOptions } from 'n8n-workflow';

import { Problem } from '../../base/problem';

export const CREDENTIAL_TYPE = 'threePlGuysWooCommerceApi';
export const API_PATH = '/wp-json/wc/v3';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const WORDPRESS_PAGE = /\/(wp-admin|wp-json|wp-login\.php)(\/.*)?$/i;

export interface Login {
	/** Without a slash at its end. */
	shopUrl: string;
	key: string;
	secret: string;
	keysInQuery: boolean;
}

const withoutSpaces = (value: unknown): string => String(value ?? '').replace(/[\s\u200b]/g, '');

/** What was typed is never quoted: it may be a key in the wrong field. */
function shopUrlOf(value: unknown): string {
	const typed = withoutSpaces(value);
	const address = /^[a-z]+:\/\//i.test(typed) ? typed : `https://${typed}`;
	const url = URL.canParse(address) ? new URL(address) : undefined;
	const isLoopback = LOOPBACK.test(url?.hostname ?? '');
	if (!url || url.username || url.password || /^(https?|c[ks]_\w+)$/.test(url.hostname)) {
		throw new Problem(
			"The WooCommerce credential's Shop URL is not the address of a shop",
			"Enter the address of the shop's home page, such as https://shop.example.com, with no login in it.",
			{ kind: 'badCredential' },
		);
	}
	if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback)) {
		throw new Problem(
			"The WooCommerce credential's Shop URL must begin with https://",
			'Without it the keys could be read on their way. http:// works only for localhost, 127.0.0.1 and [::1].',
			{ kind: 'badCredential' },
		);
	}
	return url.origin + url.pathname.replace(WORDPRESS_PAGE, '').replace(/\/+$/, '');
}

export function loginOf(credential: ICredentialDataDecryptedObject): Login {
	const shopUrl = shopUrlOf(credential.shopUrl);
	const [key, secret] = [credential.consumerKey, credential.consumerSecret].map(withoutSpaces);
	if (!key || !secret || key.startsWith('cs_') || secret.startsWith('ck_')) {
		throw new Problem(
			"The WooCommerce credential's Consumer Key or Consumer Secret is empty, or in the other's field",
			'The key begins with ck_ and the secret with cs_.',
			{ kind: 'badCredential' },
		);
	}
	return { shopUrl, key, secret, keysInQuery: credential.keysInQuery === true };
}

const basicToken = ({ key, secret }: Login): string =>
	Buffer.from(`${key}:${secret}`).toString('base64');

/** Every form in which a server could quote the keys. */
export function secretsOf(login: Login): string[] {
	return [basicToken(login), login.key, login.secret];
}

/** A path is taken as one of the shop's API. */
export function signed(login: Login, request: IHttpRequestOptions): IHttpRequestOptions {
	const isPath = request.url.startsWith('/') && !request.baseURL;
	const { key, secret } = login;
	return {
		...request,
		url: isPath ? login.shopUrl + API_PATH + request.url : request.url,
		disableFollowRedirect: true,
		...(login.keysInQuery
			? { qs: { ...request.qs, consumer_key: key, consumer_secret: secret } }
			: { headers: { ...request.headers, Authorization: `Basic ${basicToken(login)}` } }),
	};
}
