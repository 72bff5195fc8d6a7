import type { ICredentialDataDecryptedObject } from 'n8n-workflow';

import { Problem } from '../../../base/problem';
import { cleanText } from '../../../input/text';

export const CREDENTIAL_TYPE = 'threePlGuysShopifyApi';
export const API_VERSION = '2026-10';
export const GRAPHQL_PATH = `/admin/api/${API_VERSION}/graphql.json`;

const LOOPBACK =
	/^(http:\/\/(?:localhost|127(?:\.(?:25[0-5]|2[0-4]\d|1?\d?\d)){3}|\[::1\])(?::\d+)?)\/*$/;
/** The forms in which people have the shop's name at hand. */
const NAMED = [
	/^([a-z0-9][a-z0-9-]*)$/,
	/^(?:https?:\/\/)?([a-z0-9][a-z0-9-]*)\.myshopify\.com(?:[/?#].*)?$/,
	/^(?:https?:\/\/)?admin\.shopify\.com\/store\/([a-z0-9][a-z0-9-]*)(?:[/?#].*)?$/,
];

/** Secrets go only to a myshopify.com address, or to this machine. */
export function shopUrlOf(credential: ICredentialDataDecryptedObject): string {
	const typed = cleanText(String(credential.shopUrl ?? '')).toLowerCase();
	const name = NAMED.map((form) => form.exec(typed)?.[1]).find(Boolean);
	const url = name ? `https://${name}.myshopify.com` : LOOPBACK.exec(typed)?.[1];
	if (url) return url;
	// What was typed is not quoted: it may be a secret in the wrong field.
	throw new Problem(
		"The credential's Shop Address must be the one that ends in myshopify.com, not the shop's own domain",
		"Copy it from Settings → Domains in Shopify, or paste the address of the shop's admin.",
		{ kind: 'badCredential' },
	);
}
