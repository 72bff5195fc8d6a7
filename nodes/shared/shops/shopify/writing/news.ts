// What staff see: one tag for the stage, and progress on the fulfillment orders that were sent.

import { Problem } from '../../../base/problem';
import type { News, Saved, Update } from '../../shop';
import type { Client } from '../api/client';
import type { Call, Payload } from '../api/types';
import type { FulfillmentOrder, Order } from '../replies';
import { readyParts, withChanges, type ShopifyOrder } from '../shopOrder';
import { TAGS } from '../tags';
import { mutations, payloadOf, refused } from './results';

const SHOW_NEWS = mutations('ShowNews');
const LONGEST_NOTE = 255;
const ERRORS = '{ userErrors { field message } }';

interface Step {
	call: Call;
	/** What it changes, if it succeeds. */
	changes(order: Order): Partial<Order>;
}

function tagSteps({ id, tags }: Order, { stage }: News): Step[] {
	const step = (mutation: string, named: string[], changes: Step['changes']): Step => ({
		call: {
			text: `${mutation}(id: $id, tags: $tags) ${ERRORS}`,
			variables: { id: ['ID!', id], tags: ['[String!]!', named] },
		},
		changes,
	});
	const ours = tags.filter((tag) => Object.values(TAGS).includes(tag.toLowerCase()));
	const earlier = ours.filter((tag) => tag.toLowerCase() !== TAGS[stage]);
	const add = step('tagsAdd', [TAGS[stage]], (order) => ({ tags: [...order.tags, TAGS[stage]] }));
	const remove = step('tagsRemove', earlier, (order) => ({
		tags: order.tags.filter((tag) => !earlier.includes(tag)),
	}));
	return [
		...(ours.length === earlier.length ? [add] : []),
		...(earlier.length > 0 ? [remove] : []),
	];
}

function statusStep(part: FulfillmentOrder, status: string, call: Call): Step {
	return {
		call: { ...call, variables: { ...call.variables, id: ['ID!', part.id] } },
		changes: ({ fulfillmentOrders }) => ({
			fulfillmentOrders: {
				...fulfillmentOrders,
				nodes: fulfillmentOrders.nodes.map((one) =>
					one.id === part.id ? { ...one, status } : one,
				),
			},
		}),
	};
}

function progressSteps(parts: FulfillmentOrder[], { stage, text }: News): Step[] {
	if (stage === 'sent') {
		const reasonNotes = (
			text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE - 1)}…` : text
		).toWellFormed();
		const call: Call = {
			text: `fulfillmentOrderReportProgress(id: $id, progressReport: $report) ${ERRORS}`,
			variables: { report: ['FulfillmentOrderReportProgressInput', { reasonNotes }] },
		};
		return parts.map((part) => statusStep(part, 'IN_PROGRESS', call));
	}
	if (stage !== 'stopped') return [];
	// One that is fulfilled in part is in progress by itself, and cannot be opened.
	const isOnlyReported = ({ status, lineItems }: FulfillmentOrder): boolean =>
		status === 'IN_PROGRESS' &&
		lineItems.nodes.every((line) => line.remainingQuantity === line.totalQuantity);
	const call = { text: `fulfillmentOrderOpen(id: $id) ${ERRORS}` };
	return parts.filter(isOnlyReported).map((part) => statusStep(part, 'OPEN', call));
}

export function tagCalls({ look }: ShopifyOrder, news: News): Call[] {
	return tagSteps(look.order, news).map(({ call }) => call);
}

/** Shows the news of the updates that were saved, and gives their results as they then stand. */
export async function showNews(
	client: Client,
	location: string | undefined,
	updates: Array<Update<ShopifyOrder>>,
	saved: Array<Saved<ShopifyOrder>>,
): Promise<Array<Saved<ShopifyOrder>>> {
	const steps = saved.map((result, index) => {
		const { news } = updates[index];
		if (result.status !== 'saved' || !news) return [];
		const { order } = result.order.look;
		const parts = location ? readyParts(order, location) : [];
		return [...tagSteps(order, news), ...progressSteps(parts, news)];
	});
	const calls = steps.flat().map(({ call }) => call);
	const results = await client.writeEach<Payload>(SHOW_NEWS, calls);
	let next = 0;
	return saved.map((result, index) => {
		if (result.status !== 'saved') return result;
		let { order, unshown } = result;
		for (const step of steps[index]) {
			const payload = payloadOf(results[next++]);
			if (payload instanceof Problem) unshown ??= payload;
			else if (payload.userErrors.length > 0) {
				unshown ??= refused(
					"change the order's tag or progress",
					payload.userErrors,
					'The shipment is not affected. Correct the tag by hand if staff go by it.',
				);
			} else order = withChanges(order, step.changes(order.look.order));
		}
		return { status: 'saved', order, unshown };
	});
}
