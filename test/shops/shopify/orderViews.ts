// An order as the API shows it.

import { pageOf, type Page } from './connection';
import { findMetafield, metafieldView } from './metafields';
import {
	fulfillmentStatus,
	gid,
	statusOf,
	sum,
	time,
	unfulfilled,
	type Fulfillment,
	type FulfillmentOrder,
	type FulfillmentOrderLine,
	type LineItem,
	type Order,
} from './model';
import { locationFacts } from './stock';

const RECOMMENDATIONS = { PENDING: 'NONE', LOW: 'ACCEPT', MEDIUM: 'INVESTIGATE', HIGH: 'CANCEL' };

function lineItemView(order: Order, item: LineItem) {
	return {
		id: gid('LineItem', item.id),
		sku: item.sku || null,
		name: `Product ${item.sku}`,
		title: `Product ${item.sku}`,
		quantity: item.quantity,
		currentQuantity: item.quantity - item.removed,
		unfulfilledQuantity: () => unfulfilled(order, item),
		requiresShipping: !item.variant.isVirtual,
		isGiftCard: false,
	};
}

/** Its SKU follows a rename, though the line item's does not. */
function partLineView(order: Order, { id, item, total, remaining }: FulfillmentOrderLine) {
	return {
		id: gid('FulfillmentOrderLineItem', id),
		sku: item.variant.sku || null,
		productTitle: `Product ${item.sku}`,
		inventoryItemId: gid('InventoryItem', item.variant.id),
		requiresShipping: !item.variant.isVirtual,
		totalQuantity: total,
		remainingQuantity: remaining,
		lineItem: () => lineItemView(order, item),
	};
}

export function fulfillmentOrderView(part: FulfillmentOrder) {
	const { order } = part;
	const location = locationFacts(part.place);
	return {
		__typename: 'FulfillmentOrder',
		id: gid('FulfillmentOrder', part.id),
		status: statusOf(part),
		requestStatus: 'UNSUBMITTED',
		createdAt: () => time(part.createdAt),
		updatedAt: () => time(part.updatedAt),
		fulfillAt: () => time(part.fulfillAt ?? part.createdAt),
		orderId: gid('Order', order.id),
		order: () => orderView(order),
		assignedLocation: { name: location.name, location },
		deliveryMethod: { methodType: part.method },
		fulfillmentHolds: part.wait === 'ON_HOLD' ? [{ reason: 'OTHER', reasonNotes: null }] : [],
		lineItems: (page: Page) => pageOf(part.lines, (line) => partLineView(order, line), page),
	};
}

export function fulfillmentView(order: Order, { id, createdAt, isCancelled, parts }: Fulfillment) {
	const partView = ({ id: partId, line, units }: Fulfillment['parts'][0]) => ({
		id: gid('FulfillmentLineItem', partId),
		quantity: units,
		lineItem: lineItemView(order, line.item),
	});
	return {
		__typename: 'Fulfillment',
		id: gid('Fulfillment', id),
		status: isCancelled ? 'CANCELLED' : 'SUCCESS',
		createdAt: time(createdAt),
		totalQuantity: sum(parts, ({ units }) => units),
		requiresShipping: parts.some(({ line }) => !line.item.variant.isVirtual),
		location: locationFacts(parts[0].from.place),
		order: () => orderView(order),
		fulfillmentLineItems: (page: Page) => pageOf(parts, partView, page),
	};
}

function addressView({ address }: Order) {
	if (!address) return null;
	const { name, company = null, street, city, state, zip } = address;
	const [firstName, ...lastNames] = name.split(' ');
	return {
		...{ name, firstName, lastName: lastNames.join(' '), company, phone: null },
		...{ address1: street, address2: null, city, provinceCode: state, zip, countryCodeV2: 'US' },
	};
}

export function orderView(order: Order) {
	return {
		__typename: 'Order',
		id: gid('Order', order.id),
		legacyResourceId: String(order.id),
		name: order.name,
		number: order.number,
		test: order.isTest,
		note: order.note || null,
		tags: order.tags,
		createdAt: () => time(order.createdAt),
		processedAt: () => time(order.createdAt),
		updatedAt: () => time(order.updatedAt),
		cancelledAt: () => time(order.cancelledAt),
		closedAt: () => time(order.closedAt),
		closed: order.closedAt !== undefined,
		displayFinancialStatus: order.payment,
		displayFulfillmentStatus: () => fulfillmentStatus(order),
		requiresShipping: () => order.lineItems.some(({ variant }) => !variant.isVirtual),
		currentSubtotalLineItemsQuantity: () =>
			sum(order.lineItems, ({ quantity, removed }) => quantity - removed),
		risk: { recommendation: RECOMMENDATIONS[order.risk], assessments: [{ riskLevel: order.risk }] },
		shippingAddress: () => addressView(order),
		metafield: (name: { namespace: string; key: string }) => {
			const found = findMetafield(order, name);
			return found ? metafieldView(order, found) : null;
		},
		lineItems: (page: Page) => pageOf(order.lineItems, (item) => lineItemView(order, item), page),
		fulfillmentOrders: ({ displayable, ...page }: Page & { displayable: boolean }) => {
			const shown = order.fulfillmentOrders.filter(
				({ place, isMergedAway }) => place !== 'service' && !(displayable && isMergedAway),
			);
			return pageOf(shown, fulfillmentOrderView, page);
		},
		fulfillments: ({ first }: Page) =>
			order.fulfillments.slice(0, first).map((each) => fulfillmentView(order, each)),
	};
}
