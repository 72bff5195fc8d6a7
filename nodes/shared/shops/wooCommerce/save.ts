import { Problem, settle } from '../../base/problem';
import { chunksOf } from '../chunks';
import type { Saved, Update } from '../shop';
import { eachBatch, failure, inTurn, isCrash, updateAll } from './batches';
import type { Client } from './client';
import { asHtml } from './entities';
import { isAsRead, lastLook } from './lastLook';
import type { Entry } from './lists';
import { recordOf, recordUpdate, type WooOrder } from './storedOrder';

/** The shop takes 100, but a slow host would not save so many before it cuts the request off. */
const BATCH_SIZE = 50;

function outcomeOf({ order, record }: Update<WooOrder>, reply?: Entry | Problem): Saved<WooOrder> {
	if (!reply) return { status: 'stale' };
	if (reply instanceof Problem) return failure(reply);
	const stored = recordOf(reply);
	// The rest stays as it was read, so that `fulfil` still sees what has changed since.
	if (stored === record) return { status: 'saved', order: { ...order, record } };
	if (stored !== undefined && stored !== order.record) return { status: 'stale' };
	return failure(
		new Problem(
			'WooCommerce did not keep what was noted on the order about its shipments',
			'Look for a plugin that removes or protects the custom field _3plguys.',
		),
	);
}

/** One request each, and never a second: a repeat would double the note. */
async function addNotes(
	client: Client,
	updates: Array<Update<WooOrder>>,
	results: Array<Saved<WooOrder>>,
): Promise<void> {
	const notes = updates.flatMap(({ order, news }, index) => {
		const result = results[index];
		return news && result.status === 'saved' ? { id: order.id, text: news.text, result } : [];
	});
	const sent = await inTurn(notes, async ({ id, text }) => {
		const note = { note: asHtml(text), customer_note: false };
		await client.post(`orders/${id}/notes`, note, { repeatable: false });
	});
	for (const [index, each] of sent.entries()) {
		if (each.status === 'failed') notes[index].result.unshown = each.problem;
	}
}

/** No list of open orders has a completed one, so one that is wanted again is opened. */
function opensAgain({ order, news }: Update<WooOrder>): boolean {
	return news?.stage === 'wanted' && order.standing.status === 'completed';
}

function mayBeSaved(update: Update<WooOrder>, now?: Entry): boolean {
	if (opensAgain(update)) return isAsRead(update.order, now);
	return !now || recordOf(now) === update.order.record;
}

async function saveBatch(
	client: Client,
	batch: Array<Update<WooOrder>>,
): Promise<Array<Saved<WooOrder>>> {
	// News comes after the warehouse was asked, and another run may have written meanwhile.
	const now = await lastLook(
		client,
		batch.filter(({ news }) => news),
	);
	const ready = batch.filter((update) => mayBeSaved(update, now.get(update.order.id)));
	const changes = ready.map((update) => ({
		...recordUpdate(update.order, update.record),
		status: opensAgain(update) ? 'processing' : undefined,
	}));
	const isUrgent = ready.some(opensAgain);
	const replies = await updateAll(client, 'orders', changes, { repeatable: !isUrgent, isUrgent });
	return batch.map((update) => outcomeOf(update, replies[ready.indexOf(update)]));
}

async function saveAroundCrash(
	client: Client,
	batch: Array<Update<WooOrder>>,
): Promise<Array<Saved<WooOrder>>> {
	const together = await settle(async () => await saveBatch(client, batch));
	if (together.status === 'done') return together.value;
	if (!isCrash(together.problem)) throw together.problem;
	if (batch.length === 1) return [together];
	const alone = await inTurn(batch, async (update) => await saveBatch(client, [update]));
	return alone.map((each) => (each.status === 'done' ? each.value[0] : each));
}

export async function save(
	client: Client,
	updates: Array<Update<WooOrder>>,
): Promise<Array<Saved<WooOrder>>> {
	const batches = chunksOf(updates, BATCH_SIZE);
	const results = await eachBatch(batches, async (batch) => await saveAroundCrash(client, batch));
	await addNotes(client, updates, results);
	return results;
}
