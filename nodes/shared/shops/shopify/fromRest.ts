// An order as Shopify's webhooks and REST API give it.

import type { IDataObject } from 'n8n-workflow';

import { objectsIn } from '../../base/values';
import { optionalDate } from '../../input/dates';
import type { Line } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank, optionalParagraphs, optionalText, readFlag } from '../../input/text';
import type { PlainLine, PlainOrder } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { shopifyPaymentStates, statesWhere } from '../../orders/shopStates';
import {
	lineItems,
	notAnOrder,
	optionalUnits,
	shopAddress,
	type AddressKeys,
} from '../translation';

const ADDRESS: AddressKeys = {
	name: ['name'],
	nameParts: ['first_name', 'last_name'],
	company: ['company'],
	address1: ['address1'],
	address2: ['address2'],
	city: ['city'],
	state: ['province_code', 'province'],
	zip: ['zip'],
	country: ['country_code', 'country'],
	phone: ['phone'],
};

const UNDONE_FULFILMENTS = ['cancelled', 'error', 'failure'];

function unitsOf(entries: IDataObject[], idField: string, line: Line): number {
	const id = String(line.value('id'));
	return entries
		.filter((entry) => String(entry[idField]) === id)
		.reduce((sum, { quantity }) => sum + readWholeNumber(quantity, line.label('A quantity'), 0), 0);
}

/** What is left of the line after edits and refunds, unless the order does not say. */
function currentUnits(order: IDataObject, line: Line): number | undefined {
	const stated = optionalUnits(line, 'current_quantity');
	const refunds = objectsIn(order.refunds);
	const refundLines = refunds.flatMap((refund) => objectsIn(refund.refund_line_items));
	const refunded = unitsOf(refundLines, 'line_item_id', line);
	if (stated !== undefined && refunded === 0) return stated;
	const ordered = readWholeNumber(line.value('quantity'), line.label('Quantity'), 0);
	const isRefundUnexplained =
		refunds.length === 0
			? order.financial_status === 'partially_refunded'
			: refunds.some((refund) => !Array.isArray(refund.refund_line_items));
	const isAllFulfillable = optionalUnits(line, 'fulfillable_quantity') === ordered;
	if (stated === undefined && isRefundUnexplained && !isAllFulfillable) return undefined;
	return Math.max(0, Math.min(stated ?? ordered, ordered - refunded));
}

/** The units that have gone, unless the order does not say. */
function fulfilledUnits(order: IDataObject, line: Line, current: number): number | undefined {
	const status = line.value('fulfillment_status');
	const fulfillable = optionalUnits(line, 'fulfillable_quantity');
	// A line that another service fulfilled may have no status of its own.
	if (status === 'fulfilled' || (order.fulfillment_status === 'fulfilled' && !fulfillable)) {
		return current;
	}
	const fulfilments = objectsIn(order.fulfillments).filter(
		(fulfilment) => !UNDONE_FULFILMENTS.includes(String(fulfilment.status)),
	);
	const listed = unitsOf(
		fulfilments.flatMap(({ line_items }) => objectsIn(line_items)),
		'id',
		line,
	);
	if (listed > 0 || status !== 'partial') return listed;
	return fulfillable === undefined ? undefined : Math.max(0, current - fulfillable);
}

function unitsOwed(
	order: IDataObject,
	line: Line,
): Pick<PlainLine, 'quantity' | 'fulfilled' | 'hold'> {
	const current = currentUnits(order, line);
	if (current === undefined) {
		const isGone = line.value('fulfillment_status') === 'fulfilled';
		const ordered = optionalUnits(line, 'quantity');
		return isGone ? { quantity: 0, fulfilled: ordered } : { quantity: 0, hold: 'unitsUnknown' };
	}
	const fulfilled = fulfilledUnits(order, line, current);
	if (fulfilled === undefined) return { quantity: 0, hold: 'unitsUnknown' };
	if (line.value('fulfillment_status') === 'fulfilled') return { quantity: 0, fulfilled };
	const unsent = Math.max(0, current - fulfilled);
	const fulfillable = optionalUnits(line, 'fulfillable_quantity') ?? unsent;
	if (fulfillable < unsent) return { quantity: unsent, fulfilled, hold: 'onHold' };
	// A unit that was sent and then refunded counts against `current` and as fulfilled.
	return { quantity: Math.min(current, fulfillable), fulfilled };
}

function translateLine(order: IDataObject, line: Line): PlainLine {
	return readLine(line, () => {
		const requiresShipping = line.value('requires_shipping');
		if (
			!isBlank(requiresShipping) &&
			!readFlag(requiresShipping, line.label('requires_shipping'))
		) {
			return { quantity: Number(line.value('quantity')) || 0, noParcel: 'noShipping' };
		}
		const service = optionalText(line.value('fulfillment_service'), line.label('Service'));
		return { ...unitsOwed(order, line), service: service === 'manual' ? undefined : service };
	});
}

export function fromRest(order: IDataObject, timeZone: string): Omit<PlainOrder, 'identity'> {
	return {
		states: [
			...shopifyPaymentStates(optionalText(order.financial_status, "The order's financial_status")),
			...statesWhere({
				cancelled: !isBlank(order.cancelled_at),
				archived: !isBlank(order.closed_at),
				finished: ['fulfilled', 'restocked'].includes(String(order.fulfillment_status)),
				test: readFlag(order.test, "The order's test"),
			}),
		],
		readCreatedAt: () => optionalDate(order.created_at, "The order's created_at", timeZone),
		readLines() {
			const lines = lineItems(order, 'Shopify');
			if (isBlank(order.order_number)) throw notAnOrder('Shopify', 'order_number');
			return lines.map((line) => translateLine(order, line));
		},
		readAddress: () => shopAddress(order.shipping_address, 'shipping_address', ADDRESS),
		readNote: () => optionalParagraphs(order.note, "The order's note"),
	};
}
