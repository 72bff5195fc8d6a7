// A figure is moved by its difference, so that a sale between the look and the write is kept.

import { Problem } from '../../base/problem';
import { remember } from '../../base/values';
import { show } from '../../input/text';
import { chunksOf } from '../chunks';
import type { StockChange, StockSet } from '../shop';
import { eachBatch, failure, inTurn, updateAll } from './batches';
import type { Client } from './client';
import type { Entry } from './lists';
import type { Products } from './products';
import { ownStockOf, type WooLevel } from './stockLevels';

const BATCH_SIZE = 50;

type Change = StockChange<WooLevel>;

async function stockNow(products: Products, batch: Change[]): Promise<Map<string, unknown>> {
	const levels = batch.map(({ level }) => ({
		id: Number(level.id),
		parentId: level.parentId ?? 0,
	}));
	const productIds = levels.filter(({ parentId }) => !parentId).map(({ id }) => id);
	const entries = [
		...(await products.productsByIds(productIds)),
		...(await products.variationsByIds(levels.filter(({ parentId }) => parentId))),
	];
	return new Map(entries.map((entry) => [String(entry.id), ownStockOf(entry)]));
}

/** A batch checks nothing, and makes 0 of whatever is not a number. */
function reasonNotToWrite({ level, to }: Change, now: unknown): StockSet | undefined {
	if (!Number.isSafeInteger(to)) {
		const message = `The stock of ${show(level.skus[0])} came out as ${show(to)}, which is not a whole number`;
		return failure(new Problem(message, 'Check Safety Stock and the SKU map.'));
	}
	if (now !== level.sellable) return { status: 'stale' };
	return to === level.sellable ? { status: 'set' } : undefined;
}

function outcomeOf({ level }: Change, reply: Entry | Problem): StockSet {
	if (reply instanceof Problem) return failure(reply);
	const now = ownStockOf(reply);
	if (now === undefined) return { status: 'stale' };
	if (now !== level.sellable) return { status: 'set' };
	return failure(
		new Problem(
			`WooCommerce took the new stock of ${show(level.skus[0])}, but still shows ${now}`,
			'Check that Manage stock is on under WooCommerce → Settings → Products → Inventory, and that no plugin sets the stock.',
		),
	);
}

async function setBatch(client: Client, products: Products, batch: Change[]): Promise<StockSet[]> {
	const now = await stockNow(products, batch);
	const results = new Map<Change, StockSet>();
	const byRoute = new Map<string, Change[]>();
	for (const change of batch) {
		const { id, parentId } = change.level;
		const reason = reasonNotToWrite(change, now.get(id));
		const route = parentId ? `products/${parentId}/variations` : 'products';
		if (reason) results.set(change, reason);
		else remember(byRoute, route, () => []).push(change);
	}
	const sent = await inTurn([...byRoute], async ([route, changes]) => {
		const deltas = changes.map(({ level, to }) => ({
			id: Number(level.id),
			inventory_delta: to - level.sellable,
		}));
		return await updateAll(client, route, deltas, { repeatable: false });
	});
	if (sent[0]?.status === 'failed' && sent[0].problem.kind === 'badCredential')
		throw sent[0].problem;
	for (const [index, changes] of [...byRoute.values()].entries()) {
		const each = sent[index];
		for (const [at, change] of changes.entries()) {
			results.set(change, each.status === 'done' ? outcomeOf(change, each.value[at]) : each);
		}
	}
	return batch.map((change) => results.get(change) as StockSet);
}

export async function setStock(
	client: Client,
	products: Products,
	changes: Change[],
): Promise<StockSet[]> {
	return await eachBatch(
		chunksOf(changes, BATCH_SIZE),
		async (batch) => await setBatch(client, products, batch),
	);
}
