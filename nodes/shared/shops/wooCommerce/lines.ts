import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import type { Line } from '../../input/lines';
import { readWholeNumber } from '../../input/numbers';
import { isBlank, show } from '../../input/text';
import type { PlainLine } from '../../orders/plainOrder';
import { readLine } from '../../orders/readLine';
import { lineItems } from '../translation';
import { decoded } from './entities';
import { packedLines } from './packages';
import { isVariable, sharesParentSku } from './products';
import { paidBackLines, readRefunded } from './refunds';

/** Gives a product or a variation, for the caller that could look them up. */
export type FindProduct = (id: unknown) => IDataObject | undefined;

const idOf = (line: Line): string => String(line.value('id'));

/** For each part of a bundle or composite, the ID of that line. Either side may say so. */
function bundlesOf(lines: Line[]): Map<string, string> {
	const ids = new Set(lines.map(idOf));
	const bundles = new Map<string, string>();
	for (const line of lines) {
		const id = idOf(line);
		for (const part of [line.value('bundled_items'), line.value('composite_children')].flat()) {
			if (!isBlank(part) && !bundles.has(String(part))) bundles.set(String(part), id);
		}
		const parent = String(line.value('bundled_by') || line.value('composite_parent'));
		if (ids.has(parent) && parent !== 'undefined') bundles.set(id, parent);
	}
	return bundles;
}

function virtualLines(
	order: IDataObject,
	lines: Line[],
	bundles: Map<string, string>,
	find?: FindProduct,
): Line[] {
	const packed = packedLines(order);
	const parents = new Set(bundles.values());
	return lines.filter((line) => {
		// A bundle is packed as a whole or as its parts, and the other side is made to look virtual.
		if (packed.get(idOf(line)) || parents.has(idOf(line))) return false;
		const product = find?.(line.value('variation_id') || line.value('product_id'));
		if (product && !isVariable(product)) return product.virtual === true;
		return packed.get(idOf(line)) === false && !bundles.has(idOf(line));
	});
}

function doubtOf(line: Line, goods: Line[], find?: FindProduct): Problem | undefined {
	const [sku, productId, variationId] = ['sku', 'product_id', 'variation_id'].map(line.value);
	const parent = find?.(productId);
	const isDeleted = variationId ? false : productId === 0 || (parent && isVariable(parent));
	if (isDeleted && (isBlank(sku) || parent)) {
		return new Problem(
			`The ${parent ? 'variation' : 'product'} of ${line.place} is no longer in the shop, so its SKU is not known`,
			'Put the order on hold, replace the line with a product that the shop has, and set it to Processing again.',
		);
	}
	if (!variationId || isBlank(sku)) return undefined;
	const isTwin = (other: Line): boolean =>
		other.value('sku') === sku &&
		other.value('product_id') === productId &&
		other.value('variation_id') !== variationId;
	if (!(parent && sharesParentSku(sku, parent)) && !goods.some(isTwin)) return undefined;
	return new Problem(
		`The variation of ${line.place} has no SKU of its own, and ${show(sku)} does not say which one to ship`,
		'In WooCommerce, give each variation of the product its own SKU. If they are one product at 3PLGuys, lead their SKUs to it in the SKU map.',
	);
}

export function readLines(order: IDataObject, find?: FindProduct): PlainLine[] {
	const lines = lineItems(order, 'WooCommerce');
	const bundles = bundlesOf(lines);
	const virtual = new Set(virtualLines(order, lines, bundles, find));
	const goods = lines.filter((line) => !virtual.has(line));
	const refunded = readRefunded(order, lines);
	const paidBack = refunded ? paidBackLines(goods, refunded) : [];
	const isRefunded = (id?: string): boolean =>
		(refunded?.units.get(String(id)) ?? 0) > 0 || paidBack.includes(String(id));
	return lines.map((line) => {
		const plain = readLine(line, () => {
			const id = idOf(line);
			const ordered = readWholeNumber(line.value('quantity'), line.label('Quantity'), 0);
			const partOf = bundles.get(id);
			const isParentOfRefund = [...bundles].some(([part, of]) => of === id && isRefunded(part));
			// A bundle refunded without its parts, or the reverse, leaves open what the other is owed.
			const isHalfRefunded = !isRefunded(id) && (isRefunded(partOf) || isParentOfRefund);
			const isUnknown = !refunded || isHalfRefunded || paidBack.includes(id);
			return {
				quantity: Math.max(0, ordered - (refunded?.units.get(id) ?? 0)),
				hold: ordered > 0 && isUnknown ? 'unitsUnknown' : undefined,
				noParcel: virtual.has(line) ? 'noShipping' : undefined,
				doubt: doubtOf(line, goods, find),
				partOf,
			};
		});
		return { ...plain, name: decoded(plain.name) };
	});
}
