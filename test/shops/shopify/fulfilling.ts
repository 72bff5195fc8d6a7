import type { Units } from '../testShop';
import { checkSize } from './connection';
import { findFulfillmentOrder, idIn, refusal, type Context } from './context';
import { isReady, isStarted, statusOf, sum, type FulfillmentOrder } from './model';
import { fulfillmentOrderView, fulfillmentView } from './orderViews';
import { allOf, type Portion } from './store';

interface FulfillmentInput {
	notifyCustomer?: boolean;
	lineItemsByFulfillmentOrder: Array<{
		fulfillmentOrderId: string;
		fulfillmentOrderLineItems?: Array<{ id: string; quantity: number }>;
	}>;
}

const LONGEST_NOTES = 256;
const NOT_FOUND = 'Fulfillment order does not exist.';

/** The units to fulfil, or why not. */
function portionsOf(context: Context, input: FulfillmentInput): Portion[] | string {
	const portions: Portion[] = [];
	for (const { fulfillmentOrderId, ...entry } of input.lineItemsByFulfillmentOrder) {
		const part = findFulfillmentOrder(context, fulfillmentOrderId);
		if (!part) return NOT_FOUND;
		if (!isReady(part)) {
			return `Fulfillment order ${part.id} has an unfulfillable status= ${statusOf(part).toLowerCase()}.`;
		}
		const wanted = entry.fulfillmentOrderLineItems ?? [];
		checkSize(wanted);
		if (wanted.length === 0) portions.push(...allOf(part));
		for (const { id, quantity } of wanted) {
			const lineId = idIn(id, 'FulfillmentOrderLineItem');
			const line = part.lines.find((each) => each.id === lineId);
			if (!line) return 'Fulfillment order line item does not exist.';
			portions.push([part, line, quantity]);
		}
	}
	const isWrong = ([, line, units]: Portion) =>
		units < 1 || sum(portions, (other) => (other[1] === line ? other[2] : 0)) > line.remaining;
	if (portions.some(isWrong)) return 'Invalid fulfillment order line item quantity requested.';
	const origins = new Set(portions.map(([{ order, place }]) => `${order.id} ${place}`));
	return origins.size === 1 ? portions : 'Fulfillment orders must be of one order and location.';
}

export function fulfillingMutations(context: Context) {
	const { store } = context;
	const refuse = (message: string, code?: string) => ({
		fulfillmentOrder: null,
		userErrors: [refusal(message, code, ['id'])],
	});
	const setProgress = (part: FulfillmentOrder, progress?: string) => {
		Object.assign(part, { progress, updatedAt: Date.now() });
		store.changed(part.order);
		return { fulfillmentOrder: fulfillmentOrderView(part), userErrors: [] };
	};

	return {
		fulfillmentCreate({ fulfillment }: { fulfillment: FulfillmentInput }) {
			const portions = portionsOf(context, fulfillment);
			if (typeof portions === 'string') {
				return { fulfillment: null, userErrors: [refusal(portions, undefined, ['fulfillment'])] };
			}
			const { order } = portions[0][0];
			const units: Units = {};
			for (const [, { item }, count] of portions) {
				units[item.variant.sku] = (units[item.variant.sku] ?? 0) + count;
			}
			order.marks.push({ units, notifyCustomer: fulfillment.notifyCustomer ?? false });
			return { fulfillment: fulfillmentView(order, store.fulfil(order, portions)), userErrors: [] };
		},

		fulfillmentOrderReportProgress(input: {
			id: string;
			progressReport?: { reasonNotes?: string };
		}) {
			const part = findFulfillmentOrder(context, input.id);
			const notes = input.progressReport?.reasonNotes ?? '';
			if (notes.length > LONGEST_NOTES) throw new Error('reasonNotes is too long');
			if (!part) return refuse(NOT_FOUND, 'FULFILLMENT_ORDER_NOT_FOUND');
			if (!isReady(part)) {
				return refuse('Cannot report progress in this state.', 'FULFILLMENT_ORDER_STATUS_INVALID');
			}
			if (part.method !== 'SHIPPING') {
				return refuse('It is not for shipping.', 'FULFILLMENT_ORDER_INVALID_DELIVERY_METHOD');
			}
			return setProgress(part, notes);
		},

		/** It also opens a scheduled delivery before its time. */
		fulfillmentOrderOpen({ id }: { id: string }) {
			const part = findFulfillmentOrder(context, id);
			if (!part) return refuse(NOT_FOUND);
			const status = statusOf(part);
			if (status !== 'SCHEDULED' && (status !== 'IN_PROGRESS' || isStarted(part))) {
				return refuse(`Expected fulfillment order status to be valid but it was ${status}.`);
			}
			store.openScheduled(part);
			return setProgress(part, undefined);
		},
	};
}
