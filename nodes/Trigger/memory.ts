import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../shared/base/values';

/** How long n8n may take to store the state that came with a result. */
const STORING_MS = 30_000;
const STATES_RECOGNISED = 10_000;

/**
 * What this process knows of one trigger. n8n can hand a poll an outdated state: overlapping polls
 * may each get a copy, and other nodes save their old copy of the whole workflow's state.
 */
class Memory {
	private isPolling = false;
	/** The newest state up to which n8n has certainly taken every event. */
	private delivered: IDataObject = {};
	/** The states that n8n has given, as fingerprints. None is newer than `delivered`. */
	private readonly given = new Set<string>();
	/** n8n may discard a result, so its state counts only once n8n gives it back. */
	private unconfirmed?: { state: string; expectedBy: number };

	constructor(readonly setup: string) {}

	/** The state to poll from, or nothing if another poll has, or has just had, the same events. */
	begin(stored: IDataObject): IDataObject | undefined {
		if (this.isPolling) return undefined;
		const state = fingerprint(stored);
		const isOutdated = this.given.has(state) && state !== this.unconfirmed?.state;
		if (isOutdated && Date.now() < (this.unconfirmed?.expectedBy ?? 0)) return undefined;
		if (!isOutdated) {
			this.delivered = JSON.parse(JSON.stringify(stored)) as IDataObject;
			this.unconfirmed = undefined;
		}
		this.recognise(state);
		this.isPolling = true;
		return this.delivered;
	}

	/** Notes the state that the poll leaves, and whether events went to n8n with it. */
	reach(stored: IDataObject, hasEvents: boolean): void {
		if (hasEvents) {
			this.unconfirmed = { state: fingerprint(stored), expectedBy: Date.now() + STORING_MS };
		} else {
			this.delivered = JSON.parse(JSON.stringify(stored)) as IDataObject;
		}
	}

	end(): void {
		this.isPolling = false;
	}

	private recognise(state: string): void {
		this.given.add(state);
		const [oldest] = this.given;
		if (this.given.size > STATES_RECOGNISED) this.given.delete(oldest);
	}
}

const memories = new Map<string, Memory>();

/** A trigger whose set-up has changed gets an empty one. */
export function memoryOf(trigger: string, setup: string): Memory {
	if (memories.get(trigger)?.setup !== setup) memories.set(trigger, new Memory(setup));
	return memories.get(trigger) as Memory;
}
