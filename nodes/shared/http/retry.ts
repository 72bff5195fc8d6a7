const BRIEF_RETRIES = 3;
const FIRST_BACKOFF_MS = 500;
const LONGEST_BACKOFF_MS = 30_000;

/** How long an outage is put up with. It is `spent` once an earlier item has waited in vain. */
export type Patience = 'brief' | 'untilMaxWait' | 'spent';

/** A try that did not succeed, and what is known about its request. */
export interface FailedTry {
	/** Absent when no reply came. */
	status?: number;
	mayHaveActed: boolean;
	repeatable: boolean;
	patience: Patience;
	retriesSoFar: number;
	/** The reply's Retry-After, or 0. */
	askedMs: number;
	/** What is left of Max Wait. */
	waitLeftMs: number;
	/** From 0 to 1. Keeps requests that failed together from coming back together. */
	jitter: number;
}

export type RetryDecision =
	| { retry: true; reason: 'mayBeBrief' | 'waitingOutOutage'; afterMs: number }
	| {
			retry: false;
			reason:
				'answered' | 'couldActTwice' | 'earlierItemWaited' | 'askedToWaitTooLong' | 'triedEnough';
	  };

/** Whether to send a request again. A 429 never comes here: it is waited out as quota. */
export function decideRetry(failed: FailedTry): RetryDecision {
	const { status, patience, retriesSoFar, askedMs, waitLeftMs } = failed;
	if (status !== undefined && status < 500) return { retry: false, reason: 'answered' };
	if (failed.mayHaveActed && !failed.repeatable) return { retry: false, reason: 'couldActTwice' };
	if (patience === 'spent') return { retry: false, reason: 'earlierItemWaited' };
	if (askedMs > waitLeftMs) return { retry: false, reason: 'askedToWaitTooLong' };
	const longest = Math.min(FIRST_BACKOFF_MS * 2 ** retriesSoFar, LONGEST_BACKOFF_MS);
	const afterMs = Math.max((longest * (1 + failed.jitter)) / 2, askedMs);
	if (patience === 'untilMaxWait' && waitLeftMs > 0) {
		return { retry: true, reason: 'waitingOutOutage', afterMs: Math.min(afterMs, waitLeftMs) };
	}
	if (retriesSoFar < BRIEF_RETRIES) return { retry: true, reason: 'mayBeBrief', afterMs };
	return { retry: false, reason: 'triedEnough' };
}
