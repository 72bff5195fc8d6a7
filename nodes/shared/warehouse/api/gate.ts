import { remember } from '../../base/values';
import { Lane } from './lane';
import type { RateLimit } from './routes';

/** What the executions of this process share about one credential: who goes next, and when. */
export class Gate {
	/** For requests that are waiting out an outage. */
	readonly retries = new Lane();
	users = 0;
	private readonly lanes = new Map<RateLimit, Lane>();

	laneFor(limit: RateLimit): Lane {
		return remember(this.lanes, limit, () => new Lane());
	}
}

const gates = new Map<unknown, Gate>();

/** A gate lasts only while requests use it, so nothing that it has learned can go stale. */
export async function withGate<T>(key: unknown, work: (gate: Gate) => Promise<T>): Promise<T> {
	const gate = remember(gates, key, () => new Gate());
	gate.users++;
	try {
		return await work(gate);
	} finally {
		if (--gate.users === 0) gates.delete(key);
	}
}
