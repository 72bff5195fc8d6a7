import { NOT_JSON, parseBody } from '../../http/reply';
import { decideRetry, type Patience } from '../../http/retry';
import { retryAfterMs } from '../../http/serverTime';
import type { HttpReply, HttpRequest, NoReply } from '../../http/types';
import {
	failureProblem,
	notJsonProblem,
	outageProblem,
	quotaProblem,
	unknownOutcomeProblem,
} from './errors';
import type { Gate } from './gate';
import type { LaneReport } from './lane';
import { rateLimitOf, type Route } from './routes';
import type { Session } from './session';
import type { Answer } from './types';

/** In an outage that hangs, each later item of a batch would otherwise take a whole Timeout. */
const TIMEOUT_IN_OUTAGE_MS = 10_000;

type Reply = HttpReply | NoReply;

export interface PreparedCall {
	request: HttpRequest;
	route: Route;
	repeatable: boolean;
	maxWaitMs: number;
}

function isDown({ status }: Reply): boolean {
	return status === undefined || status >= 500;
}

/** One call, from its first try to its answer or its failure. */
export class Delivery {
	private readonly deadline: number;
	private readonly patience: Patience;

	constructor(
		private readonly session: Session,
		private readonly gate: Gate,
		private readonly call: PreparedCall,
	) {
		this.deadline = Date.now() + call.maxWaitMs;
		if (!call.route.waitsOutOutage) this.patience = 'brief';
		else this.patience = session.hasWaitedInVain ? 'spent' : 'untilMaxWait';
	}

	async complete(): Promise<Answer> {
		const { route, repeatable } = this.call;
		let repeated = false;
		for (let retries = 0; ; retries++) {
			const isWaitingOut = retries > 0 && this.patience === 'untilMaxWait';
			const reply = await (isWaitingOut ? this.sendInOutage() : this.sendWithinQuota());
			if (route.waitsOutOutage && !isDown(reply)) {
				this.session.hasWaitedInVain = false;
				this.gate.retries.open();
			}
			if (reply.status !== undefined && reply.status < 300) {
				return { body: this.bodyOf(reply), repeated };
			}
			const mayHaveActed = reply.status !== undefined || !reply.neverSent;
			const decision = decideRetry({
				status: reply.status,
				mayHaveActed,
				repeatable,
				patience: this.patience,
				retriesSoFar: retries,
				askedMs: (reply.status && retryAfterMs(reply)) || 0,
				waitLeftMs: Math.max(0, this.deadline - Date.now()),
				jitter: Math.random(),
			});
			if (!decision.retry) {
				const problem = failureProblem(route, reply);
				if (decision.reason === 'couldActTwice') throw unknownOutcomeProblem(route, problem);
				if (decision.reason === 'answered' || !route.waitsOutOutage) throw problem;
				this.session.hasWaitedInVain = true;
				throw outageProblem(problem, decision.reason === 'earlierItemWaited');
			}
			repeated ||= mayHaveActed;
			await this.session.pause(decision.afterMs);
		}
	}

	private bodyOf(reply: HttpReply): unknown {
		const { request, route, repeatable } = this.call;
		const body = parseBody(reply);
		if (body !== NOT_JSON && (body !== undefined || request.method !== 'GET')) return body;
		throw repeatable ? notJsonProblem(reply) : unknownOutcomeProblem(route, notJsonProblem(reply));
	}

	/** Executions take turns to try, as a server error may count against the quota. */
	private async sendInOutage(): Promise<Reply> {
		return await this.gate.retries.through(
			this.deadline,
			this.session.signal,
			async () => await this.sendWithinQuota(),
			(reply) => ({ status: isDown(reply) ? 'turnedAway' : 'served' }),
		);
	}

	/** A 429 means that nothing was done, so any request may be sent again after one. */
	private async sendWithinQuota(): Promise<Reply> {
		const { session, deadline } = this;
		const { quota } = session;
		const lane = this.gate.laneFor(rateLimitOf(this.call.request.method, this.call.route));
		const report = (reply: Reply): LaneReport =>
			reply.status === 429
				? { status: 'turnedAway', until: quota.returnsAt }
				: { status: isDown(reply) ? 'unknown' : 'served' };
		for (;;) {
			while (quota.returnsAt > Date.now()) {
				if (quota.returnsAt > deadline) throw quotaProblem(quota.returnsAt);
				await session.pause(quota.returnsAt - Date.now());
			}
			const send = async (): Promise<Reply> => await this.sendOnce();
			const reply = await lane.through(deadline, session.signal, send, report);
			if (reply.status !== 429) return reply;
			const returnsAt = Math.max(quota.returnsAt, lane.closedUntil, Date.now());
			if (returnsAt > deadline) throw quotaProblem(returnsAt);
		}
	}

	private async sendOnce(): Promise<Reply> {
		const { session } = this;
		const { request } = this.call;
		session.assertRunning();
		const longest = this.patience === 'spent' ? TIMEOUT_IN_OUTAGE_MS : Infinity;
		const sentAt = Date.now();
		const reply = await session.transport({
			...request,
			timeoutMs: Math.min(request.timeoutMs, longest),
		});
		if (reply.status === undefined) return reply;
		session.quota.observe(reply);
		session.startedAtServerTime ??=
			Date.parse(reply.headers.date ?? '') - (Date.now() - sentAt) || undefined;
		return reply;
	}
}
