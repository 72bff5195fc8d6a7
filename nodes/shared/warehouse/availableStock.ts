import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording } from '../base/problem';
import { totals } from '../base/values';
import { show } from '../input/text';
import { skuKeys } from '../orders/skus';
import type { ApiClient } from './api/client';
import { itemsIn, productUnitsIn, type ProductUnits } from './api/guesses';
import { recordRoute, routes } from './api/routes';
import type { Stock } from './api/types';
import { openPickAndPacks } from './openShipments';

/** What a list holds when no `take` is sent. */
const DEFAULT_PAGE_SIZE = 10;

type UnitsByShipment = Map<string, ProductUnits[]>;

export interface AvailableStock {
	records: Stock[];
	/** By `stockKeys`. */
	byKey: Map<string, Stock>;
}

export function stockKeys(stock: Stock): string[] {
	return [`id:${stock.id}`, ...skuKeys(stock)];
}

function unreadableProblem(shipmentId: string, cause: string, from?: Problem): Problem {
	return new Problem(
		`Available stock is unknown, as the items of shipment "${shipmentId}" cannot be read: ${cause}`,
		from?.advice ??
			'No figure was given, because it could be too high. Look at the shipment in 3PLGuys.',
		from?.facts,
	);
}

/** Whether items are paged like other lists is unknown, so a reply as long as a page is read on. */
async function readItems(api: ApiClient, shipmentId: string): Promise<IDataObject[]> {
	const route = recordRoute(routes.pickAndPack, shipmentId, 'items');
	const items: IDataObject[] = [];
	const seen = new Set<string>();
	for (;;) {
		const query = { skip: items.length || undefined };
		const page = itemsIn((await api.send({ method: 'GET', route, query })).body);
		const texts = page.map((item) => JSON.stringify(item));
		if (texts.every((text) => seen.has(text))) return items;
		items.push(...page);
		if (page.length !== DEFAULT_PAGE_SIZE) return items;
		for (const text of texts) seen.add(text);
	}
}

export async function readUnits(api: ApiClient, shipmentId: string): Promise<ProductUnits[]> {
	const items = await rewording(
		async () => await readItems(api, shipmentId),
		(problem) => unreadableProblem(shipmentId, problem.message, problem),
	);
	// No shipment can be submitted without items.
	if (items.length === 0) throw unreadableProblem(shipmentId, 'the reply lists none');
	return items.map((item) => {
		const units = productUnitsIn(item);
		if (units) return units;
		throw unreadableProblem(shipmentId, `${show(item)} is not a product with a quantity`);
	});
}

async function readOpenShipments(
	api: ApiClient,
	known?: UnitsByShipment,
): Promise<UnitsByShipment> {
	const open = await openPickAndPacks(api);
	const ids = open.map(({ id }) => String(id)).filter((id) => !known?.has(id));
	return new Map(await Promise.all(ids.map(async (id) => [id, await readUnits(api, id)] as const)));
}

/** Items that name products in some other way than the stock list would reserve nothing. */
function assertAllStocked(open: UnitsByShipment, stock: Stock[]): void {
	const ids = new Set(stock.map(({ id }) => String(id)));
	for (const [shipmentId, units] of open) {
		const stranger = units.find(({ productId }) => !ids.has(productId));
		if (stranger) {
			const cause = `the stock list has no product "${stranger.productId}"`;
			throw unreadableProblem(shipmentId, cause);
		}
	}
}

/**
 * Every product's stock, with the units that open Pick & Pack shipments will take. The shipments
 * are read before the stock, so that one forwarded meanwhile counts twice and not never, and again
 * after it, for those made meanwhile.
 */
export async function readAvailableStock(api: ApiClient): Promise<AvailableStock> {
	const before = await readOpenShipments(api);
	const stock = await api.list<Stock>(routes.productStock, { includeDeleted: true });
	assertAllStocked(before, stock);
	const since = await readOpenShipments(api, before);
	const units = [...before.values(), ...since.values()].flat();
	const reservedById = totals(units.map(({ productId, quantity }) => [productId, quantity]));
	const records = stock.map((record): Stock => {
		const reserved = reservedById.get(String(record.id)) ?? 0;
		return { ...record, reserved, available: Math.max(0, unitsOnHand(record) - reserved) };
	});
	const byKey = new Map<string, Stock>();
	for (const record of records) for (const key of stockKeys(record)) byKey.set(key, record);
	return { records, byKey };
}

export function unitsOnHand({ sku, quantity }: Stock): number {
	if (Number.isFinite(quantity)) return quantity;
	throw new Problem(
		`The quantity that 3PLGuys gives for "${sku}" is not a number: ${show(quantity)}`,
		'The API may have changed.',
	);
}
