import { checkType, grantedScopes, isShown } from './access';
import { checkSize, pageOf, type Page } from './connection';
import { findFulfillmentOrder, findOrder, idIn, type Context } from './context';
import { gid, hasWork, LOCATIONS, type Order, type Place } from './model';
import { fulfillmentOrderView, fulfillmentView, orderView } from './orderViews';
import type { AdminSchema } from './schema';
import { parseSearch } from './search';
import { locationView, placeOf } from './stock';

const SORT_VALUES: Record<string, (order: Order) => number> = {
	ID: ({ id }) => id,
	ORDER_NUMBER: ({ number }) => number,
	CREATED_AT: ({ createdAt }) => createdAt,
	PROCESSED_AT: ({ createdAt }) => createdAt,
	UPDATED_AT: ({ updatedAt }) => updatedAt,
};

/** The search picks by what it last saw, and the orders then come as they are now. */
function search(context: Context, query?: string | null): Order[] {
	const { store, searchLagMs, unfulfilledReading } = context;
	const matches = parseSearch(query ?? '', unfulfilledReading);
	return [...store.orders.values()].filter((order) => {
		const indexed = store.index.behind(searchLagMs, order.id);
		return indexed && matches(indexed) && isShown(context, order);
	});
}

export function queries(context: Context, scopes: AdminSchema['scopes']) {
	const finders: Record<string, (id: string) => object | undefined> = {
		Order(id) {
			const order = findOrder(context, id);
			return order && orderView(order);
		},
		FulfillmentOrder(id) {
			const part = findFulfillmentOrder(context, id);
			return part && fulfillmentOrderView(part);
		},
		Fulfillment(id) {
			const fulfillment = context.store.fulfillments.get(idIn(id, 'Fulfillment'));
			const order = fulfillment?.parts[0].from.order;
			return (
				order && findOrder(context, gid('Order', order.id)) && fulfillmentView(order, fulfillment)
			);
		},
		Location(id) {
			const place = placeOf(idIn(id, 'Location'));
			return place && locationView(context.store, place);
		},
	};

	function node(id: string) {
		const type = id.split('/')[3];
		if (!finders[type]) throw new Error(`Invalid global id '${id}'`);
		checkType(context, scopes, type, 'node');
		return finders[type](id);
	}

	return {
		shop: {
			id: gid('Shop', 1),
			name: 'Stand-in',
			myshopifyDomain: 'stand-in.myshopify.com',
			ianaTimezone: 'America/New_York',
		},
		currentAppInstallation: () => ({
			accessScopes: grantedScopes(context).map((handle) => ({ handle })),
		}),
		node: ({ id }: { id: string }) => node(id),
		nodes({ ids }: { ids: string[] }) {
			checkSize(ids);
			return ids.map(node);
		},
		order: ({ id }: { id: string }) => finders.Order(id),
		fulfillmentOrder: ({ id }: { id: string }) => finders.FulfillmentOrder(id),
		fulfillment: ({ id }: { id: string }) => finders.Fulfillment(id),
		fulfillmentOrders({ includeClosed, ...page }: Page & { includeClosed: boolean }) {
			const listed = [...context.store.fulfillmentOrders.values()].filter(
				(part) =>
					(includeClosed || hasWork(part)) &&
					findFulfillmentOrder(context, gid('FulfillmentOrder', part.id)),
			);
			return pageOf(listed, fulfillmentOrderView, page);
		},
		orders({ query, sortKey, ...page }: Page & { sortKey: string }) {
			if (!SORT_VALUES[sortKey]) throw new Error(`The stand-in cannot sort by ${sortKey}`);
			return pageOf(search(context, query), orderView, page, SORT_VALUES[sortKey]);
		},
		// Without an ID, Shopify gives the shop's first location.
		location: ({ id }: { id?: string }) => finders.Location(id ?? gid('Location', LOCATIONS.store)),
		locations({ includeLegacy, ...page }: Page & { includeLegacy: boolean }) {
			const listed = Object.entries(LOCATIONS)
				.map(([place, id]) => ({ id, place: place as Place }))
				.filter(({ place }) => includeLegacy || place !== 'service');
			return pageOf(listed, ({ place }) => locationView(context.store, place), page);
		},
	};
}
