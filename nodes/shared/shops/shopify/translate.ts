import type { IDataObject } from 'n8n-workflow';

import { isBlank, readFlag } from '../../input/text';
import { derivedIdentity, shopifyIdentity, withoutGid } from '../../orders/identity';
import type { PlainOrder } from '../../orders/plainOrder';
import { fromGraphql } from './fromGraphql';
import { fromRest } from './fromRest';

function isGraphql(order: IDataObject): boolean {
	if (order.line_items !== undefined) return false;
	return (
		'lineItems' in order || 'fulfillmentOrders' in order || String(order.id).startsWith('gid:')
	);
}

/** "Send test notification" makes up an order whose ID is too long to be a number at 3PLGuys. */
function isSample(order: IDataObject): boolean {
	const id = Number(withoutGid(String(order.id)));
	return id > Number.MAX_SAFE_INTEGER && readFlag(order.test, "The order's test");
}

export function fromShopify(order: IDataObject, timeZone: string): PlainOrder {
	const plain = isGraphql(order) ? fromGraphql(order) : fromRest(order, timeZone);
	if (isSample(order)) {
		const identity = derivedIdentity(
			'shopify',
			String(isBlank(order.name) ? order.id : order.name),
		);
		return { ...plain, identity, states: [{ kind: 'test', isSample: true }] };
	}
	const number = isGraphql(order) ? order.number : order.order_number;
	return { ...plain, identity: shopifyIdentity(order.id, order.name, number) };
}
