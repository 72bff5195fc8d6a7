import { jsonParse } from 'n8n-workflow';

import type { HttpReply } from './types';

export const NOT_JSON = Symbol('not JSON');

/** Gives `undefined` for an empty body. */
export function parseBody(reply: HttpReply): unknown {
	if (reply.text.trim() === '') return undefined;
	return jsonParse<unknown>(reply.text, { fallbackValue: NOT_JSON });
}
