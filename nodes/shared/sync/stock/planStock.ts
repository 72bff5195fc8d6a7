// What the shop may sell. Pure.

import { totals } from '../../base/values';
import type { SkuQuantity } from '../../orders/skuMap';
import { skuMatcher, unknownAmong, unknownSkusProblem, type UnknownSku } from '../../orders/skus';
import type { StockChange, StockLevel } from '../../shops/shop';
import type { ProductUnits } from '../../warehouse/api/guesses';
import type { Stock } from '../../warehouse/api/types';
import { sentence, type Concern } from '../report';
import type { SyncSettings } from '../settings';

export interface StockFacts {
	levels: StockLevel[];
	/** The warehouse's list. A product that is missing from it is unknown, and never 0. */
	stock: Stock[];
	/** What the shop's orders have sold that has not left. */
	sold: SkuQuantity[];
	/** What the open shipments hold that no order accounts for. */
	promised: ProductUnits[];
	/** An open order cannot be read, so `sold` may be too low. */
	isSoldInDoubt: boolean;
}

export interface StockPlan {
	changes: Array<StockChange<StockLevel>>;
	concerns: Concern[];
}

type Settings = Pick<SyncSettings, 'skuMap' | 'policy' | 'safetyStock'>;
type Match = ReturnType<typeof skuMatcher<Stock>>;

/** One of the shop's SKUs in the warehouse's terms: how many of each product, by its ID. */
interface Recipe {
	sku: string;
	parts: Map<string, number>;
	unknown: UnknownSku[];
}

export function levelName({ skus }: StockLevel): string {
	return [...new Set(skus)].join(', ');
}

export function notSet(level: StockLevel, because: string, advice: string): Concern {
	const sku = levelName(level);
	return {
		problem: 'stockNotSet',
		message: `The stock of ${sku} is not set: ${sentence(because)}`,
		advice,
		details: { sku },
	};
}

function recipeOf(sku: string, match: Match, { skuMap, policy }: Settings): Recipe {
	const wanted = policy.skipSkus.includes(sku) ? [] : (skuMap.get(sku) ?? [{ sku, quantity: 1 }]);
	const parts = wanted
		.filter((part) => !policy.skipSkus.includes(part.sku))
		.map((part) => ({ ...part, match: match(part.sku) }));
	return {
		sku,
		parts: totals(
			parts.flatMap(({ match, quantity }): Array<[string, number]> =>
				match.status === 'found' ? [[String(match.record.id), quantity]] : [],
			),
		),
		unknown: unknownAmong(parts.map((part) => part.match)),
	};
}

/** Most unknown SKUs are goods that 3PLGuys does not keep, and need no word. */
function unknownConcern(
	level: StockLevel,
	recipes: Recipe[],
	{ skuMap }: Settings,
): Concern | undefined {
	const unknown = recipes.flatMap((recipe) => recipe.unknown);
	const { message, advice } = unknownSkusProblem(unknown);
	const concern = notSet(level, message, advice);
	if (unknown.some(({ near }) => near !== undefined)) return { ...concern, problem: 'skuDiffers' };
	return recipes.some(({ sku, parts }) => skuMap.has(sku) || parts.size > 0) ? concern : undefined;
}

function oversold({ sku }: Stock, lacking: number): Concern {
	return {
		problem: 'oversold',
		key: sku,
		message: `${lacking} more of ${sku} ${lacking === 1 ? 'is' : 'are'} sold than 3PLGuys has.`,
		advice: 'Send 3PLGuys more, or refund or hold the latest orders for it.',
		details: { sku, lacking },
	};
}

export function planStock(facts: StockFacts, settings: Settings): StockPlan {
	const match = skuMatcher(facts.stock);
	const levels = facts.levels.map((level) => ({
		level,
		recipes: level.skus.map((sku) => recipeOf(sku, match, settings)),
	}));
	const sold = totals([
		...facts.promised.map(({ productId, quantity }): [string, number] => [productId, quantity]),
		...facts.sold.flatMap(({ sku, quantity }): Array<[string, number]> => {
			const found = match(sku);
			return found.status === 'found' ? [[String(found.record.id), quantity]] : [];
		}),
	]);
	// What staff set aside of a product is missing from its bundles too.
	const setAside = totals(
		levels.flatMap(({ level, recipes }) =>
			[...(recipes[0]?.parts ?? [])].map(([id, count]): [string, number] => [
				id,
				count * level.setAside,
			]),
		),
	);
	const unsold = new Map(
		facts.stock.map(({ id, quantity }) => [
			String(id),
			Number.isInteger(quantity) ? quantity - (sold.get(String(id)) ?? 0) : NaN,
		]),
	);
	const figureOf = ({ parts }: Recipe): number => {
		const free = Math.min(
			...[...parts].map(([id, count]) =>
				Math.floor((Number(unsold.get(id)) - (setAside.get(id) ?? 0)) / count),
			),
		);
		// Below 0 it stays as it is, or a cancellation would put units on sale that are not there.
		return free > 0 ? Math.max(0, free - settings.safetyStock) : free;
	};

	const plan: StockPlan = { changes: [], concerns: [] };
	for (const { level, recipes } of levels) {
		const outcome = outcomeFor(
			level,
			recipes,
			(recipe) => Math.max(figureOf(recipe), level.lowest ?? -Infinity),
			settings,
		);
		if (typeof outcome === 'object') plan.concerns.push(outcome);
		else if (
			outcome !== undefined &&
			outcome !== level.sellable &&
			!(facts.isSoldInDoubt && outcome > level.sellable)
		) {
			plan.changes.push({ level, to: outcome });
		}
	}
	for (const product of facts.stock) {
		const left = Number(unsold.get(String(product.id)));
		if (left < 0 && sold.has(String(product.id))) plan.concerns.push(oversold(product, -left));
	}
	if (
		levels.length > 0 &&
		levels.every(({ recipes }) => recipes.every(({ parts }) => parts.size === 0)) &&
		plan.concerns.length === 0
	) {
		plan.concerns.push({
			problem: 'stockNotSet',
			message: "No stock is set, because 3PLGuys lists none of the shop's SKUs.",
			advice:
				'Check that the 3PLGuys credential is for the right account, and fill in the SKU Map if the SKUs differ.',
		});
	}
	return plan;
}

/** The level's figure, why it has none, or nothing if it is not the warehouse's. */
function outcomeFor(
	level: StockLevel,
	recipes: Recipe[],
	figureOf: (recipe: Recipe) => number,
	settings: Settings,
): number | Concern | undefined {
	const isKept = recipes.some(({ parts }) => parts.size > 0);
	if (recipes.some(({ unknown }) => unknown.length > 0))
		return unknownConcern(level, recipes, settings);
	if (!isKept) return undefined;
	const figures = recipes.map(figureOf);
	if (figures.some(Number.isNaN))
		return notSet(
			level,
			'3PLGuys gives a quantity that is not a whole number',
			'Ask 3PLGuys to check the product.',
		);
	const isOneProduct =
		new Set(recipes.map(({ parts }) => JSON.stringify([...parts].sort()))).size === 1;
	if (isOneProduct && !level.doubt) return figures[0];
	// However the figure is shared, none is right when all are sold out.
	if (figures.every((figure) => figure <= 0) && level.sellable > 0) return 0;
	if (level.doubt) return notSet(level, level.doubt.message, level.doubt.advice);
	return notSet(
		level,
		'the shop keeps one figure for these variations, and they are different products at 3PLGuys. One that is sold out can stay on sale',
		'In the shop, turn on stock management for each variation.',
	);
}
