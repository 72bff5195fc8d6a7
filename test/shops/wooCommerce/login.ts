import { randomBytes } from 'node:crypto';

import type { ShopRequest } from '../standIn';
import { Refusal } from './call';

const token = (prefix: string): string => `${prefix}_${randomBytes(20).toString('hex')}`;

const DENIALS: Array<[route: RegExp, code: string, message: string]> = [
	[/^GET .*\d$/, 'view', 'you cannot view this resource'],
	[/^GET /, 'view', 'you cannot list resources'],
	[/batch$/, 'batch', 'you are not allowed to batch manipulate this resource'],
	[/notes$/, 'create', 'you are not allowed to create resources'],
	[/./, 'edit', 'you are not allowed to edit this resource'],
];

function notAllowed(status: number, { method, path }: ShopRequest): Refusal {
	const [[, code, message]] = DENIALS.filter(([route]) => route.test(`${method} ${path}`));
	return new Refusal(status, `woocommerce_rest_cannot_${code}`, `Sorry, ${message}.`);
}

/** The shop's one API key. */
export class Key {
	readonly consumerKey = token('ck');
	readonly consumerSecret = token('cs');
	permission: 'read_write' | 'read' | 'write' = 'read_write';
	/** Whether the user that it belongs to may manage the shop. */
	isManager = true;
	isRevoked = false;

	/** A key that is unknown, or lost on the way, is the same as none. */
	check(request: ShopRequest, authorization = ''): void {
		const { method, query } = request;
		const inQuery = [query.get('consumer_key'), query.get('consumer_secret')];
		const inHeader = Buffer.from(authorization.replace(/^Basic /, ''), 'base64').toString();
		const [key, secret] = inQuery.every(Boolean) ? inQuery : inHeader.split(':');
		const needs = method === 'GET' ? 'read' : 'write';
		const refused = (message: string) =>
			new Refusal(401, 'woocommerce_rest_authentication_error', message);

		if (key !== this.consumerKey || !secret || this.isRevoked) throw notAllowed(401, request);
		if (secret !== this.consumerSecret) throw refused('Consumer secret is invalid.');
		if (!this.permission.includes(needs)) {
			throw refused(`The API key provided does not have ${needs} permissions.`);
		}
		if (!this.isManager) throw notAllowed(403, request);
	}
}
