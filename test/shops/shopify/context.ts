import { isShown, type Grants } from './access';
import type { FulfillmentOrder, Order } from './model';
import type { Reading } from './search';
import type { Store } from './store';

/** What a resolver works with. */
export interface Context extends Grants {
	store: Store;
	searchLagMs: number;
	unfulfilledReading: Reading;
}

export const refusal = (message: string, code?: string, field: string[] | null = null) => ({
	message,
	code: code ?? null,
	field,
});

/** The number in a global ID of this type. */
export function idIn(id: string, type: string): number {
	const digits = new RegExp(`^gid://shopify/${type}/(\\d+)$`).exec(id)?.[1];
	if (!digits) throw new Error(`Invalid global id '${id}'`);
	return Number(digits);
}

export function findOrder(context: Context, id: string): Order | undefined {
	const order = context.store.orders.get(idIn(id, 'Order'));
	return order && isShown(context, order) ? order : undefined;
}

export function findFulfillmentOrder(context: Context, id: string): FulfillmentOrder | undefined {
	const part = context.store.fulfillmentOrders.get(idIn(id, 'FulfillmentOrder'));
	return part && part.place !== 'service' && isShown(context, part.order) ? part : undefined;
}
