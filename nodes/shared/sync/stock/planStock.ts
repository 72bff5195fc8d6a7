// What the shop may sell. Pure.

import type { StockChange, StockLevel } from '../../shops/shop';
import type { ProductUnits } from '../../warehouse/api/guesses';
import type { Stock } from '../../warehouse/api/types';
import type { Plan } from '../plan/steps';
import type { Concern } from '../report';
import type { SyncSettings } from '../settings';
import {
	NO_COUNT,
	NO_SKU_KNOWN,
	notSet,
	onlyLowered,
	oversold,
	SHARED_FIGURE,
	unknownSkus,
} from './concerns';
import { Supply } from './supply';

export interface StockFacts {
	levels: StockLevel[];
	stock: Stock[];
	/** Of all the shop's orders. */
	plans: Plan[];
	/** What the open shipments hold that no order accounts for. */
	promised: ProductUnits[];
}

export interface StockPlan {
	changes: Array<StockChange<StockLevel>>;
	concerns: Concern[];
}

type Settings = Pick<SyncSettings, 'skuMap' | 'policy' | 'safetyStock'>;

/** The level's figure, why it has none, or nothing if its goods are not the warehouse's. */
function figureFor(
	level: StockLevel,
	supply: Supply,
	settings: Settings,
): number | Concern | undefined {
	const recipes = level.skus.map((sku) => supply.recipeOf(sku));
	const unknown = recipes.flatMap((recipe) => recipe.unknown);
	const isKept = recipes.some(({ parts }) => parts.size > 0);
	if (unknown.length > 0) {
		const isMeant =
			isKept ||
			level.skus.some((sku) => settings.skuMap.has(sku)) ||
			unknown.some(({ near }) => near !== undefined);
		return isMeant ? unknownSkus(level, unknown) : undefined;
	}
	if (!isKept) return undefined;

	const figures = recipes
		.map((recipe) => supply.canMake(recipe))
		// Below 0 it stays as it is, or a cancellation would put units on sale that are not there.
		.map((free) =>
			free > 0 ? Math.max(0, free - settings.safetyStock) : Math.max(free, level.lowest ?? free),
		);
	if (figures.some(Number.isNaN)) return notSet(level, NO_COUNT);
	const isOneProduct =
		new Set(recipes.map(({ parts }) => JSON.stringify([...parts].sort()))).size === 1;
	if (isOneProduct && !level.doubt) return figures[0];
	// However a figure is shared, 0 is right when all are sold out.
	if (figures.every((figure) => figure <= 0) && level.sellable > 0) return 0;
	return notSet(level, level.doubt ?? SHARED_FIGURE);
}

export function planStock(
	{ levels, stock, plans, promised }: StockFacts,
	settings: Settings,
): StockPlan {
	const supply = new Supply(stock, settings);
	for (const { productId, quantity } of promised) supply.take(productId, quantity);
	for (const { sku, quantity } of plans.flatMap((plan) => plan.stillToLeave ?? []))
		supply.takeSku(sku, quantity);
	const concerns = supply.shortfalls().map(oversold);
	// What staff set aside of a product is missing from its bundles too.
	for (const { skus, setAside } of levels.filter((level) => level.setAside > 0)) {
		for (const [id, count] of supply.recipeOf(skus[0]).parts) supply.take(id, count * setAside);
	}

	const unreadable = plans.find(({ stillToLeave }) => !stillToLeave);
	if (unreadable) concerns.push(onlyLowered(unreadable.facts.order));
	const changes: StockPlan['changes'] = [];
	const figures = levels.map((level) => ({ level, to: figureFor(level, supply, settings) }));
	for (const { level, to = level.sellable } of figures) {
		if (typeof to === 'object') concerns.push(to);
		else if (unreadable ? to < level.sellable : to !== level.sellable) changes.push({ level, to });
	}
	if (levels.length > 0 && figures.every(({ to }) => to === undefined)) concerns.push(NO_SKU_KNOWN);
	return { changes, concerns };
}
