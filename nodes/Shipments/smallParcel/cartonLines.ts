import type { IDataObject } from 'n8n-workflow';

import { Problem, settle, unless } from '../../shared/base/problem';
import { objectsIn, totals } from '../../shared/base/values';
import { type Line } from '../../shared/input/lines';
import { readWholeNumber } from '../../shared/input/numbers';
import { locator, readLocator } from '../../shared/node/locators';
import type { Run, Shared } from '../../shared/node/run';
import { ListIndex } from '../../shared/warehouse/api/listIndex';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import { quantityColumn, type LinesSpec } from '../lines';

export interface CartonLine {
	cartonId: string;
	count: number;
}

export const cartonLines: LinesSpec = {
	noun: 'Carton',
	columns: [
		locator('cartonId', 'Carton Type', 'searchCartons'),
		quantityColumn('count', 'Number of Cartons'),
	],
	example: { cartonId: '42', count: 3 },
};

export function readCartonLine(line: Line): CartonLine {
	return {
		cartonId: readLocator(line.value('cartonId'), line.label('Carton Type')),
		count: readWholeNumber(line.value('count'), line.label('Count')),
	};
}

/** The stock list has no filter for one record, so all items share one pass through it. */
const cartonStock: Shared<ListIndex<IDataObject>> = (api) =>
	new ListIndex(api.scan(routes.cartonStock), ({ id }) => [String(id)]);

/**
 * Refuses unknown cartons and a clear lack of stock. The stock list's shape is known only from an
 * old document and needs the inventory scope, so whatever it cannot tell is left to the submit.
 */
export async function checkCartons(
	run: Run,
	warehouseId: string,
	lines: CartonLine[],
): Promise<void> {
	for (const [cartonId, wanted] of totals(lines.map((line) => [line.cartonId, line.count]))) {
		const found = await settle(async () => await run.shared(cartonStock).find(cartonId));
		if (found.status === 'failed') return;
		const stock = found.value;
		if (!stock) await unless(['missingScope'], run.api.get(recordRoute(routes.cartons, cartonId)));
		if (!Array.isArray(stock?.warehouses)) continue;
		const held = objectsIn(stock.warehouses).find(({ id }) => String(id) === warehouseId);
		const available = Number(held ? held.quantity : 0);
		if (available < wanted) {
			throw new Problem(
				`Warehouse "${warehouseId}" has ${available} of the carton "${stock.name ?? cartonId}", and ${wanted} are needed`,
				'Lower the number or choose another warehouse. Nothing was created.',
			);
		}
	}
}
