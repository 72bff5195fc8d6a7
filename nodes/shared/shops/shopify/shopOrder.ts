// An order as Sync sees it.

import type { IDataObject } from 'n8n-workflow';

import type { Problem } from '../../base/problem';
import { shopifyIdentity, withoutGid } from '../../orders/identity';
import type { PlainOrder } from '../../orders/plainOrder';
import type { ShopOrder } from '../shop';
import { assignedLines, isParcel, READY } from './assignedLines';
import { fromGraphql } from './fromGraphql';
import { withRefundedSince } from './fulfilledUnits';
import type { Look } from './reading/look';
import type { Fulfillment, FulfillmentOrder, Order } from './replies';
import { TAGS } from './tags';

const SHOWN_FOR_MS = 60 * 86_400_000;
const AT_ONCE_MS = 60_000;

export interface ShopifyOrder extends ShopOrder {
	look: Look;
}

export interface Viewpoint {
	shopUrl: string;
	channel: string;
	seesOldOrders: boolean;
}

/** The fulfillment orders that this location may send as a parcel now. */
export function readyParts({ fulfillmentOrders }: Order, location: string): FulfillmentOrder[] {
	return fulfillmentOrders.nodes.filter(
		({ status, assignedLocation, deliveryMethod }) =>
			READY.includes(status) &&
			assignedLocation.location?.id === location &&
			isParcel(deliveryMethod?.methodType),
	);
}

function holdsAny({ fulfillmentLineItems }: Fulfillment, lineIds: Set<string>): boolean {
	return fulfillmentLineItems.nodes.some(({ lineItem }) => lineIds.has(lineItem.id));
}

function history(order: Order): Pick<ShopOrder, 'wasCompleted' | 'wasFulfilledAtOnce'> {
	if (order.fulfillments.length === 0) return {};
	const goods = order.fulfillmentOrders.nodes
		.filter(({ deliveryMethod }) => isParcel(deliveryMethod?.methodType))
		.flatMap(({ lineItems }) => lineItems.nodes)
		.filter(({ requiresShipping }) => requiresShipping);
	const all = new Set(goods.map(({ lineItem }) => lineItem.id));
	const owed = new Set(
		goods.filter((line) => line.remainingQuantity > 0).map(({ lineItem }) => lineItem.id),
	);
	// The progress that sending reported is gone, so the fulfilment came after the order was sent.
	const isOpenSinceSent =
		order.tags.includes(TAGS.sent) &&
		!order.fulfillmentOrders.nodes.some(({ status }) => status === 'IN_PROGRESS');
	// Nobody packs that fast, so cancelling such a fulfilment leaves no doubt about a parcel.
	const isAtOnce = ({ createdAt }: Fulfillment): boolean =>
		!isOpenSinceSent && Date.parse(createdAt) - Date.parse(order.createdAt) < AT_ONCE_MS;
	const withStatus = (wanted: string): Fulfillment[] =>
		order.fulfillments.filter(({ status }) => status === wanted);
	return {
		wasCompleted: withStatus('CANCELLED').some((one) => !isAtOnce(one) && holdsAny(one, owed)),
		wasFulfilledAtOnce:
			!order.metafield && withStatus('SUCCESS').some((one) => isAtOnce(one) && holdsAny(one, all)),
	};
}

function plainOf({ order, faults }: Look, channel: string): PlainOrder {
	const fields = order as unknown as IDataObject;
	const plain = fromGraphql(fields);
	const guarded =
		<Part>(read: () => Part, fault: Problem | undefined): (() => Part) =>
		() => {
			if (fault) throw fault;
			return read();
		};
	return {
		identity: { ...shopifyIdentity(order.id, order.name, order.number || undefined), channel },
		// The scopes were checked, so an order without fulfillment orders is another service's.
		states: plain.states.filter(
			({ kind }) => kind !== 'notAssigned' && !(faults.rest && kind === 'paymentUnknown'),
		),
		readCreatedAt: guarded(plain.readCreatedAt, order.createdAt ? undefined : faults.rest),
		// A unit that left and was then refunded stays fulfilled, or the next would be taken for it.
		readLines: guarded(() => withRefundedSince(assignedLines(fields), fields), faults.rest),
		readAddress: guarded(plain.readAddress, faults.address ?? faults.rest),
		readNote: guarded(plain.readNote, faults.note ?? faults.rest),
	};
}

export function shopOrderOf(look: Look, viewpoint: Viewpoint): ShopifyOrder {
	const { order, faults } = look;
	const id = withoutGid(order.id);
	const isShownForGood = viewpoint.seesOldOrders || !order.createdAt;
	return {
		id,
		look,
		plain: plainOf(look, viewpoint.channel),
		url: `${viewpoint.shopUrl}/admin/orders/${id}`,
		record: order.metafield?.value,
		hiddenFrom: isShownForGood ? undefined : Date.parse(order.createdAt) + SHOWN_FOR_MS,
		...(!faults.rest && history(order)),
	};
}

/** The order after one of our own writes. */
export function withChanges(known: ShopifyOrder, changes: Partial<Order>): ShopifyOrder {
	const order = { ...known.look.order, ...changes };
	return { ...known, look: { ...known.look, order }, record: order.metafield?.value };
}
