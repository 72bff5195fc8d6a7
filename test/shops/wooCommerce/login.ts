import { randomBytes } from 'node:crypto';

import type { ShopRequest } from '../standIn';
import { Refusal } from './call';

const token = (prefix: string): string => `${prefix}_${randomBytes(20).toString('hex')}`;

/** The shop's one API key. */
export class Key {
	readonly consumerKey = token('ck');
	readonly consumerSecret = token('cs');
	permission: 'read_write' | 'read' | 'write' = 'read_write';
	/** Whether the user that it belongs to may manage the shop. */
	isManager = true;
	isRevoked = false;

	/** A key that is unknown, or lost on the way, is the same as none. */
	check({ method, query }: ShopRequest, authorization = ''): void {
		const inQuery = [query.get('consumer_key'), query.get('consumer_secret')];
		const inHeader = Buffer.from(authorization.replace(/^Basic /, ''), 'base64').toString();
		const [key, secret] = inQuery.every(Boolean) ? inQuery : inHeader.split(':');
		const needs = method === 'GET' ? 'read' : 'write';
		const notAllowed = (status: number) =>
			needs === 'read'
				? new Refusal(status, 'woocommerce_rest_cannot_view', 'Sorry, you cannot list resources.')
				: new Refusal(
						status,
						'woocommerce_rest_cannot_edit',
						'Sorry, you are not allowed to edit this resource.',
					);
		const refused = (message: string) =>
			new Refusal(401, 'woocommerce_rest_authentication_error', message);

		if (key !== this.consumerKey || !secret || this.isRevoked) throw notAllowed(401);
		if (secret !== this.consumerSecret) throw refused('Consumer secret is invalid.');
		if (!this.permission.includes(needs)) {
			throw refused(`The API key provided does not have ${needs} permissions.`);
		}
		if (!this.isManager) throw notAllowed(403);
	}
}
