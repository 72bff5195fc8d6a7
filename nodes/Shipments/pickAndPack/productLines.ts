import { Problem, unless } from '../../shared/base/problem';
import { totals } from '../../shared/base/values';
import { checkLineCount, type Line } from '../../shared/input/lines';
import { hasValue } from '../../shared/input/locator';
import { readWholeNumber } from '../../shared/input/numbers';
import { optionalText } from '../../shared/input/text';
import type { Body } from '../../shared/node/customBody';
import type { Item } from '../../shared/node/item';
import { productLocator, readProductLocator } from '../../shared/node/locators';
import type { Run, Shared } from '../../shared/node/run';
import { productItemsBody } from '../../shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { ProductChoice } from '../../shared/warehouse/catalogue';
import { quantityColumn, typedLines, type LinesSpec } from '../lines';

export type ProductLine = ProductChoice & { quantity: number };

export const productLines: LinesSpec = {
	noun: 'Line',
	columns: [productLocator(), quantityColumn('quantity', 'Quantity')],
	example: { sku: 'MUG-BLUE', quantity: 2 },
};

function readProduct(line: Line): ProductChoice {
	const chosen = line.value('productId');
	if (hasValue(chosen)) return readProductLocator(chosen, line.label('Product'));
	const sku = optionalText(line.value('sku'), line.label('SKU'));
	if (sku) return { sku };
	throw new Problem(`${line.label('Product')} is empty`, 'Give each line a sku or a productId.');
}

export function readProductLines(item: Item): ProductLine[] {
	return checkLineCount(typedLines(item, productLines), 'Lines').map((line) => ({
		...readProduct(line),
		quantity: readWholeNumber(line.value('quantity'), line.label('Quantity')),
	}));
}

const checkedProductIds: Shared<Set<string>> = () => new Set();

/** A credential without the inventory scope can still ship by ID, so a 403 is no failure. */
export async function checkProductIds(run: Run, lines: ProductLine[]): Promise<void> {
	const checked = run.shared(checkedProductIds);
	for (const { id } of lines) {
		if (id === undefined) continue;
		const route = recordRoute(routes.products, id);
		if (checked.has(id)) continue;
		if (!(await unless(['missingScope'], run.api.get(route)))) return;
		checked.add(id);
	}
}

/** Lines of the same product are added up, as the API may keep only one of them. */
export async function toItemsBody({ catalogue }: Run, lines: ProductLine[]): Promise<Body> {
	const products = await catalogue.requireAll(lines.flatMap(({ sku }) => sku ?? []));
	const sums = totals(
		lines.map(({ id, sku, quantity }) => [id ?? String(products.get(sku)?.id), quantity]),
	);
	return productItemsBody([...sums].map(([productId, quantity]) => ({ productId, quantity })));
}
