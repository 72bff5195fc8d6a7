import { request } from 'undici';

import type { HttpReply, Transport } from '../../nodes/shared/http/types';
import { USER_AGENT } from '../../nodes/shared/http/userAgent';
import { baseUrlOf, HOSTS } from '../../nodes/shared/warehouse/api/environment';

/** Only the sandbox or this machine: behind any other name there might be production. */
export function sandboxUrl(typed = HOSTS.sandbox): string {
	const url = baseUrlOf({ environment: 'custom', baseUrl: typed });
	// `baseUrlOf` allows http on loopback only.
	if (url.toLowerCase() === HOSTS.sandbox || new URL(url).protocol === 'http:') return url;
	throw new Error(
		`This check creates shipments, so it runs only against ${HOSTS.sandbox} or a simulator on this machine.`,
	);
}

export function undiciTransport(
	url: string,
	key: string,
	onReply: (reply: HttpReply) => void,
): Transport {
	return async ({ method, path, payload, timeoutMs }) => {
		try {
			const { statusCode, headers, body } = await request(url + path, {
				method,
				headers: {
					authorization: `Bearer ${key}`,
					'content-type': payload?.contentType,
					'user-agent': USER_AGENT,
				},
				body: payload?.bytes,
				signal: AbortSignal.timeout(timeoutMs),
			});
			const text = (await body.text()).replaceAll(key, '[hidden]');
			const reply = { status: statusCode, headers: headers as HttpReply['headers'], text };
			onReply(reply);
			return reply;
		} catch (error) {
			const { message, code } = error as NodeJS.ErrnoException;
			return { reason: message.replaceAll(key, '[hidden]'), neverSent: code === 'ECONNREFUSED' };
		}
	};
}
