// Works out which lines a shipment is for, when no record says: one that something else sent, or
// whose record was lost.

import { contentsCheck, productsIn, summed } from '../../orders/parcel';
import type { SkuQuantity } from '../../orders/skuMap';
import type { LineUnits } from '../../shops/shop';
import { linesBy, unitsBy, unitsIn, type Asked, type AskedLine } from '../balance';
import type { Attempt } from '../record';

/** Stands in `lines` for goods that the order no longer has. */
const GONE_LINE = 'gone';

const total = ({ ready, waiting, fulfilled }: AskedLine): number => ready + waiting + fulfilled;

/** The goods of which the marker's check is the fingerprint, if they are any that the order suggests. */
export function goodsByCheck({ lines, address }: Asked, check?: string): SkuQuantity[] | undefined {
	const counts: Array<(line: AskedLine) => number> = [
		({ ready }) => ready,
		({ ready, waiting }) => ready + waiting,
		({ fulfilled }) => fulfilled,
		total,
	];
	return counts
		.map((count) => summed(productsIn(linesBy(lines, count))))
		.find((goods) => address && contentsCheck({ address, lines: goods }) === check);
}

/** Nothing when there is more than one way to read it. `earlier` are the attempts that count before it. */
export function linesOf(
	{ products, end }: Attempt,
	{ lines }: Asked,
	earlier: Attempt[],
): Pick<Attempt, 'lines' | 'fulfilledByOthers'> | undefined {
	if (!products) return undefined;
	const rest = new Map(products.map(({ sku, quantity }) => [sku, quantity]));
	const skusOf = (count: (line: AskedLine) => number): string[] =>
		productsIn(linesBy(lines, count)).flatMap(({ sku }) => (rest.has(sku) ? sku : []));
	const fulfilledBefore = ({ id, fulfilled }: AskedLine): number =>
		Math.max(0, fulfilled - unitsIn(earlier, id));
	const hasLeft = end === 'forwarded';
	const free = (line: AskedLine): number => total(line) - unitsIn(earlier, line.id);

	const units: LineUnits = {};
	const open = skusOf((line) => free(line) - fulfilledBefore(line));
	const isEitherWay = hasLeft && skusOf(fulfilledBefore).some((sku) => open.includes(sku));
	// Until a parcel has left, units that the shop has as fulfilled are the last that it would be for.
	const turns = hasLeft ? [free] : [(line: AskedLine) => free(line) - fulfilledBefore(line), free];
	for (const room of turns) {
		for (const asked of lines.filter(({ line }) => line.products.length > 0)) {
			const { id, line } = asked;
			const fits = line.products.map(({ sku, quantity }) =>
				Math.floor((rest.get(sku) ?? 0) / quantity),
			);
			const count = Math.min(room(asked) - (units[id] ?? 0), ...fits);
			if (count <= 0) continue;
			units[id] = (units[id] ?? 0) + count;
			for (const { sku, quantity } of line.products)
				rest.set(sku, Number(rest.get(sku)) - quantity * count);
		}
	}

	const surplus = [...rest.values()].reduce((sum, count) => sum + count, 0);
	const isUncovered = lines.some((line) => free(line) > (units[line.id] ?? 0));
	// Goods that fit no line, beside a line with no goods, may be one product under two SKUs.
	if (isUncovered && (surplus > 0 || isEitherWay)) return undefined;
	const others = (line: AskedLine): number => {
		const own = units[line.id] ?? 0;
		return own && Math.min(fulfilledBefore(line), free(line) - own);
	};
	return {
		lines: surplus > 0 ? { ...units, [GONE_LINE]: surplus } : units,
		fulfilledByOthers: unitsBy(lines, others),
	};
}
