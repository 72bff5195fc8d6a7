import type { IDataObject } from 'n8n-workflow';

import { objectsIn } from '../../base/values';
import type { Line } from '../../input/lines';
import { isBlank } from '../../input/text';

/** Prices are rounded line by line, so sums may be a little off. */
const ROUNDING = 0.011;

export interface Refunded {
	/** By line ID. */
	units: Map<string, number>;
	/** By line ID, without tax. */
	money: Map<string, number>;
	/** Paid back for no line, fee or shipping. */
	looseMoney: number;
}

const amountOf = (value: unknown): number => Math.abs(Number(value)) || 0;
const sum = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);
const idOf = (line: Line): string => String(line.value('id'));

function refundedLine(entry: IDataObject, lines: Line[]): Line | undefined {
	const id = objectsIn(entry.meta_data).find(({ key }) => key === '_refunded_item_id')?.value;
	const [field, value] = isBlank(id) ? ['sku', entry.sku] : ['id', id];
	const matches = lines.filter((line) => String(line.value(field)) === String(value));
	return !isBlank(value) && matches.length === 1 ? matches[0] : undefined;
}

function looseMoneyIn(refund: IDataObject): number {
	const parts = [refund.line_items, refund.shipping_lines, refund.fee_lines].flatMap(objectsIn);
	const explained = sum(parts.map((part) => amountOf(part.total) + amountOf(part.total_tax)));
	return Math.max(0, amountOf(refund.amount ?? refund.total) - explained);
}

/**
 * Nothing when the units cannot be told. A line keeps its ordered quantity after a refund, and the
 * order lists its refunds without their lines.
 */
export function readRefunded(order: IDataObject, lines: Line[]): Refunded | undefined {
	const refunded: Refunded = { units: new Map(), money: new Map(), looseMoney: 0 };
	const add = (sums: Map<string, number>, line: Line, amount: number): unknown =>
		sums.set(idOf(line), (sums.get(idOf(line)) ?? 0) + amount);
	for (const refund of objectsIn(order.refunds)) {
		if (!Array.isArray(refund.line_items)) return undefined;
		refunded.looseMoney += looseMoneyIn(refund);
		for (const entry of objectsIn(refund.line_items)) {
			const count = isBlank(entry.quantity) ? NaN : Math.abs(Number(entry.quantity));
			const line = refundedLine(entry, lines);
			if (!line && count === 0) continue;
			if (!line || !Number.isInteger(count)) return undefined;
			add(refunded.units, line, count);
			add(refunded.money, line, amountOf(entry.total));
		}
	}
	return refunded;
}

/**
 * The IDs of the lines whose money went back though their units did not: the price of a unit on
 * the line, or the price of all the goods on the order. Less than that is taken for a discount.
 */
export function paidBackLines(goods: Line[], refunded: Refunded): string[] {
	const covers = (money: number, price: number): boolean =>
		price > 0 && money > ROUNDING && money >= price - ROUNDING;
	const owed = goods.flatMap((line) => {
		const id = idOf(line);
		const ordered = amountOf(line.value('quantity'));
		const units = refunded.units.get(id) ?? 0;
		if (units >= ordered) return [];
		const price = amountOf(line.value('total')) / ordered;
		const money = Math.max(0, (refunded.money.get(id) ?? 0) - units * price);
		return { id, price, money, worth: (ordered - units) * price };
	});
	const money = refunded.looseMoney + sum(owed.map((line) => line.money));
	const isAllPaidBack = covers(money, sum(owed.map(({ worth }) => worth)));
	return owed.filter((line) => isAllPaidBack || covers(line.money, line.price)).map(({ id }) => id);
}
