// One GraphQL request over HTTP.

import { Problem } from '../../../base/problem';
import { isObject } from '../../../base/values';
import { Caller } from '../../../http/caller';
import { transportTo, type N8nContext } from '../../../http/n8nHelper';
import { parseBody } from '../../../http/reply';
import type { Limits, Transport } from '../../../http/types';
import { API_VERSION, CREDENTIAL_TYPE, GRAPHQL_PATH, shopUrlOf } from './address';
import { outage, statusProblem, tokenRefused } from './failures';
import { hasFixedToken, secretsOf } from './login';
import type { GraphqlError, GraphqlReply } from './types';

export interface Wire {
	shopUrl: string;
	post(body: string, isRepeatable: boolean): Promise<{ reply: GraphqlReply; wasResent: boolean }>;
}

/** A token that n8n fetched during the run is known only by its form. */
const TOKEN = /\bshp[a-z]{2}_\w+/g;
const RUN_TIME_CODES = ['THROTTLED', 'MAX_COST_EXCEEDED', 'ACCESS_DENIED', 'INTERNAL_SERVER_ERROR'];

function outcomeUnknown(reason: string): Problem {
	return new Problem(
		`Shopify did not say whether it made the change: ${reason}`,
		'The next run looks at the order again, and carries on from what it finds.',
		{ kind: 'outcomeUnknown' },
	);
}

/** Shopify answers for a retired version with a later one, which works until a field is gone. */
function assertUnderstood(served: string | undefined, errors: GraphqlError[]): void {
	const unknown = errors.find(({ extensions }) => !RUN_TIME_CODES.includes(extensions?.code ?? ''));
	if (!unknown || !served || served === API_VERSION) return;
	throw new Problem(
		`Shopify has retired the version ${API_VERSION} of its API, and refuses a request: ${unknown.message}`,
		'Update n8n-nodes-3plguys.',
	);
}

function errorsIn(errors: unknown, secrets: string[]): GraphqlError[] {
	const hide = (words: string): string =>
		secrets.reduce(
			(rest, secret) => rest.replaceAll(secret, '[hidden]'),
			words.replace(TOKEN, '[hidden]'),
		);
	return [errors ?? []]
		.flat()
		.map((error) => (isObject(error) ? error : { message: error }))
		.map((error) => ({ ...error, message: hide(String(error.message)) }));
}

export async function openWire(
	context: N8nContext,
	limits: Limits,
	stop?: AbortSignal,
): Promise<Wire> {
	const credential = await context.getCredentials(CREDENTIAL_TYPE);
	const shopUrl = shopUrlOf(credential);
	const secrets = secretsOf(credential);
	const transport = transportTo(context, {
		credentialType: CREDENTIAL_TYPE,
		baseUrl: shopUrl,
		secrets,
		renewsLogin: true,
	});
	return {
		shopUrl,
		async post(body, isRepeatable) {
			let tries = 0;
			const counted: Transport = async (request) => {
				tries++;
				return await transport(request);
			};
			const payload = { contentType: 'application/json', bytes: Buffer.from(body) };
			const request = { method: 'POST' as const, path: GRAPHQL_PATH, payload };
			const reply = await new Caller(counted, limits, stop).send(request, isRepeatable);
			if (reply.status === undefined) {
				throw isRepeatable || reply.neverSent ? outage(reply.reason) : outcomeUnknown(reply.reason);
			}
			if (reply.status === 401) throw tokenRefused(hasFixedToken(credential));
			if (reply.status >= 500 && !isRepeatable) {
				throw outcomeUnknown(`it gave the status ${reply.status}`);
			}
			const parsed = reply.status === 200 ? parseBody(reply) : undefined;
			if (!isObject(parsed)) throw statusProblem(reply.status);
			const errors = errorsIn(parsed.errors, secrets);
			if (!('data' in parsed)) assertUnderstood(reply.headers['x-shopify-api-version'], errors);
			return { reply: { ...(parsed as GraphqlReply), errors }, wasResent: tries > 1 };
		},
	};
}
