import { msUntil, retryAfterMs } from '../../http/serverTime';
import type { HttpReply } from '../../http/types';

const MAX_CONCURRENCY = 8;
const REQUESTS_LEFT_PER_SLOT = 10;
const LARGEST_UNIX_SECONDS = 1e11;

function numberIn(reply: HttpReply, header: string): number | undefined {
	const value = Number.parseFloat(reply.headers[header] ?? '');
	return Number.isFinite(value) ? value : undefined;
}

function resetOf(reply: HttpReply): number | undefined {
	const reset = numberIn(reply, 'x-ratelimit-reset');
	return reset !== undefined && reset < LARGEST_UNIX_SECONDS ? reset * 1000 : reset;
}

/** What one session's replies say about the hourly limit. No header tells of a per-minute one. */
export class Quota {
	replies = 0;
	/** How many requests an hour allows, or 0 while no reply has said. */
	limit = 0;
	private window?: { reset: number; endsAt: number; remaining: number };
	private blockedUntil = 0;

	get remaining(): number {
		return this.window && this.window.endsAt > Date.now() ? this.window.remaining : Infinity;
	}

	/** One request goes first to learn the quota; then the fewer are left, the fewer run at once. */
	get concurrency(): number {
		if (this.replies === 0) return 1;
		const slots = Math.floor(this.remaining / REQUESTS_LEFT_PER_SLOT);
		return Math.max(1, Math.min(MAX_CONCURRENCY, slots));
	}

	/** When the server said that requests may go again. In the past if nothing stands in the way. */
	get returnsAt(): number {
		return Math.max(this.blockedUntil, this.remaining <= 0 ? (this.window?.endsAt ?? 0) : 0);
	}

	observe(reply: HttpReply): void {
		this.replies++;
		this.limit = numberIn(reply, 'x-ratelimit-limit') ?? this.limit;
		const asked = reply.status === 429 ? retryAfterMs(reply) : undefined;
		if (asked !== undefined) {
			this.window = undefined;
			this.blockedUntil = Math.max(this.blockedUntil, Date.now() + asked);
			return;
		}
		const remaining = numberIn(reply, 'x-ratelimit-remaining');
		const reset = resetOf(reply);
		if (remaining === undefined || reset === undefined) return;
		if (this.window?.reset === reset && this.window.endsAt > Date.now()) {
			// Replies overtake each other, and within one window the count only falls.
			this.window.remaining = Math.min(this.window.remaining, remaining);
		} else {
			this.window = { reset, remaining, endsAt: Date.now() + msUntil(reply, reset) };
		}
	}
}
