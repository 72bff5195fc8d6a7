import type { IExecuteFunctions, ILoadOptionsFunctions, IPollFunctions } from 'n8n-workflow';

import { Problem } from '../base/problem';
import type { HttpReply, NoReply, Transport } from './types';
import { USER_AGENT } from './userAgent';

export type N8nContext = IExecuteFunctions | ILoadOptionsFunctions | IPollFunctions;

const NEVER_SENT: Record<string, string> = {
	ECONNREFUSED: 'the connection was refused',
	ENOTFOUND: 'the address was not found',
	EAI_AGAIN: 'the address could not be looked up',
};

/** The codes of Node's checks of a certificate, which come before anything is sent. */
const BAD_CERTIFICATE = /CERT|^UNABLE_TO_VERIFY_LEAF_SIGNATURE$/;
const NOT_HTTPS = /wrong version number|packet length too long/;
/** The system's and the OAuth2 client's codes. Node's own, for a wrong argument, begin with ERR_. */
const NETWORK_CODE = /^E(?!RR_)[A-Z_]+$/;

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

/**
 * Sends through n8n's helper, which adds the credential. No redirect is followed. Throws a `Problem`
 * when the request cannot leave for a cause that waiting will not cure.
 */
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
			const outcome = explainThrow(error as Thrown, server);
			if (outcome instanceof Problem) throw outcome;
			return outcome;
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

interface Thrown extends Partial<Pick<Problem, 'advice' | 'facts'>> {
	message?: string;
	description?: string;
	code?: string;
	status?: number;
	httpCode?: string;
	isAxiosError?: boolean;
	failure?: { cause?: string };
	cause?: Thrown;
	/** In place of `cause`, when n8n does not take it for an Error. */
	errorResponse?: Thrown;
}

const RATE_LIMITED: HttpReply = { status: 429, headers: {}, text: '' };

/** n8n's error holds the request and its token, so only plain facts are taken from it. */
function explainThrow(
	thrown: Thrown,
	{ secrets, isRateLimitWording }: Server,
): HttpReply | NoReply | Problem {
	const cause = thrown.cause ?? thrown.errorResponse ?? thrown;
	const words = redact(String(cause.message ?? 'the connection broke'), secrets);
	// A Problem from the credential's own signing or login. n8n may have loaded its class apart.
	if (cause.advice !== undefined) {
		if (cause.facts?.kind === 'unavailable') return { reason: words, neverSent: true };
		if (cause.facts?.kind === 'quota') return RATE_LIMITED;
		return new Problem(words, cause.advice, cause.facts);
	}
	const code = String(cause.code ?? thrown.httpCode ?? '');
	// Of the API's statuses only 401 throws. Any other is from a login or a token refresh.
	const status = cause.status ?? Number(thrown.httpCode);
	if (status >= 500) return { reason: 'the access token could not be renewed', neverSent: true };
	// n8n drops the status of a refusal that has a JSON body, and keeps only its words.
	if (status === 429 || (code === 'EAUTH' && isRateLimitWording?.(words))) return RATE_LIMITED;
	if (status >= 400 || code === 'EAUTH' || cause.failure?.cause === 'credential-invalid') {
		return { status: 401, headers: {}, text: '' };
	}
	if (code in NEVER_SENT) return { reason: NEVER_SENT[code], neverSent: true };
	if (code === 'ECONNABORTED' || code === 'ETIMEDOUT') {
		return { reason: 'the request timed out', neverSent: false };
	}
	return whyItCannotLeave(cause, code, words) ?? { reason: words, neverSent: false };
}

function whyItCannotLeave(cause: Thrown, code: string, words: string): Problem | undefined {
	const unsent = (why: string, advice: string): Problem =>
		new Problem(`The request could not be sent: ${why}`, advice, {
			failure: { cause: 'configuration-invalid' },
		});
	if (BAD_CERTIFICATE.test(code)) {
		return unsent(
			`the server's certificate is not trusted (${words})`,
			"Check the address in the credential. If it is right, the server's certificate has to be renewed or mended.",
		);
	}
	if (code === 'EPROTO' && NOT_HTTPS.test(words)) {
		return unsent('the server does not speak HTTPS', 'Check the address in the credential.');
	}
	if (cause.isAxiosError || NETWORK_CODE.test(code)) return undefined;
	return unsent(
		words,
		cause.description ||
			'Open the credential, and check its address and keys for a mistake or a stray character.',
	);
}
