import { assertRunning, pause } from '../base/stop';
import { decideRetry } from './retry';
import { retryAfterMs } from './serverTime';
import type { HttpReply, HttpRequest, Limits, NoReply, Transport } from './types';

const UNSTATED_WAIT_MS = 5000;
const SHORTEST_WAIT_MS = 1000;

/** How long to wait after a 429 that asked for this, or for nothing. */
export function rateLimitWaitMs(askedMs = UNSTATED_WAIT_MS): number {
	return Math.max(askedMs, SHORTEST_WAIT_MS);
}

/** Requests to a server with no quota to keep track of: waits out a 429, and retries what is safe. */
export class Caller {
	constructor(
		private readonly transport: Transport,
		readonly limits: Limits,
		private readonly stop?: AbortSignal,
	) {}

	/** Gives the last reply, whatever its status. `repeatable`: twice has the effect of once. */
	async send(
		request: Omit<HttpRequest, 'timeoutMs'>,
		repeatable: boolean,
	): Promise<HttpReply | NoReply> {
		const { maxWaitMs, timeoutMs } = this.limits;
		const deadline = Date.now() + maxWaitMs;
		for (let retriesSoFar = 0; ;) {
			assertRunning(this.stop);
			const reply = await this.transport({ ...request, timeoutMs });
			const askedMs = reply.status === undefined ? undefined : retryAfterMs(reply);
			const waitLeftMs = Math.max(0, deadline - Date.now());
			if (reply.status === 429) {
				const waitMs = rateLimitWaitMs(askedMs);
				if (waitMs > waitLeftMs) return reply;
				await this.pause(waitMs);
				continue;
			}
			const decision = decideRetry({
				status: reply.status,
				mayHaveActed: reply.status !== undefined || !reply.neverSent,
				repeatable,
				patience: 'brief',
				retriesSoFar: retriesSoFar++,
				askedMs: askedMs ?? 0,
				waitLeftMs,
				jitter: Math.random(),
			});
			if (!decision.retry) return reply;
			await this.pause(decision.afterMs);
		}
	}

	async pause(ms: number): Promise<void> {
		await pause(ms, this.stop);
	}
}
