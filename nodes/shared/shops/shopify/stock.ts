// What the location may sell.

import { randomUUID } from 'node:crypto';

import { Problem } from '../../base/problem';
import { totals } from '../../base/values';
import { cleanText, show } from '../../input/text';
import { withoutGid } from '../../orders/identity';
import type { StockChange, StockLevel, StockSet } from '../shop';
import type { Client } from './api/client';
import { gid, PAGE_INFO, whole } from './api/document';
import type { Job, Page } from './api/types';
import type { InventoryLevel } from './replies';
import { writeEachAlone, type ListMutation } from './writing/allOrNothing';
import { mutations, refused } from './writing/results';

type Change = StockChange<StockLevel>;

const READ_STOCK: Job = { name: 'ReadStock', operation: 'query', largest: 250 };
const SET_STOCK = mutations('SetStock');

const LEVELS = `location(id: $id) {
	inventoryLevels(first: $first, after: $after) {
		nodes {
			item { id sku tracked }
			quantities(names: ["available", "committed", "on_hand"]) { name quantity }
		}
		${PAGE_INFO}
	}
}`;

function levelOf({ item, quantities }: InventoryLevel): StockLevel[] {
	const sku = cleanText(item.sku ?? '');
	if (!item.tracked || !sku) return [];
	const [available, committed, onHand] = ['available', 'committed', 'on_hand'].map((wanted) => {
		const found = quantities.find(({ name }) => name === wanted);
		if (found) return found.quantity;
		throw new Problem(`Shopify gave no figure "${wanted}" for ${show(sku)}`, 'Try again later.');
	});
	const setAside = Math.max(0, onHand - available - committed);
	// Below this `on_hand` would be negative, which Shopify refuses.
	const lowest = Math.min(0, available - onHand);
	return [{ id: withoutGid(item.id), skus: [sku], sellable: available, setAside, lowest }];
}

function sharedSku(sku: string, variants: number): Problem {
	return new Problem(
		`${variants} variants in Shopify have the SKU ${show(sku)}, and each would be given all of its stock`,
		'Give each variant a SKU of its own.',
	);
}

export async function readLevels(client: Client, location: string): Promise<StockLevel[]> {
	const levels: StockLevel[] = [];
	let page: Page<InventoryLevel> | undefined;
	do {
		const after = page?.pageInfo.endCursor;
		const [answer] = await client.fit<[{ inventoryLevels: Page<InventoryLevel> }]>(
			READ_STOCK,
			(first) => [
				{
					text: LEVELS,
					variables: { id: ['ID!', location], first: ['Int!', first], after: ['String', after] },
				},
			],
		);
		page = whole(answer).inventoryLevels;
		levels.push(...page.nodes.flatMap(levelOf));
	} while (page.pageInfo.hasNextPage);
	const variants = totals(levels.map(({ skus: [sku] }) => [sku, 1]));
	return levels.map((level) => {
		const count = variants.get(level.skus[0]) ?? 1;
		return count > 1 ? { ...level, doubt: sharedSku(level.skus[0], count) } : level;
	});
}

function setQuantities(locationId: string): ListMutation<Change> {
	const quantityOf = ({ level, to }: Change): object => ({
		inventoryItemId: gid('InventoryItem', level.id),
		locationId,
		quantity: to,
		changeFromQuantity: level.sellable,
	});
	return {
		job: SET_STOCK,
		entriesPerCall: 250,
		staleCodes: ['CHANGE_FROM_QUANTITY_STALE'],
		callFor: (changes) => ({
			text: 'inventorySetQuantities(input: $input) @idempotent(key: $key) { userErrors { code field message } }',
			variables: {
				input: [
					'InventorySetQuantitiesInput!',
					{ name: 'available', reason: 'correction', quantities: changes.map(quantityOf) },
				],
				key: ['String!', randomUUID()],
			},
		}),
		refusal: ({ level }, errors) =>
			refused(
				`set the stock of ${show(level.skus[0])}`,
				errors,
				"If it is a bundle, Shopify works out its stock from its parts: add it to SKUs to Leave Out. Otherwise check the variant's inventory in Shopify.",
			),
	};
}

export async function setLevels(
	client: Client,
	location: string,
	changes: Change[],
): Promise<StockSet[]> {
	const outcomes = await writeEachAlone(client, setQuantities(location), changes);
	return outcomes.map((outcome) => {
		if (outcome.status === 'failed') return outcome;
		return { status: outcome.status === 'written' ? 'set' : 'stale' };
	});
}
