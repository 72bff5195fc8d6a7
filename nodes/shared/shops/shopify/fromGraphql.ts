// An order as Shopify's GraphQL Admin API gives it.

import type { IDataObject } from 'n8n-workflow';

import { isObject, objectsIn } from '../../base/values';
import { optionalDate } from '../../input/dates';
import { linesIn, type Line } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank, optionalParagraphs, optionalText } from '../../input/text';
import type { OrderState, PlainLine, PlainOrder } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { shopifyPaymentStates, statesWhere } from '../../orders/shopStates';
import { optionalUnits, shopAddress, type AddressKeys } from '../translation';
import { assignedLines } from './assignedLines';
import { withinOrdered } from './fulfilledUnits';
import { at, nodesOf, noShipping, notAsked, serviceOf } from './graphqlValues';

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
	const assigned = withinOrdered(assignedLines(order), order);
	return order.lineItems ? [...assigned, ...linesOfOthers(ordered(), assigned)] : assigned;
}

function riskStates(risk: unknown): OrderState[] {
	if (['CANCEL', 'INVESTIGATE'].includes(String(at(risk, 'recommendation')))) {
		return [{ kind: 'risky' }];
	}
	const isPending = objectsIn(at(risk, 'assessments')).some(
		({ riskLevel }) => riskLevel === 'PENDING',
	);
	return isPending ? [{ kind: 'riskPending' }] : [];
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
		...riskStates(order.risk),
		...statesWhere({
			cancelled: !isBlank(order.cancelledAt),
			archived: !isBlank(order.closedAt) || order.closed === true,
			finished: ['FULFILLED', 'RESTOCKED'].includes(progress),
			test: order.test === true,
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
