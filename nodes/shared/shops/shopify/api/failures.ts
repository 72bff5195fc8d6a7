// What Shopify's refusals mean, in a shop owner's words. The body of a refusal is never quoted.

import { Problem } from '../../../base/problem';
import type { GraphqlError } from './types';

const TRY_LATER = 'Try again later. shopifystatus.com shows whether Shopify is down.';
const COPY_KEYS =
	"Copy the Client ID and Client Secret from the app's Settings in the Dev Dashboard.";
const CHECK_ADDRESS = 'Check Shop Address in the credential against Settings → Domains in Shopify.';

const GRANT_SCOPES =
	"In Shopify's Dev Dashboard, release a version of the app with that access, and approve it in the shop. Then open the credential in n8n and test it, which logs in afresh.";

const refusal = (message: string, advice: string, status?: number): Problem =>
	new Problem(message, advice, { kind: 'badCredential', status });

/** By the word in the login's reply, which is a web page or JSON. */
const LOGIN_REFUSALS: Array<[word: RegExp, message: string, advice: string]> = [
	[
		/shop_not_permitted/,
		'The app belongs to another organization than the shop (shop_not_permitted)',
		"Open the Dev Dashboard from this shop's admin, and make the app there.",
	],
	[
		/app_not_installed/,
		'The app is not installed in this shop',
		'Install it from its page in the Dev Dashboard, or check Shop Address.',
	],
	[/application_cannot_be_found/, 'Shopify knows no app with this Client ID', COPY_KEYS],
	[/client.secret|invalid_request/i, 'Shopify did not accept the Client Secret', COPY_KEYS],
	[/invalid_client/, 'Shopify did not accept the Client ID or the Client Secret', COPY_KEYS],
];

/** The statuses that mean the same at the login and at the API. */
const SHOP_REFUSALS: Record<number, [message: string, advice: string]> = {
	402: ['Shopify has frozen this shop over an unpaid bill', "Settle it in the shop's admin."],
	404: ['Shopify has no shop at this Shop Address', CHECK_ADDRESS],
	423: ['Shopify has locked this shop', 'Ask Shopify Support why.'],
};

export function outage(reason: string, status?: number): Problem {
	return new Problem(`Shopify is not answering: ${reason}`, TRY_LATER, {
		kind: 'unavailable',
		status,
	});
}

export function throttled(): Problem {
	return new Problem(
		"Shopify's limit on requests is used up, for longer than Max Wait allows",
		'The next run carries on. If this keeps happening, raise Max Wait.',
		{ kind: 'quota', status: 429 },
	);
}

/** For a reply that is not the API's own. */
export function statusProblem(status: number): Problem {
	if (status === 429) return throttled();
	if (status >= 500) return outage(`it gave the status ${status}`, status);
	if (status in SHOP_REFUSALS) return refusal(...SHOP_REFUSALS[status], status);
	if (status >= 300 && status < 400) {
		return refusal(
			'Shop Address leads on to another address, which is not followed',
			CHECK_ADDRESS,
		);
	}
	return refusal(
		`Something other than Shopify's API answered at Shop Address (status ${status})`,
		`${CHECK_ADDRESS} Check any proxy or firewall between n8n and Shopify too.`,
	);
}

export function loginProblem(status: number | undefined, text: string): Problem {
	if (status === undefined || status >= 500) {
		return new Problem("Shopify's login could not be reached", TRY_LATER, { kind: 'unavailable' });
	}
	const known = LOGIN_REFUSALS.find(([word]) => word.test(text));
	if (known && status >= 400) return refusal(known[1], known[2]);
	if (status !== 400 && status !== 401) return statusProblem(status);
	return refusal('Shopify did not accept the Client ID or the Client Secret', COPY_KEYS);
}

export function tokenRefused(isFixed: boolean): Problem {
	return isFixed
		? refusal(
				'Shopify did not accept the Access Token',
				'Check that it is for this shop, and that its app is still installed. Or empty it, and enter a Client ID and Client Secret.',
				401,
			)
		: refusal(
				'Shopify did not accept the token that it had just given',
				'Check that the app is still installed in this shop.',
				401,
			);
}

export function missingScopes(scopes: string[]): Problem {
	return new Problem(
		`The Shopify app lacks the ${scopes.length === 1 ? 'scope' : 'scopes'} ${scopes.join(', ')}`,
		GRANT_SCOPES,
		{ kind: 'missingScope' },
	);
}

export function customerDataHidden(): Problem {
	return new Problem(
		"Shopify does not let the app read the customer's name, address or phone",
		"In the app's settings at Shopify, switch on protected customer data, with name, address and phone.",
		{ kind: 'missingScope' },
	);
}

/** For the errors that come with the status 200. */
export function graphqlProblem([error]: GraphqlError[]): Problem {
	const words = error?.message ?? 'it gave an empty answer';
	if (/not approved|protected.customer/i.test(words)) return customerDataHidden();
	if (error?.extensions?.code === 'ACCESS_DENIED') {
		return new Problem(`Shopify refused the app: ${words}`, GRANT_SCOPES, { kind: 'missingScope' });
	}
	return new Problem(`Shopify failed to answer: ${words}`, TRY_LATER, { kind: 'unavailable' });
}
