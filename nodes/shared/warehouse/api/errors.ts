import { Problem } from '../../base/problem';
import { isObject } from '../../base/values';
import { NOT_JSON, parseBody } from '../../http/reply';
import type { HttpReply, NoReply } from '../../http/types';
import type { Route } from './routes';

/** The API's own words, with each refused field. A body that is not JSON is never quoted. */
function serverWords(reply: HttpReply): string {
	const body = parseBody(reply);
	if (!isObject(body)) return '';
	const fields = Object.entries(isObject(body.properties) ? body.properties : {}).map(
		([field, message]) =>
			`${field}: ${typeof message === 'string' ? message : JSON.stringify(message)}`,
	);
	const summary = typeof body.error === 'string' ? body.error : '';
	return fields.length > 0 ? `${summary} (${fields.join('; ')})`.trim() : summary;
}

export function notJsonProblem(reply: HttpReply): Problem {
	const kind = reply.text.trim() ? (reply.headers['content-type'] ?? 'unknown type') : 'empty';
	return new Problem(
		`The reply from 3PLGuys is not JSON (HTTP ${reply.status}, ${kind})`,
		"Check the credential's Environment and Base URL. A proxy or a maintenance page may be answering in place of the API.",
	);
}

export function failureProblem(route: Route, reply: HttpReply | NoReply): Problem {
	if (reply.status === undefined) {
		return new Problem(
			`No reply from 3PLGuys: ${reply.reason}`,
			"Check the network and the credential's Environment, then try again. If 3PLGuys is slow, raise Timeout under Options.",
			{ kind: 'unavailable', failure: { cause: 'temporarily-unavailable' } },
		);
	}
	const { status } = reply;
	const words = serverWords(reply);
	const said = words ? `: ${words}` : '';
	if (status === 401) {
		return new Problem(
			'3PLGuys did not accept the credential',
			'An API key may be revoked or expired, or belong to the other Environment (Production and Sandbox each have their own keys). With OAuth2, open the credential and reconnect.',
			{ kind: 'badCredential', status, failure: { cause: 'credential-invalid' } },
		);
	}
	if (status >= 500) {
		return new Problem(
			`3PLGuys had a server error (HTTP ${status})${said}`,
			'Try again in a few minutes.',
			{ kind: 'unavailable', status, failure: { cause: 'temporarily-unavailable' } },
		);
	}
	if (status < 400) {
		return new Problem(
			`3PLGuys answered with a redirect (HTTP ${status}), which was not followed`,
			"Check the credential's Environment and Base URL.",
		);
	}
	const body = parseBody(reply);
	if (body === NOT_JSON) return notJsonProblem(reply);
	// A proxy's own 403 or 404 says nothing about scopes or records.
	if ((status === 403 || status === 404) && !(isObject(body) && typeof body.error === 'string')) {
		return new Problem(
			`Something other than the 3PLGuys API refused the request (HTTP ${status})`,
			"Check the credential's Environment and Base URL, and any proxy or firewall between n8n and 3PLGuys.",
			{ status },
		);
	}
	if (status === 403) {
		return new Problem(
			`The credential lacks the scope ${route.scopes.map((scope) => `"${scope}"`).join(' or ')}`,
			'In 3PLGuys, make a key with that scope under Account Settings → API Keys. With OAuth2, tick the scope in the credential and reconnect.',
			{ kind: 'missingScope', status, failure: { cause: 'configuration-invalid' } },
		);
	}
	if (status === 404) {
		return new Problem(
			`3PLGuys could not find the ${route.subject}${said}`,
			"Check the ID and the credential's Environment. A draft gets a new ID when it is submitted.",
			{ kind: 'notFound', status },
		);
	}
	return new Problem(
		`3PLGuys refused the request for the ${route.subject}${said || ` (HTTP ${status})`}`,
		'Correct what is named and run the node again.',
		{ kind: 'refused', status },
	);
}

export function unknownOutcomeProblem(route: Route, cause: Problem): Problem {
	return new Problem(
		`${cause.message}. It is unknown whether the change to the ${route.subject} was made`,
		'It was not sent again, because it could act twice. Look in 3PLGuys before you repeat it.',
		{ kind: 'outcomeUnknown', status: cause.facts.status },
	);
}

export function outageProblem({ message, advice, facts }: Problem, hadOneTry: boolean): Problem {
	const effort = hadOneTry
		? 'It was tried only once, because an earlier item had waited for 3PLGuys in vain.'
		: '3PLGuys was not back within Max Wait, which is under Options.';
	return new Problem(message, `${effort} ${advice}`, facts);
}

export function quotaProblem(until: number): Problem {
	const waitMs = Math.max(0, until - Date.now());
	const returnsAt = new Date(until).toISOString().replace(/\.\d+Z$/, 'Z');
	return new Problem(
		`The 3PLGuys request quota is used up until ${returnsAt} (in about ${Math.ceil(waitMs / 60_000)} min)`,
		'Run the workflow again after that time, or raise Max Wait under Options.',
		{ kind: 'quota', status: 429, failure: { cause: 'rate-limited', retryAfterMs: waitMs } },
	);
}
