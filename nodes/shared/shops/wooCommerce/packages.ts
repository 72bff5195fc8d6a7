// At checkout, each shipping line notes what it carries: "Mug &times; 2, Tote &times; 1". That is
// all that an order says about which of its lines are virtual.

import type { IDataObject } from 'n8n-workflow';

import { objectsIn, totals } from '../../base/values';
import { decoded } from './entities';

const COUNT = / &times; [\d.]+(?:, |$)/;

/** The entry's key is translated, so it is known by its value. */
function namesIn(shippingLine: IDataObject): string[] | undefined {
	const contents = objectsIn(shippingLine.meta_data)
		.map(({ value }) => value)
		.find((value) => typeof value === 'string' && / &times; [\d.]+$/.test(value));
	return (contents as string | undefined)?.split(COUNT).slice(0, -1).map(decoded);
}

function hasTakenStock(line: IDataObject): boolean {
	return objectsIn(line.meta_data).some(({ key }) => key === '_reduced_stock');
}

/** By line ID, whether the checkout put it in a package. A line that leaves any doubt is not here. */
export function packedLines(order: IDataObject): Map<string, boolean> {
	const packed = new Map<string, boolean>();
	const shippingLines = objectsIn(order.shipping_lines);
	const packages = shippingLines.map(namesIn);
	const names = new Set(packages.flatMap((contents) => contents ?? []));
	if (names.size === 0) return packed;

	const lines = objectsIn(order.line_items);
	const nameOf = (line: IDataObject): string => decoded(String(line.name));
	const lineCounts = totals(lines.map((line) => [nameOf(line), 1]));
	// A name that no line has may be a line under another name.
	const isAllTold = !packages.includes(undefined) && [...names].every((n) => lineCounts.has(n));
	// A line that staff added later has a higher ID, and is in no package either.
	const checkoutEnd = Math.min(...shippingLines.map(({ id }) => Number(id)));
	for (const line of lines) {
		if (names.has(nameOf(line))) {
			if (lineCounts.get(nameOf(line)) === 1) packed.set(String(line.id), true);
		} else if (isAllTold && Number(line.id) < checkoutEnd && !hasTakenStock(line)) {
			packed.set(String(line.id), false);
		}
	}
	return packed;
}
