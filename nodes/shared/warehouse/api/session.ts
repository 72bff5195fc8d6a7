import type { IDataObject } from 'n8n-workflow';

import { assertRunning, pause } from '../../base/stop';
import type { Transport } from '../../http/types';
import { Quota } from './quota';

/** What all requests of one node run or one poll share: quota, concurrency, results and Stop. */
export class Session {
	readonly quota = new Quota();
	readonly hints = new Set<string>();
	/** Reads that items share, by path. */
	readonly bodies = new Map<string, Promise<unknown>>();
	readonly lists = new Map<string, Promise<IDataObject[]>>();
	/** The server's clock no later than when the first request left, if a reply gave it. */
	startedAtServerTime?: number;
	/** An item gave up on an outage that no reply has ended since. */
	hasWaitedInVain = false;
	/** Aborts on Stop, and when the session is closed. */
	readonly signal: AbortSignal;

	private readonly closer = new AbortController();
	private readonly running = new Set<Promise<unknown>>();
	private readonly queue: Array<() => void> = [];
	private slotsInUse = 0;

	constructor(
		readonly transport: Transport,
		cancelSignal?: AbortSignal,
	) {
		this.signal = AbortSignal.any([this.closer.signal, ...(cancelSignal ? [cancelSignal] : [])]);
	}

	get isStopped(): boolean {
		return this.signal.aborted;
	}

	assertRunning(): void {
		assertRunning(this.signal);
	}

	async pause(ms: number): Promise<void> {
		await pause(ms, this.signal);
	}

	/** Runs the work when the quota allows one more request at once, first come first served. */
	async inSlot<T>(work: () => Promise<T>): Promise<T> {
		await new Promise<void>((resolve) => {
			this.queue.push(resolve);
			this.admit();
		});
		const result = work();
		this.running.add(result);
		try {
			return await result;
		} finally {
			this.running.delete(result);
			this.slotsInUse--;
			this.admit();
		}
	}

	/** Drops requests not yet sent and waits for the rest, so that none outlives the node. */
	async close(): Promise<void> {
		this.closer.abort();
		await Promise.allSettled(this.running);
	}

	private admit(): void {
		while (this.queue.length > 0 && this.slotsInUse < this.quota.concurrency) {
			this.slotsInUse++;
			this.queue.shift()?.();
		}
	}
}
