// The fields that are asked of an order.

import { PAGE_INFO } from '../api/document';

export const RECORD = { namespace: 'threeplguys', key: 'record' };

/** How many fulfillment orders, and lines of each, come with an order. The rest are paged. */
export interface Depth {
	parts: number;
	lines: number;
}

/** Long lists are cheap where cost grows by a logarithm. Where it multiplies, pages shrink too. */
export function depthFor(ordersPerPage: number): Depth {
	return ordersPerPage > 100 ? { parts: 4, lines: 20 } : { parts: 2, lines: 5 };
}

const LINE_ITEM = 'lineItem { id name sku currentQuantity }';

export const ORDER_HEAD = 'id name number createdAt';
export const RECORD_FIELD = `metafield(namespace: "${RECORD.namespace}", key: "${RECORD.key}") { value compareDigest }`;
export const OWED_LINES = `{
	nodes { id sku requiresShipping totalQuantity remainingQuantity ${LINE_ITEM} } ${PAGE_INFO}
}`;
export const FULFILLED_LINES = `{ nodes { quantity ${LINE_ITEM} } ${PAGE_INFO} }`;

export function fulfillmentOrderList({ lines }: Depth): string {
	return `{
		nodes {
			id status assignedLocation { location { id } } deliveryMethod { methodType }
			lineItems(first: ${lines}) ${OWED_LINES}
		}
		${PAGE_INFO}
	}`;
}

export function orderFields(depth: Depth): string {
	return `
		${ORDER_HEAD} test note tags cancelledAt closedAt displayFinancialStatus displayFulfillmentStatus
		risk { recommendation assessments { riskLevel } }
		shippingAddress { name company address1 address2 city provinceCode zip countryCodeV2 phone }
		${RECORD_FIELD}
		fulfillmentOrders(first: ${depth.parts}, displayable: true) ${fulfillmentOrderList(depth)}
		fulfillments {
			id status createdAt location { id }
			fulfillmentLineItems(first: ${depth.lines}) ${FULFILLED_LINES}
		}`;
}
