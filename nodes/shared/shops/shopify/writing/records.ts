// Sync's record, in a metafield that is written only if it is still as it was read.

import { jsonParse } from 'n8n-workflow';

import { settle } from '../../../base/problem';
import { isObject } from '../../../base/values';
import type { Saved, Update } from '../../shop';
import type { Client } from '../api/client';
import type { Call, Job, Payload } from '../api/types';
import { RECORD, RECORD_FIELD } from '../reading/selections';
import type { Metafield, Order } from '../replies';
import { withChanges, type ShopifyOrder } from '../shopOrder';
import { writeEachAlone, type ListMutation } from './allOrNothing';
import { mutations, refused } from './results';

type Entry = Update<ShopifyOrder>;

const READ_RECORDS: Job = { name: 'ReadRecords', operation: 'query', largest: 250 };

const SET_RECORDS: ListMutation<Entry> = {
	job: mutations('SaveRecords'),
	entriesPerCall: 25,
	staleCodes: ['STALE_OBJECT', 'INVALID_COMPARE_DIGEST', 'TAKEN'],
	callFor: (updates) => ({
		text: `metafieldsSet(metafields: $metafields) {
			metafields { value compareDigest } userErrors { code field message }
		}`,
		variables: {
			metafields: [
				'[MetafieldsSetInput!]!',
				updates.map(({ order: { look }, record }) => ({
					...RECORD,
					ownerId: look.order.id,
					type: 'json',
					value: record,
					// Null writes only where there is no record yet.
					compareDigest: look.order.metafield?.compareDigest ?? null,
				})),
			],
		},
	}),
	refusal: (_, errors) =>
		refused(
			"save Sync's record on the order",
			errors,
			`Check that the order still exists, and that no definition of the metafield ${RECORD.namespace}.${RECORD.key} restricts it.`,
		),
};

/** Shopify may store JSON with other spacing, and its keys in another order. */
function canonical(text: string): string {
	return JSON.stringify(jsonParse(text, { fallbackValue: text }), (_, value: unknown) =>
		isObject(value)
			? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
			: value,
	);
}

/** After a lost reply, the second try finds the first one's work and calls it stale. */
async function writtenAfterAll(client: Client, updates: Entry[]): Promise<Map<Entry, Metafield>> {
	const read = await settle(
		async () =>
			await client.readEach<Pick<Order, 'metafield'>, Entry>(
				READ_RECORDS,
				updates,
				({ order }) => ({
					text: `order(id: $id) { ${RECORD_FIELD} }`,
					variables: { id: ['ID!', order.look.order.id] },
				}),
			),
	);
	const found = new Map<Entry, Metafield>();
	updates.forEach((update, index) => {
		const stored = read.status === 'done' ? read.value[index].value?.metafield : undefined;
		if (stored && canonical(stored.value) === canonical(update.record)) found.set(update, stored);
	});
	return found;
}

export async function saveRecords(
	client: Client,
	updates: Entry[],
	alongside?: Call[],
): Promise<Array<Saved<ShopifyOrder>>> {
	const outcomes = await writeEachAlone<Entry, Payload & { metafields: Metafield[] }>(
		client,
		SET_RECORDS,
		updates,
		alongside,
	);
	const inDoubt = updates.filter((_, index) => {
		const outcome = outcomes[index];
		return outcome.status === 'stale' && outcome.wasResent;
	});
	const found = await writtenAfterAll(client, inDoubt);
	return outcomes.map((outcome, index) => {
		if (outcome.status === 'failed') return outcome;
		const update = updates[index];
		const metafield =
			outcome.status === 'written'
				? outcome.payload.metafields[outcome.position]
				: found.get(update);
		if (!metafield) return { status: 'stale' };
		return { status: 'saved', order: withChanges(update.order, { metafield }) };
	});
}
