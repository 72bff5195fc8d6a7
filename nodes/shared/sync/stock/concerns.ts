// How Attention words what is wrong with the stock.

import type { Problem } from '../../base/problem';
import { unknownSkusProblem, type UnknownSku } from '../../orders/skus';
import type { ShopOrder, StockLevel } from '../../shops/shop';
import { sentence, type Concern } from '../report';

type Cause = Pick<Problem, 'message' | 'advice'>;

export const NO_COUNT: Cause = {
	message: '3PLGuys gives a quantity that is not a whole number',
	advice: 'Ask 3PLGuys to check the product.',
};

export const SHARED_FIGURE: Cause = {
	message:
		'the shop keeps one figure for these variations, and they are different products at 3PLGuys. One that is sold out can stay on sale',
	advice: 'In the shop, turn on stock management for each variation.',
};

export const NO_SKU_KNOWN: Concern = {
	problem: 'stockNotSet',
	message: "No stock is set, because 3PLGuys lists none of the shop's SKUs.",
	advice:
		'Check that the 3PLGuys credential is for the right account, and fill in the SKU Map if the SKUs differ.',
};

export function levelName({ skus }: StockLevel): string {
	return [...new Set(skus)].join(', ');
}

export function notSet(level: StockLevel, { message, advice }: Cause): Concern {
	const sku = levelName(level);
	return {
		problem: 'stockNotSet',
		message: `The stock of ${sku} is not set: ${sentence(message)}`,
		advice,
		details: { sku },
	};
}

export function unknownSkus(level: StockLevel, unknown: UnknownSku[]): Concern {
	const isNear = unknown.some(({ near }) => near !== undefined);
	return {
		...notSet(level, unknownSkusProblem(unknown)),
		...(isNear && { problem: 'skuDiffers' }),
	};
}

export function oversold({ sku, lacking }: { sku: string; lacking: number }): Concern {
	return {
		problem: 'oversold',
		key: sku,
		message: `${lacking} more of ${sku} ${lacking === 1 ? 'is' : 'are'} sold than 3PLGuys has.`,
		advice: 'Send 3PLGuys more, or refund or hold the latest orders for it.',
		details: { sku, lacking },
	};
}

export function onlyLowered({ plain }: ShopOrder): Concern {
	return {
		problem: 'stockNotSet',
		message: `Stock is lowered but not raised, because it cannot be told what order ${plain.identity.reference} has sold.`,
		advice: 'Mend, complete or cancel that order. Order → Get says what is wrong with it.',
	};
}
