// An order's lines as its fulfillment orders have them, which say who ships what, and when.

import type { IDataObject } from 'n8n-workflow';

import { isObject } from '../../base/values';
import { linesIn } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank } from '../../input/text';
import type { PlainLine } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { optionalUnits } from '../translation';
import { withFulfilledUnits } from './fulfilledUnits';
import { at, locationOf, nodesOf, noShipping, notAsked, serviceOf } from './graphqlValues';

export const READY = ['OPEN', 'IN_PROGRESS'];
export const OVER = ['CLOSED', 'CANCELLED'];

/** Local delivery is the shop's own van, and a pickup point is not the order's address. */
const NO_PARCEL = new Map<unknown, PlainLine['noParcel']>([
	['PICK_UP', 'pickup'],
	['PICKUP_POINT', 'pickup'],
	['LOCAL', 'pickup'],
	['RETAIL', 'pickup'],
	['NONE', 'noShipping'],
]);

export function isParcel(deliveryMethod?: string): boolean {
	return !NO_PARCEL.has(deliveryMethod);
}

function holdOf(status: string): PlainLine['hold'] {
	if (status === 'SCHEDULED') return 'scheduled';
	return READY.includes(status) ? undefined : 'onHold';
}

function fulfillmentOrderLines(fulfillmentOrder: IDataObject, position: number): PlainLine[] {
	if (isBlank(fulfillmentOrder.status)) throw notAsked('status in its fulfillmentOrders');
	const status = String(fulfillmentOrder.status);
	if (status === 'CANCELLED') return [];
	const location = at(fulfillmentOrder, 'assignedLocation', 'location');
	const rows = nodesOf(fulfillmentOrder.lineItems, 'lineItems of a fulfillment order').map(
		(row) => ({
			...(isObject(row.lineItem) && row.lineItem),
			...row,
			// The line item's ID is the one that a webhook has, and that outlasts a split or a move.
			id: at(row, 'lineItem', 'id'),
			// The line item still has the SKU of a variant that was deleted.
			sku: isBlank(row.sku) ? at(row, 'lineItem', 'sku') : row.sku,
		}),
	);
	return linesIn(rows, `fulfillment order ${position + 1}, line`).map((line) =>
		readLine(line, () => {
			const label = line.label('remainingQuantity');
			const remaining = readWholeNumber(line.value('remainingQuantity'), label, 0);
			const quantity = OVER.includes(status) ? 0 : remaining;
			const method = at(fulfillmentOrder, 'deliveryMethod', 'methodType');
			return {
				quantity,
				fulfilled: Math.max(0, (optionalUnits(line, 'totalQuantity') ?? 0) - remaining),
				hold: quantity > 0 ? holdOf(status) : undefined,
				noParcel: noShipping(line) ?? NO_PARCEL.get(method),
				service: serviceOf(at(location, 'fulfillmentService') ?? line.value('fulfillmentService')),
				location: locationOf(location),
			};
		}),
	);
}

export function assignedLines(order: IDataObject): PlainLine[] {
	const parts = nodesOf(order.fulfillmentOrders, 'fulfillmentOrders');
	return withFulfilledUnits(parts.flatMap(fulfillmentOrderLines), order);
}
