import type { PlainLine, PlainOrder } from './plainOrder';
import type { SkuMap, SkuQuantity } from './skuMap';

export interface MappedLine extends PlainLine {
	/** The warehouse's products in one unit of the line. None when it has no SKU. */
	products: SkuQuantity[];
}

export interface MappedOrder extends PlainOrder {
	readLines(): MappedLine[];
}

export function mapSkus(order: PlainOrder, map: SkuMap): MappedOrder {
	const mapLine = (line: PlainLine): MappedLine => ({
		...line,
		products: line.sku ? (map.get(line.sku) ?? [{ sku: line.sku, quantity: 1 }]) : [],
	});
	return { ...order, readLines: () => order.readLines().map(mapLine) };
}
