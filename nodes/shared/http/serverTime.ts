import type { HttpReply } from './types';

/** The Date header has whole seconds, so a smaller difference between the clocks is noise. */
const CLOCK_NOISE_MS = 2_000;

/** Milliseconds from now until a time on the server's clock. */
export function msUntil(reply: HttpReply, serverTime: number): number {
	const skew = Date.parse(reply.headers.date ?? '') - Date.now();
	return serverTime - Date.now() - (Math.abs(skew) > CLOCK_NOISE_MS ? skew : 0);
}

export function retryAfterMs(reply: HttpReply): number | undefined {
	const header = reply.headers['retry-after']?.trim() ?? '';
	const wait = /^[\d.]+$/.test(header) ? Number(header) * 1000 : msUntil(reply, Date.parse(header));
	return Number.isFinite(wait) ? wait : undefined;
}
