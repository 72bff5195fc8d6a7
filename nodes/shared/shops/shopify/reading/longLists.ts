// Pages the lists inside orders that are too big for one look.

import { Problem } from '../../../base/problem';
import { totals } from '../../../base/values';
import type { Client } from '../api/client';
import { graphqlProblem } from '../api/failures';
import type { Call, Job, Page } from '../api/types';
import { OVER } from '../assignedLines';
import type { Order } from '../replies';
import type { Look } from './look';
import { FULFILLED_LINES, fulfillmentOrderList, OWED_LINES, type Depth } from './selections';

const LONG_LISTS: Job = { name: 'LongLists', operation: 'query', largest: 12 };

interface Gap {
	look: Look;
	list: Page<unknown>;
	call: Call;
}

function gapsIn(look: Look, depth: Depth): Gap[] {
	const { id, fulfillmentOrders, fulfillments } = look.order;
	const gap = (list: Page<unknown>, root: string, owner: string, field: string): Gap[] => {
		if (!list.pageInfo.hasNextPage) return [];
		const text = `${root}(id: $id) { list: ${field} }`;
		const after = list.pageInfo.endCursor;
		return [
			{ look, list, call: { text, variables: { id: ['ID!', owner], after: ['String', after] } } },
		];
	};
	const parts = `fulfillmentOrders(first: 20, after: $after, displayable: true) ${fulfillmentOrderList(depth)}`;
	const owed = `lineItems(first: 250, after: $after) ${OWED_LINES}`;
	const fulfilled = `fulfillmentLineItems(first: 250, after: $after) ${FULFILLED_LINES}`;
	return [
		...gap(fulfillmentOrders, 'order', id, parts),
		...fulfillmentOrders.nodes.flatMap((part) =>
			gap(part.lineItems, 'fulfillmentOrder', part.id, owed),
		),
		...fulfillments.flatMap((one) =>
			gap(one.fulfillmentLineItems, 'fulfillment', one.id, fulfilled),
		),
	];
}

/** Units that staff split off between two pages are on both. */
function hasUnitsTwice({ fulfillmentOrders }: Order): boolean {
	const lines = fulfillmentOrders.nodes
		.filter(({ status }) => !OVER.includes(status))
		.flatMap(({ lineItems }) => lineItems.nodes);
	const owed = totals(lines.map((line) => [line.lineItem.id, line.remainingQuantity]));
	return lines.some(({ lineItem }) => (owed.get(lineItem.id) ?? 0) > lineItem.currentQuantity);
}

/** Adds the missing entries to the looks. An order whose list cannot be finished gets a fault. */
export async function finishLists(client: Client, looks: Look[], depth: Depth): Promise<void> {
	const gapsOf = (some: Look[]): Gap[] =>
		some.flatMap((look) => (look.faults.rest ? [] : gapsIn(look, depth)));
	const big = [...new Set(gapsOf(looks).map(({ look }) => look))];
	for (let gaps = gapsOf(big); gaps.length > 0; gaps = gapsOf(big)) {
		const answers = await client.readEach<{ list: Page<unknown> }, Gap>(
			LONG_LISTS,
			gaps,
			({ call }) => call,
		);
		gaps.forEach(({ look, list }, index) => {
			const { value, errors } = answers[index];
			if (!value || errors.length > 0) {
				look.faults.rest = graphqlProblem(errors);
				return;
			}
			list.nodes.push(...value.list.nodes);
			list.pageInfo = value.list.pageInfo;
		});
	}
	for (const { faults } of big.filter(({ order }) => hasUnitsTwice(order))) {
		faults.rest ??= new Problem(
			'The order changed in Shopify while it was being read',
			'The next run reads it again.',
		);
	}
}
