import { remember } from '../../base/values';
import { skuMatcher, type SkuMatch, type UnknownSku } from '../../orders/skus';
import type { Stock } from '../../warehouse/api/types';
import type { PlanSettings } from '../settings';

/** One of the shop's SKUs in the warehouse's terms. */
export interface Recipe {
	/** How many of each product, by its ID, make one. */
	parts: Map<string, number>;
	unknown: UnknownSku[];
}

/** The warehouse's stock, less what is taken from it. A product that is not listed is unknown, never 0. */
export class Supply {
	private readonly match: (sku: string) => SkuMatch<Stock>;
	private readonly left: Map<string, number>;
	private readonly recipes = new Map<string, Recipe>();

	constructor(
		private readonly stock: Stock[],
		private readonly settings: Pick<PlanSettings, 'skuMap' | 'policy'>,
	) {
		this.match = skuMatcher(stock);
		this.left = new Map(
			stock.map(({ id, quantity }) => [String(id), Number.isInteger(quantity) ? quantity : NaN]),
		);
	}

	recipeOf(sku: string): Recipe {
		const { skuMap, policy } = this.settings;
		return remember(this.recipes, sku, () => {
			const recipe: Recipe = { parts: new Map(), unknown: [] };
			for (const part of skuMap.get(sku) ?? [{ sku, quantity: 1 }]) {
				if (policy.skipSkus.includes(sku) || policy.skipSkus.includes(part.sku)) continue;
				const found = this.match(part.sku);
				if (found.status === 'unknown') {
					recipe.unknown.push(found);
					continue;
				}
				const id = String(found.record.id);
				recipe.parts.set(id, (recipe.parts.get(id) ?? 0) + part.quantity);
			}
			return recipe;
		});
	}

	take(productId: string, quantity: number): void {
		const left = this.left.get(productId);
		if (left !== undefined) this.left.set(productId, left - quantity);
	}

	/** By the warehouse's SKU. */
	takeSku(sku: string, quantity: number): void {
		const found = this.match(sku);
		if (found.status === 'found') this.take(String(found.record.id), quantity);
	}

	/** Negative when more is taken than there is, and NaN when the warehouse's figure is no count. */
	canMake({ parts }: Recipe): number {
		return Math.min(
			...[...parts].map(([id, count]) => Math.floor(Number(this.left.get(id)) / count)),
		);
	}

	/** The products of which more has been taken than there is. */
	shortfalls(): Array<{ sku: string; lacking: number }> {
		return this.stock.flatMap(({ id, sku, quantity }) => {
			const left = Number(this.left.get(String(id)));
			return left < Math.min(0, quantity) ? { sku, lacking: -left } : [];
		});
	}
}
