// A fulfillment order's own figures can count too many units as fulfilled: it stays closed with
// none remaining when its fulfilment is cancelled, and its units come again in a new one.

import type { IDataObject } from 'n8n-workflow';

import { objectsIn, totals } from '../../base/values';
import { linesIn } from '../../input/lines';
import { withoutGid } from '../../orders/identity';
import type { PlainLine } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { at, locationOf, optionalNodes } from './graphqlValues';

const UNDONE = ['CANCELLED', 'ERROR', 'FAILURE'];

/** Whether the query asked for all that it takes to count by fulfilments. */
function isTelling({ status, location, fulfillmentLineItems: list }: IDataObject): boolean {
	return (
		typeof status === 'string' &&
		location !== undefined &&
		at(list, 'pageInfo', 'hasNextPage') === false &&
		optionalNodes(list).every((row) => 'quantity' in row && at(row, 'lineItem', 'id'))
	);
}

function fulfilmentLines(fulfilment: IDataObject, position: number): PlainLine[] {
	if (UNDONE.includes(String(fulfilment.status))) return [];
	const rows = optionalNodes(fulfilment.fulfillmentLineItems);
	const items = linesIn(
		rows.map(({ lineItem }) => lineItem),
		`fulfilment ${position + 1}, line`,
	);
	const location = locationOf(fulfilment.location);
	return items.map((item, index) =>
		readLine(item, () => ({ quantity: 0, fulfilled: Number(rows[index].quantity), location })),
	);
}

/** Units go to their line at their location. Those that have none there become a line of their own. */
function byFulfilments(assigned: PlainLine[], fulfilments: IDataObject[]): PlainLine[] {
	const lines = assigned.map((line) => ({ ...line, fulfilled: 0 }));
	const byId = new Map<string | undefined, number[]>();
	assigned.forEach(({ id }, index) => byId.set(id, [...(byId.get(id) ?? []), index]));
	for (const gone of fulfilments.flatMap(fulfilmentLines)) {
		let units = gone.fulfilled ?? 0;
		const places = (byId.get(gone.id) ?? []).filter(
			(index) => !gone.location || [gone.location, undefined].includes(lines[index].location),
		);
		for (const index of places) {
			const room = (assigned[index].fulfilled ?? 0) - lines[index].fulfilled;
			const share = index === places.at(-1) ? units : Math.max(0, Math.min(units, room));
			lines[index].fulfilled += share;
			units -= share;
		}
		if (units > 0) lines.push({ ...gone, fulfilled: units });
	}
	return lines;
}

/** For sending fulfilled units again: with those owed, they are no more than the order still has. */
export function withinOrdered(assigned: PlainLine[], order: IDataObject): PlainLine[] {
	const items = optionalNodes(order.fulfillmentOrders)
		.flatMap(({ lineItems }) => optionalNodes(lineItems))
		.flatMap(({ lineItem }) => objectsIn([lineItem]))
		.concat(optionalNodes(order.lineItems));
	const owed = totals(assigned.map(({ id = '', quantity }) => [id, quantity]));
	const room = new Map<string | undefined, number>();
	for (const { id, currentQuantity } of items) {
		const key = withoutGid(String(id));
		if (typeof currentQuantity === 'number') room.set(key, currentQuantity - (owed.get(key) ?? 0));
	}
	// The later fulfillment order is the one that took the other's place.
	return assigned
		.toReversed()
		.map((line) => {
			const left = room.get(line.id);
			if (left === undefined) return line;
			const fulfilled = Math.max(0, Math.min(line.fulfilled ?? 0, left));
			room.set(line.id, left - fulfilled);
			return { ...line, fulfilled };
		})
		.reverse();
}

/** The lines with all that was fulfilled of them, also if it was refunded afterwards. */
export function withFulfilledUnits(assigned: PlainLine[], order: IDataObject): PlainLine[] {
	const fulfilments = objectsIn(order.fulfillments);
	const isExact =
		Array.isArray(order.fulfillments) &&
		fulfilments.every(isTelling) &&
		assigned.every(({ id }) => id !== undefined);
	return isExact ? byFulfilments(assigned, fulfilments) : assigned;
}

/** Each of an item's lines says how many of its fulfilled units the order no longer has. */
export function withRefundedSince(assigned: PlainLine[], order: IDataObject): PlainLine[] {
	if (assigned.every(({ fulfilled }) => !fulfilled)) return assigned;
	const fulfilledIn = (lines: PlainLine[]): Map<string, number> =>
		totals(lines.map(({ id = '', fulfilled = 0 }) => [id, fulfilled]));
	const [all, kept] = [assigned, withinOrdered(assigned, order)].map(fulfilledIn);
	return assigned.map((line) => ({
		...line,
		refundedSince: Number(all.get(line.id ?? '')) - Number(kept.get(line.id ?? '')),
	}));
}
