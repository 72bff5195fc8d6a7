import type { IDataObject } from 'n8n-workflow';

import { objectsIn } from '../../base/values';
import type { Line } from '../../input/lines';
import { isBlank } from '../../input/text';

function refundedLine(entry: IDataObject, lines: Line[]): Line | undefined {
	const id = objectsIn(entry.meta_data).find(({ key }) => key === '_refunded_item_id')?.value;
	const [field, value] = isBlank(id) ? ['sku', entry.sku] : ['id', id];
	const matches = lines.filter((line) => String(line.value(field)) === String(value));
	return !isBlank(value) && matches.length === 1 ? matches[0] : undefined;
}

/**
 * The refunded units by line ID, or nothing when they cannot be told. A line keeps its ordered
 * quantity after a refund, and the order lists its refunds without their lines.
 */
export function refundedUnits(order: IDataObject, lines: Line[]): Map<string, number> | undefined {
	const units = new Map<string, number>();
	for (const refund of objectsIn(order.refunds)) {
		if (!Array.isArray(refund.line_items)) return undefined;
		for (const entry of objectsIn(refund.line_items)) {
			const count = isBlank(entry.quantity) ? NaN : Math.abs(Number(entry.quantity));
			if (count === 0) continue;
			const line = refundedLine(entry, lines);
			if (!line || !Number.isInteger(count)) return undefined;
			const id = String(line.value('id'));
			units.set(id, (units.get(id) ?? 0) + count);
		}
	}
	return units;
}
