import { unless } from '../../base/problem';
import type { Quota } from '../api/quota';

/** Left for the workflows that the events start. */
const QUOTA_RESERVE = 20;
/** Polls are a minute apart at the closest. */
const LONGEST_POLL_MS = 60_000;

/** How much of n8n's time and of the API's quota one poll may use. */
export class Budget {
	private readonly startedAt = Date.now();
	private readonly timeMs: number;

	constructor(
		private readonly quota: Quota,
		allowedMs = LONGEST_POLL_MS,
	) {
		this.timeMs = Math.min(allowedMs, LONGEST_POLL_MS);
	}

	get longestWaitMs(): number {
		return this.timeMs / 2;
	}

	/** A poll with nothing to show yet goes on for longer, so that each makes progress. */
	isSpent(hasProgress: boolean, requestsOwed = 0): boolean {
		const elapsed = Date.now() - this.startedAt;
		if (!hasProgress) return this.quota.remaining <= 0 || elapsed > this.timeMs * 0.9;
		const owedMs = (elapsed / Math.max(1, this.quota.replies)) * requestsOwed;
		return (
			this.quota.remaining - requestsOwed <= QUOTA_RESERVE || elapsed + owedMs > this.timeMs * 0.6
		);
	}
}

/** Gives false when the quota ran out, which ends a poll early and is no failure. */
export async function fitsQuota(work: Promise<void>): Promise<boolean> {
	const done = work.then(() => true);
	return (await unless(['quota'], done)) ?? false;
}
