// An order as Shopify's GraphQL Admin API gives it.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject, objectsIn } from '../../base/values';
import { optionalDate } from '../../input/dates';
import { linesIn, type Line } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank, optionalParagraphs, optionalText } from '../../input/text';
import { withoutGid } from '../../orders/identity';
import type { OrderState, PlainLine, PlainOrder } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { shopifyPaymentStates, statesWhere } from '../../orders/shopStates';
import { optionalUnits, shopAddress, type AddressKeys } from '../translation';

const ADDRESS: AddressKeys = {
	name: ['name'],
	nameParts: ['firstName', 'lastName'],
	company: ['company'],
	address1: ['address1'],
	address2: ['address2'],
	city: ['city'],
	state: ['provinceCode', 'province'],
	zip: ['zip'],
	country: ['countryCodeV2', 'countryCode', 'country'],
	phone: ['phone'],
};

const READY = ['OPEN', 'IN_PROGRESS'];
const OVER = ['CLOSED', 'CANCELLED'];
/** Local delivery is the shop's own van, and a pickup point is not the order's address. */
const NO_PARCEL = new Map<unknown, PlainLine['noParcel']>([
	['PICK_UP', 'pickup'],
	['PICKUP_POINT', 'pickup'],
	['LOCAL', 'pickup'],
	['RETAIL', 'pickup'],
	['NONE', 'noShipping'],
]);

function at(value: unknown, ...path: string[]): unknown {
	return path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

function notAsked(field: string): Problem {
	return new Problem(`The order has no ${field}`, 'Add that field to the GraphQL query.');
}

function nodesOf(connection: unknown, field: string): IDataObject[] {
	if (at(connection, 'pageInfo', 'hasNextPage') || at(connection, 'pageInfo', 'hasPreviousPage')) {
		throw new Problem(
			`The list ${field} is cut off by paging, so lines would be missing`,
			'Ask for more entries with "first" in the GraphQL query, or send this order by hand.',
		);
	}
	const edges = at(connection, 'edges');
	const nodes = Array.isArray(edges) ? edges.map((edge) => at(edge, 'node')) : undefined;
	const list = Array.isArray(connection) ? connection : (at(connection, 'nodes') ?? nodes);
	if (!Array.isArray(list) || !list.every(isObject)) throw notAsked(field);
	return objectsIn(list);
}

function serviceOf(service: unknown): string | undefined {
	const handle = optionalText(at(service, 'handle'), 'fulfillmentService');
	return handle === 'manual' ? undefined : handle;
}

function noShipping(line: Line): PlainLine['noParcel'] {
	return line.value('requiresShipping') === false ? 'noShipping' : undefined;
}

function orderLine(order: IDataObject, line: Line): PlainLine {
	return readLine(line, () => {
		const current = optionalUnits(line, 'currentQuantity');
		const unfulfilled = optionalUnits(line, 'unfulfilledQuantity');
		const total = current ?? readWholeNumber(line.value('quantity'), line.label('Quantity'), 0);
		const quantity = Math.min(total, unfulfilled ?? total);
		const isUnknown =
			unfulfilled === undefined &&
			(order.displayFulfillmentStatus === 'PARTIALLY_FULFILLED' ||
				(current === undefined && order.displayFinancialStatus === 'PARTIALLY_REFUNDED'));
		const isHeld = (optionalUnits(line, 'fulfillableQuantity') ?? quantity) < quantity;
		return {
			quantity,
			fulfilled: total - quantity,
			hold: isUnknown ? 'unitsUnknown' : isHeld ? 'onHold' : undefined,
			noParcel: noShipping(line),
			service: serviceOf(line.value('fulfillmentService')),
		};
	});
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
	const locationId = optionalText(at(location, 'id'), 'assignedLocation');
	const rows = nodesOf(fulfillmentOrder.lineItems, 'lineItems of a fulfillment order').map(
		// The line item's ID is the one that a webhook has, and that outlasts a split or a move.
		(row) => ({
			...(isObject(row.lineItem) && row.lineItem),
			...row,
			id: at(row, 'lineItem', 'id'),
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
				location: locationId && withoutGid(locationId),
			};
		}),
	);
}

/** Shopify shows an app only the fulfillment orders of its scopes. The rest are another's to ship. */
function linesOfOthers(ordered: PlainLine[], assigned: PlainLine[]): PlainLine[] {
	const isAssigned = ({ id, sku }: PlainLine): boolean =>
		assigned.some((line) => (id && line.id ? line.id === id : line.sku === sku));
	return ordered
		.filter((line) => !isAssigned(line))
		.map((line) => ({ ...line, hold: undefined, noParcel: line.noParcel ?? 'notAssigned' }));
}

function readLines(order: IDataObject): PlainLine[] {
	const ordered = (): PlainLine[] =>
		linesIn(nodesOf(order.lineItems, 'lineItems'), 'line').map((line) => orderLine(order, line));
	if (order.fulfillmentOrders === undefined) return ordered();
	const assigned = nodesOf(order.fulfillmentOrders, 'fulfillmentOrders').flatMap(
		fulfillmentOrderLines,
	);
	return order.lineItems ? [...assigned, ...linesOfOthers(ordered(), assigned)] : assigned;
}

function statesOf(order: IDataObject): OrderState[] {
	const progress = String(order.displayFulfillmentStatus);
	// Fulfillment orders tell more exactly whose lines are held.
	const isWhole = order.fulfillmentOrders === undefined;
	const { nodes, edges } = isObject(order.fulfillmentOrders)
		? order.fulfillmentOrders
		: ({} as IDataObject);
	const isUnassigned = [nodes, edges].some((list) => Array.isArray(list) && list.length === 0);
	return [
		...shopifyPaymentStates(optionalText(order.displayFinancialStatus, 'displayFinancialStatus')),
		...statesWhere({
			cancelled: !isBlank(order.cancelledAt),
			archived: !isBlank(order.closedAt) || order.closed === true,
			finished: ['FULFILLED', 'RESTOCKED'].includes(progress),
			test: order.test === true,
			risky: ['CANCEL', 'INVESTIGATE'].includes(String(at(order, 'risk', 'recommendation'))),
			onHold: isWhole && progress === 'ON_HOLD',
			scheduled: isWhole && progress === 'SCHEDULED',
			notAssigned: isUnassigned,
		}),
	];
}

export function fromGraphql(order: IDataObject): Omit<PlainOrder, 'identity'> {
	return {
		states: statesOf(order),
		readCreatedAt: () => optionalDate(order.createdAt, "The order's createdAt", 'UTC'),
		readLines: () => readLines(order),
		readAddress() {
			if (order.shippingAddress === undefined) throw notAsked('shippingAddress');
			return shopAddress(order.shippingAddress, 'shippingAddress', ADDRESS);
		},
		readNote: () => optionalParagraphs(order.note, "The order's note"),
	};
}
