import { sleep } from 'n8n-workflow';

/** As many as are under way can be refused together, so this bounds what a burst draws. */
const USUAL_WIDTH = 12;
/** A long run without a refusal shows that no limit is near, and widens the lane. */
const SERVED_PER_PLACE = 5;
/** A request that hangs gives up its place after this long. */
const PLACE_HELD_MS = 5000;
/** The pause after each setback in a row. The first seven make a minute, the likeliest window. */
const PAUSES_MS = [1, 2, 4, 8, 15, 15, 15, 30].map((seconds) => seconds * 1000);

export type LaneReport =
	| { status: 'served' }
	/** `until` is when the server said to come back, if it did. */
	| { status: 'turnedAway'; until?: number }
	| { status: 'unknown' };

interface Place {
	takenAt: number;
	/** Replies to requests that left before the last setback say nothing about the time since. */
	setbacksBefore: number;
}

interface Waiter {
	deadline: number;
	proceed(place?: Place): void;
}

/**
 * A queue for requests that meet the same obstacle. It assumes no limit. When a request is turned
 * away it closes for a while, lets one through to try, and widens again with each that is served.
 * It fails nobody: one that cannot wait goes ahead, and gets its own answer.
 */
export class Lane {
	closedUntil = 0;
	private isClosedByServer = false;
	private setbacks = 0;
	private setbacksInARow = 0;
	private servedInARow = 0;
	private readonly waiting = new Set<Waiter>();
	private readonly places = new Set<Place>();
	private alarm?: { at: number; off: AbortController };

	/** Sends when it is this request's turn. After Stop it is always its turn, for `send` to refuse. */
	async through<T>(
		deadline: number,
		stop: AbortSignal,
		send: () => Promise<T>,
		report: (result: T) => LaneReport,
	): Promise<T> {
		const place = await this.enter(deadline, stop);
		try {
			const result = await send();
			if (place) this.learn(place, report(result));
			return result;
		} finally {
			if (place) this.places.delete(place);
			this.admit();
		}
	}

	/** For when something else shows that the obstacle is gone. */
	open(): void {
		this.closedUntil = 0;
		this.setbacksInARow = 0;
		this.admit();
	}

	private get width(): number {
		const regained = this.setbacks === 0 ? USUAL_WIDTH : this.servedInARow + 1;
		const earned = Math.floor(this.servedInARow / SERVED_PER_PLACE);
		return Math.max(Math.min(regained, USUAL_WIDTH), earned);
	}

	private async enter(deadline: number, stop: AbortSignal): Promise<Place | undefined> {
		if (stop.aborted) return undefined;
		return await new Promise((resolve) => {
			const leave = (): void => waiter.proceed();
			const waiter: Waiter = {
				deadline,
				proceed: (place) => {
					this.waiting.delete(waiter);
					stop.removeEventListener('abort', leave);
					resolve(place);
				},
			};
			stop.addEventListener('abort', leave);
			this.waiting.add(waiter);
			this.admit();
		});
	}

	private learn(place: Place, report: LaneReport): void {
		if (place.setbacksBefore !== this.setbacks || report.status === 'unknown') return;
		if (report.status === 'served') {
			this.servedInARow++;
			this.setbacksInARow = 0;
			this.closedUntil = 0;
			return;
		}
		const guessed = Date.now() + PAUSES_MS[Math.min(this.setbacksInARow, PAUSES_MS.length - 1)];
		this.closedUntil = Math.max(guessed, report.until ?? 0);
		this.isClosedByServer = this.closedUntil > guessed;
		this.setbacks++;
		this.setbacksInARow++;
		this.servedInARow = 0;
	}

	private admit(): void {
		const now = Date.now();
		for (const place of this.places) {
			if (place.takenAt + PLACE_HELD_MS <= now) this.places.delete(place);
		}
		let next = Infinity;
		for (const waiter of this.waiting) {
			const turn = this.turnOf(waiter);
			if (turn <= now) {
				const place = { takenAt: now, setbacksBefore: this.setbacks };
				this.places.add(place);
				waiter.proceed(place);
			} else {
				next = Math.min(next, turn);
			}
		}
		this.setAlarm(next);
	}

	private turnOf({ deadline }: Waiter): number {
		const [oldest] = this.places;
		const placeFreeAt = this.places.size < this.width ? 0 : oldest.takenAt + PLACE_HELD_MS;
		const wouldWaitInVain = this.isClosedByServer && this.closedUntil > deadline;
		return Math.min(deadline, Math.max(placeFreeAt, wouldWaitInVain ? 0 : this.closedUntil));
	}

	/** The timer is the lane's own, so that no execution's Stop takes it from the others. */
	private setAlarm(at: number): void {
		if (this.alarm?.at === at) return;
		this.alarm?.off.abort();
		this.alarm = undefined;
		if (at === Infinity) return;
		const off = new AbortController();
		this.alarm = { at, off };
		const ring = (): void => {
			if (off.signal.aborted) return;
			this.alarm = undefined;
			this.admit();
		};
		sleep(at - Date.now(), off.signal).then(ring, ring);
	}
}
