import type { IExecuteFunctions, ILoadOptionsFunctions, IPollFunctions } from 'n8n-workflow';

import type { HttpReply, NoReply, Transport } from './types';
import { USER_AGENT } from './userAgent';

export type N8nContext = IExecuteFunctions | ILoadOptionsFunctions | IPollFunctions;

const NEVER_SENT: Record<string, string> = {
	ECONNREFUSED: 'the connection was refused',
	ENOTFOUND: 'the address was not found',
	EAI_AGAIN: 'the address could not be looked up',
};

export interface Server {
	credentialType: string;
	baseUrl: string;
	/** Hidden wherever a failure quotes them. */
	secrets: string[];
	/** n8n renews a token only when the 401 throws, and then the reply's body is lost. */
	renewsLogin: boolean;
	/** Tells a refused renewal that is only a rate limit. */
	isRateLimitWording?(words: string): boolean;
}

/** Sends through n8n's helper, which adds the credential. No redirect is followed. */
export function transportTo(context: N8nContext, server: Server): Transport {
	const { credentialType, baseUrl, secrets, renewsLogin } = server;
	return async ({ method, path, payload, timeoutMs }) => {
		try {
			const reply = await context.helpers.httpRequestWithAuthentication.call(
				context,
				credentialType,
				{
					method,
					url: baseUrl + path,
					headers: {
						Accept: 'application/json',
						'User-Agent': USER_AGENT,
						...(payload && { 'Content-Type': payload.contentType }),
					},
					// A Buffer, unlike a stream, is sent again after a token refresh.
					body: payload?.bytes,
					timeout: timeoutMs,
					encoding: 'text',
					disableFollowRedirect: true,
					returnFullResponse: true,
					ignoreHttpStatusErrors: renewsLogin ? { ignore: true, except: [401] } : true,
				},
			);
			const text = String(reply.body ?? '');
			const status: number = reply.statusCode;
			return { status, headers: reply.headers, text: status < 300 ? text : redact(text, secrets) };
		} catch (error) {
			return explainThrow(error, server);
		}
	};
}

/** A gateway's error may quote the request that it refused. */
function redact(text: string, secrets: string[]): string {
	const withoutHeader = text.replace(/Bearer\s+[\w.~+/=-]{16,}/gi, 'Bearer [hidden]');
	return secrets
		.filter(Boolean)
		.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), withoutHeader);
}

interface Thrown {
	message?: string;
	code?: string;
	status?: number;
	httpCode?: string;
	failure?: { cause?: string };
	cause?: Thrown;
}

/** n8n's error holds the request and its token, so only plain facts are taken from it. */
function explainThrow(
	error: unknown,
	{ secrets, isRateLimitWording }: Server,
): HttpReply | NoReply {
	const thrown = error as Thrown;
	const cause = thrown.cause ?? thrown;
	const code = cause.code ?? thrown.httpCode ?? '';
	// Of the API's statuses only 401 throws. Any other is from a token refresh, which follows a 401.
	const status = cause.status ?? Number(thrown.httpCode);
	if (status >= 500) return { reason: 'the access token could not be renewed', neverSent: true };
	// n8n drops the status of a refusal that has a JSON body, and keeps only its words.
	if (status === 429 || (code === 'EAUTH' && isRateLimitWording?.(cause.message ?? ''))) {
		return { status: 429, headers: {}, text: '' };
	}
	if (status >= 400 || code === 'EAUTH' || cause.failure?.cause === 'credential-invalid') {
		return { status: 401, headers: {}, text: '' };
	}
	if (code in NEVER_SENT) return { reason: NEVER_SENT[code], neverSent: true };
	if (code === 'ECONNABORTED' || code === 'ETIMEDOUT') {
		return { reason: 'the request timed out', neverSent: false };
	}
	return {
		reason: redact(String(cause.message ?? 'the connection broke'), secrets),
		neverSent: false,
	};
}
