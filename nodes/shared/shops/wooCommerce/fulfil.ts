import { Problem, settle } from '../../base/problem';
import { rateLimitWaitMs } from '../../http/caller';
import { chunksOf } from '../chunks';
import type { Mark, Marked } from '../shop';
import { eachBatch, failure, inTurn, isCrash, updateAll } from './batches';
import type { Client } from './client';
import { isAsRead, lastLook } from './lastLook';
import type { Entry } from './lists';
import { whatCameBetween } from './lostRace';
import type { StatusNotes } from './statusNotes';
import { recordOf, recordUpdate, type WooOrder } from './storedOrder';

/** Each order mails its buyer before the next is completed, so a larger batch is a longer race. */
const BATCH_SIZE = 8;

type WooMark = Mark<WooOrder>;

/** When the reply is lost, the write is not sent again: the orders say whether it was carried out. */
async function complete(client: Client, marks: WooMark[]): Promise<Array<Entry | Problem>> {
	const changes = marks.map((mark) => ({
		...recordUpdate(mark.order, mark.record),
		status: 'completed',
	}));
	const options = { repeatable: false, isUrgent: true };
	const sent = await settle(async () => await updateAll(client, 'orders', changes, options));
	if (sent.status === 'done') return sent.value;
	if (sent.problem.kind !== 'unavailable') throw sent.problem;
	const after = await lastLook(client, marks);
	return marks.map(({ order, record }) => {
		const now = after.get(order.id);
		return now?.status === 'completed' && recordOf(now) === record ? now : sent.problem;
	});
}

function notCompleted(): Problem {
	return new Problem(
		'WooCommerce took the request, but did not complete the order',
		"Complete it by hand, and look in the order's notes for a plugin that keeps its status.",
	);
}

async function fulfilBatch(
	client: Client,
	notes: StatusNotes,
	batch: WooMark[],
): Promise<Marked[]> {
	const before = await lastLook(client, batch);
	const ready = batch.filter(({ order }) => isAsRead(order, before.get(order.id)));
	const replies = await complete(client, ready);
	const outcomeOf = async ({ order }: WooMark, reply?: Entry | Problem): Promise<Marked> => {
		if (!reply) return { status: 'stale' };
		if (reply instanceof Problem) return failure(reply);
		if (reply.status !== 'completed' && reply.status === order.standing.status) {
			return failure(notCompleted());
		}
		const what = await whatCameBetween(notes, order, [before.get(order.id) as Entry, reply]);
		return what ? { status: 'raceLost', what } : { status: 'marked' };
	};
	const results: Marked[] = [];
	for (const mark of batch) results.push(await outcomeOf(mark, replies[ready.indexOf(mark)]));
	if (batch.length === 1) return results;

	const crashed = [...results.keys()].filter((index) => {
		const result = results[index];
		return result.status === 'failed' && isCrash(result.problem);
	});
	const alone = await inTurn(
		crashed,
		async (index) => await fulfilBatch(client, notes, [batch[index]]),
	);
	for (const [at, each] of alone.entries()) {
		results[crashed[at]] = each.status === 'done' ? each.value[0] : each;
	}
	return results;
}

/** After waiting out a rate limit, the look must be taken again too. */
async function fromTheTop<T>(client: Client, work: () => Promise<T>): Promise<T> {
	const deadline = Date.now() + client.limits.maxWaitMs;
	for (;;) {
		const result = await settle(work);
		if (result.status === 'done') return result.value;
		const { failure: cause } = result.problem.facts;
		if (cause?.cause !== 'rate-limited') throw result.problem;
		const waitMs = rateLimitWaitMs(cause.retryAfterMs);
		if (Date.now() + waitMs > deadline) throw result.problem;
		await client.pause(waitMs);
	}
}

/** It adds no note, as WooCommerce writes its own. */
export async function fulfil(
	client: Client,
	notes: StatusNotes,
	marks: WooMark[],
): Promise<Marked[]> {
	return await eachBatch(
		chunksOf(marks, BATCH_SIZE),
		async (batch) => await fromTheTop(client, async () => await fulfilBatch(client, notes, batch)),
	);
}
