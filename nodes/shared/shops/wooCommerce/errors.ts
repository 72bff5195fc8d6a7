// What went wrong with a request to the shop, in its owner's words.

import { Problem } from '../../base/problem';
import { isObject } from '../../base/values';
import { retryAfterMs } from '../../http/serverTime';
import type { HttpReply, NoReply } from '../../http/types';
import { decoded } from './entities';
import { API_PATH, secretsOf, type Login } from './login';

const LONGEST_QUOTE = 300;
const KEYS_PAGE = 'WooCommerce → Settings → Advanced → REST API';
const SET_READ_WRITE = `Under ${KEYS_PAGE}, set the key's permissions to Read/Write.`;
const SET_PERMALINKS =
	'In WordPress, under Settings → Permalinks, choose anything but Plain and save.';

/** An error of WordPress's API. Its words are in the shop's language; its code is not. */
export interface Refusal {
	code: string;
	words: string;
	status?: number;
	/** The shop's words about each parameter that it refused. */
	parameters: Record<string, unknown>;
}

export class ShopRefusal extends Problem {
	constructor(
		readonly refusal: Refusal,
		status: number,
	) {
		super(
			`WooCommerce refused the request: ${refusal.words || refusal.code}`,
			"If this goes on, look for a plugin that restricts the shop's REST API.",
			{ kind: status === 404 ? 'notFound' : 'refused', status },
		);
	}
}

export function refusalIn(body: unknown, login: Login): Refusal | undefined {
	if (!isObject(body) || typeof body.code !== 'string') return undefined;
	const safe = (text: unknown): string =>
		secretsOf(login)
			.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), String(text ?? ''))
			.replace(/<[^<>]*>/g, '')
			.trim()
			.slice(0, LONGEST_QUOTE);
	const { status, params } = isObject(body.data) ? body.data : { status: 0, params: {} };
	return {
		code: safe(body.code),
		words: decoded(safe(body.message)),
		status: typeof status === 'number' && status >= 400 ? status : undefined,
		parameters: isObject(params) ? params : {},
	};
}

const badLogin = (message: string, advice: string): Problem =>
	new Problem(message, advice, { kind: 'badCredential' });

export function unreachable({ reason }: NoReply, { shopUrl }: Login): Problem {
	return new Problem(
		`WooCommerce at ${shopUrl} did not answer: ${reason}`,
		"Check that the shop is up, and that the credential's Shop URL is its address.",
		{ kind: 'unavailable' },
	);
}

export function notTheApi({ shopUrl }: Login): Problem {
	return badLogin(
		`${shopUrl} answered with a web page, not with WooCommerce's API`,
		`Check that the credential's Shop URL is the shop's home page and that WooCommerce is active. ${SET_PERMALINKS}`,
	);
}

export function garbled(): Problem {
	return new Problem(
		"WooCommerce's reply was cut off or could not be read",
		"If this goes on, look for a failing plugin in the shop's log, under WooCommerce → Status → Logs.",
		{ kind: 'unavailable' },
	);
}

/** The query of the new address may hold the keys, so only the shop's part of it is shown. */
function redirected(location: string, login: Login): Problem {
	const target = URL.canParse(location, login.shopUrl) && new URL(location, login.shopUrl);
	const [path, rest] = target ? target.pathname.split(API_PATH) : [];
	const shopUrl = target && target.origin + (rest === undefined ? '' : path);
	if (shopUrl === login.shopUrl && rest !== undefined) {
		return badLogin("The shop's permalinks are Plain, which hides its API", SET_PERMALINKS);
	}
	return badLogin(
		`${login.shopUrl} redirects to ${rest === undefined ? 'another page' : shopUrl}, and the keys never follow a redirect`,
		rest === undefined
			? "Enter the shop's own address as the credential's Shop URL, and let no login or maintenance page stand before /wp-json/."
			: "If that is the shop's address, enter it as the credential's Shop URL.",
	);
}

export function headerStripped(): Problem {
	return badLogin(
		"The shop's host removes the Authorization header, so the keys do not reach WooCommerce",
		'Turn on Send Keys in the Address in the credential, or ask the host to pass the header on.',
	);
}

/** WooCommerce takes a request with a key that it does not know for one with no key. */
export function isAnonymous({ code }: Refusal): boolean {
	return /^(woocommerce_rest_cannot_|invalid_username$)/.test(code);
}

function refusedLogin(refusal: Refusal, isWrite: boolean): Problem {
	if (isAnonymous(refusal)) {
		return badLogin(
			'WooCommerce does not know the Consumer Key',
			`It may be revoked, or of another shop: make a new one under ${KEYS_PAGE}. A right key is also passed over if WordPress does not know that it is served over HTTPS, as behind some proxies.`,
		);
	}
	if (refusal.code !== 'woocommerce_rest_authentication_error') return blocked(401, refusal);
	if (/secret is invalid/.test(refusal.words)) {
		return badLogin(
			'WooCommerce says that the Consumer Secret is wrong',
			`It is shown only once. If it is lost, make a new key under ${KEYS_PAGE}.`,
		);
	}
	// Every write follows a read, which has proved the secret.
	if (isWrite) return badLogin('The WooCommerce key may read but not write', SET_READ_WRITE);
	if (/read permissions/.test(refusal.words)) {
		return badLogin('The WooCommerce key may write but not read', SET_READ_WRITE);
	}
	return badLogin(
		`The Consumer Secret is wrong, or the key may not read. WooCommerce says: ${refusal.words}`,
		`Check the secret. ${SET_READ_WRITE}`,
	);
}

function blocked(status: number, refusal?: Refusal): Problem {
	return badLogin(
		`Something in front of WooCommerce refused the request (${refusal?.words || `status ${status}`})`,
		'Let n8n through to /wp-json/wc/ in any firewall, security plugin or password protection of the shop.',
	);
}

/** For a reply that is no success. */
export function failed(
	reply: HttpReply,
	refusal: Refusal | undefined,
	{ login, isWrite }: { login: Login; isWrite: boolean },
): Problem {
	const status = reply.status < 300 ? (refusal?.status ?? reply.status) : reply.status;
	if (status < 400) return redirected(reply.headers.location ?? '', login);
	if (status === 429) {
		return new Problem(
			"The shop's host is limiting requests",
			'What is left waits for the next run. If this goes on, ask the host to let n8n through.',
			{ kind: 'quota', failure: { cause: 'rate-limited', retryAfterMs: retryAfterMs(reply) } },
		);
	}
	if (status >= 500) {
		return new Problem(
			`WooCommerce failed with status ${status}${refusal?.words ? `: ${refusal.words}` : ''}`,
			"If this goes on, look at the shop's log, under WooCommerce → Status → Logs, or ask its host.",
			{ kind: 'unavailable', status },
		);
	}
	if (!refusal) return status === 404 ? notTheApi(login) : blocked(status);
	if (status === 401) return refusedLogin(refusal, isWrite);
	if (status !== 403) return new ShopRefusal(refusal, status);
	if (!isAnonymous(refusal)) return blocked(status, refusal);
	return badLogin(
		"The WooCommerce key's user may not manage the shop",
		`Under ${KEYS_PAGE}, give the key a user who is a Shop manager or an Administrator.`,
	);
}

export function noWooCommerce({ shopUrl }: Login): Problem {
	return badLogin(
		`WordPress at ${shopUrl} has no WooCommerce API`,
		"Check that WooCommerce is active there, and that the credential's Shop URL is the shop's.",
	);
}
