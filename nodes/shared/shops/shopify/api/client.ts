// Fits requests into what Shopify lets one cost, and waits for its allowance of points.

import { Problem, settle, type Settled } from '../../../base/problem';
import { assertRunning, pause } from '../../../base/stop';
import { Bucket } from './bucket';
import { answersIn, requestBody } from './document';
import { throttled } from './failures';
import type { Answer, Call, GraphqlReply, Job } from './types';
import type { Wire } from './wire';

/** For a THROTTLED that does not say how long. It doubles on each repeat. */
const UNSTATED_WAIT_MS = 250;

const hasCode = ({ errors = [] }: GraphqlReply, code: string): boolean =>
	errors.some(({ extensions }) => extensions?.code === code);

export class Client {
	private readonly bucket = new Bucket();
	private readonly sizes = new Map<Job, number>();

	constructor(
		private readonly wire: Wire,
		private readonly maxWaitMs: number,
		private readonly stop?: AbortSignal,
	) {}

	/** The largest size that has not been refused in this run. */
	sizeOf(job: Job): number {
		return this.sizes.get(job) ?? job.largest;
	}

	/** One request. Shopify does not publish its prices, so the size is halved until it is taken. */
	async fit<Values extends unknown[]>(
		job: Job,
		callsFor: (size: number) => Call[],
		wanted = job.largest,
	): Promise<{ [Index in keyof Values]: Answer<Values[Index]> }> {
		for (;;) {
			const size = Math.min(this.sizeOf(job), wanted);
			const answers = await this.send(job, callsFor(size));
			if (answers) return answers as { [Index in keyof Values]: Answer<Values[Index]> };
			if (size === 1) {
				throw new Problem(
					'Shopify finds even the smallest request too costly',
					'Look for a newer version of this package: Shopify has changed its limits.',
				);
			}
			this.sizes.set(job, Math.floor(size / 2));
		}
	}

	/** An answer for each entry, from as few requests as they fit into. */
	async readEach<Value, Entry>(
		job: Job,
		entries: Entry[],
		callFor: (entry: Entry) => Call,
	): Promise<Array<Answer<Value>>> {
		const answers: Array<Answer<Value>> = [];
		while (answers.length < entries.length) {
			const done = answers.length;
			const callsFor = (size: number): Call[] => entries.slice(done, done + size).map(callFor);
			answers.push(...(await this.fit<Value[]>(job, callsFor, entries.length - done)));
		}
		return answers;
	}

	/** As `readEach`, but what was written is not forgotten when a later request fails. */
	async writeEach<Value>(job: Job, calls: Call[]): Promise<Array<Settled<Answer<Value>>>> {
		const results: Array<Settled<Answer<Value>>> = [];
		while (results.length < calls.length) {
			const rest = calls.slice(results.length);
			const sent = await settle(
				async () => await this.fit<Value[]>(job, (size) => rest.slice(0, size), rest.length),
			);
			if (sent.status === 'failed') {
				assertRunning(this.stop);
				return [...results, ...rest.map(() => sent)];
			}
			results.push(...sent.value.map((value) => ({ status: 'done' as const, value })));
		}
		return results;
	}

	/** Gives nothing when the request is too costly. One that is throttled was not carried out. */
	private async send(job: Job, calls: Call[]): Promise<Array<Answer<unknown>> | undefined> {
		const body = requestBody(job, calls);
		const deadline = Date.now() + this.maxWaitMs;
		const foreseenMs = this.bucket.msUntil(this.bucket.pointsFor(job, calls.length));
		if (foreseenMs > 0 && foreseenMs <= this.maxWaitMs) await pause(foreseenMs, this.stop);
		let mayHaveActed = false;
		for (let refusals = 0; ; refusals++) {
			const { reply, wasResent } = await this.wire.post(body, !job.isOnceOnly);
			mayHaveActed ||= wasResent;
			if (hasCode(reply, 'MAX_COST_EXCEEDED')) return undefined;
			const cost = reply.extensions?.cost;
			this.bucket.note(job, cost);
			if (reply.data || !hasCode(reply, 'THROTTLED')) return answersIn(reply, calls, mayHaveActed);
			const waitMs =
				this.bucket.msUntil(cost?.requestedQueryCost ?? 0) || UNSTATED_WAIT_MS * 2 ** refusals;
			if (Date.now() + waitMs > deadline) throw throttled();
			await pause(waitMs, this.stop);
		}
	}
}
