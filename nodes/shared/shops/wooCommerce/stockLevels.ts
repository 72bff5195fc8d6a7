import { Problem } from '../../base/problem';
import { remember } from '../../base/values';
import { cleanText, show } from '../../input/text';
import type { StockLevel } from '../shop';
import type { Entry } from './lists';
import { isVariable, sharesParentSku, type Products } from './products';

export interface WooLevel extends StockLevel {
	/** Set for a variation's own stock. */
	parentId?: number;
}

const skuOf = ({ sku }: Entry): string => (typeof sku === 'string' ? cleanText(sku) : '');

/** Nothing unless it counts its own stock. A count that was never filled in sells as 0. */
export function ownStockOf(entry: Entry): number | undefined {
	return entry.manage_stock === true ? Number(entry.stock_quantity) : undefined;
}

/** `sellers` are what is sold from the holder's stock. */
function levelOf(holder: Entry, sellers: Entry[], doubt?: Problem): WooLevel[] {
	const sellable = ownStockOf(holder);
	const goods = sellers.filter(({ virtual }) => virtual !== true).map(skuOf);
	const skus = [...new Set(goods.filter(Boolean))];
	if (sellable === undefined || skus.length === 0) return [];
	const level = { id: String(holder.id), skus, sellable, setAside: 0, doubt };
	if (!Number.isSafeInteger(sellable)) {
		level.sellable = 0;
		level.doubt ??= new Problem(
			`The stock of ${show(skus[0])} in the shop is not a whole number: ${show(holder.stock_quantity)}`,
			'Set it to a whole number in WooCommerce.',
		);
	}
	if (goods.includes('')) {
		level.doubt ??= new Problem(
			`${show(skus[0])} shares its stock with a variation that has no SKU`,
			'In WooCommerce, give each variation of the product its own SKU.',
		);
	}
	return [level];
}

function inheritedSku(sku: string): Problem {
	return new Problem(
		`A variation counts its own stock, but has only its product's SKU ${show(sku)}`,
		'In WooCommerce, give each variation of the product its own SKU.',
	);
}

function levelsOfVariable(parent: Entry, variations: Entry[]): WooLevel[] {
	const onParent = variations.filter(({ manage_stock }) => manage_stock === 'parent');
	const own = variations.flatMap((variation) => {
		const isShared = sharesParentSku(variation.sku, parent);
		return levelOf(variation, [variation], isShared ? inheritedSku(skuOf(parent)) : undefined);
	});
	return [...levelOf(parent, onParent), ...own.map((level) => ({ ...level, parentId: parent.id }))];
}

export async function readStock(catalogue: Products): Promise<WooLevel[]> {
	const { products, variations } = await catalogue.readAll();
	const byParent = new Map<unknown, Entry[]>();
	for (const each of variations) remember(byParent, each.parent_id, () => []).push(each);
	return products.flatMap((product) =>
		isVariable(product)
			? levelsOfVariable(product, byParent.get(product.id) ?? [])
			: levelOf(product, [product]),
	);
}
