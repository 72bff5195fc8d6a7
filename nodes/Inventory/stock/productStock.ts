import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import type { Query } from '../../shared/http/types';
import { readFlag } from '../../shared/input/text';
import { collection } from '../../shared/node/fields';
import { readQuery } from '../../shared/node/filters';
import type { Item } from '../../shared/node/item';
import { limitFields, readLimit } from '../../shared/node/listOperation';
import { productLocator, readProductLocator } from '../../shared/node/locators';
import { defineOperation, type Resource } from '../../shared/node/operation';
import { skuMapOption } from '../../shared/node/orderOptions';
import type { Run, Shared } from '../../shared/node/run';
import { skuMapOf } from '../../shared/node/skuMapOf';
import type { SkuMap } from '../../shared/orders/skuMap';
import {
	closestIn,
	matchSku,
	skuAsTyped,
	unknownSkusProblem,
	type SkuMatch,
} from '../../shared/orders/skus';
import { ListIndex } from '../../shared/warehouse/api/listIndex';
import { routes } from '../../shared/warehouse/api/routes';
import type { Stock } from '../../shared/warehouse/api/types';
import { readAvailableStock, stockKeys } from '../../shared/warehouse/availableStock';
import type { ProductChoice } from '../../shared/warehouse/catalogue';
import { aliasesOf, mappedStock, shopStock } from '../../shared/warehouse/stockUnderShopSkus';
import { includeDeletedFilter } from '../catalogueOperations';
import { updatedSinceFilter } from './updatedSince';

const withAvailableOption: INodeProperties = {
	displayName: 'Include Available',
	name: 'withAvailable',
	type: 'boolean',
	default: false,
	description:
		'Whether to add "reserved", the units in open Pick & Pack shipments, and "available", what is left to sell. Costs a request for each open shipment. Updated Since then leaves nothing out.',
};

const filters = [updatedSinceFilter, includeDeletedFilter];

const common = {
	effect: 'reads' as const,
	extraScopes: { shipments: 'with Include Available' },
	options: [withAvailableOption, skuMapOption],
	output: {
		simple: ['id', 'sku', 'name', 'quantity', 'reserved', 'available', 'warning'],
		rest: ['warehouses', 'parts', 'archived', 'createdAt', 'updatedAt'],
	},
};

interface View {
	withAvailable: boolean;
	map: SkuMap;
}

function readView(item: Item): View {
	return {
		withAvailable: readFlag(item.options.withAvailable, withAvailableOption.displayName),
		map: skuMapOf(item),
	};
}

/** The stock list has no filter for one record, so all items share one pass through it. */
const stockIndex: Shared<ListIndex<Stock>> = (api) =>
	new ListIndex(api.scan<Stock>(routes.productStock, { includeDeleted: true }), stockKeys);

async function getOne(
	{ id, sku }: ProductChoice,
	{ withAvailable, map }: View,
	run: Run,
): Promise<IDataObject[]> {
	const find = async (key: string): Promise<Stock | undefined> =>
		withAvailable
			? (await run.shared(readAvailableStock)).byKey.get(key)
			: await run.shared(stockIndex).find(key);
	const match = async (wanted: string): Promise<SkuMatch<Stock>> =>
		matchSku(wanted, await closestIn(find, wanted));

	if (id !== undefined) {
		const record = await find(`id:${id}`);
		if (!record) {
			throw new Problem(
				`3PLGuys could not find the product "${id}" in its stock list`,
				"Check the ID and the credential's Environment.",
			);
		}
		const aliases = aliasesOf(map, record).map((alias) =>
			mappedStock(alias, map.get(alias) ?? [], [{ status: 'found', record }]),
		);
		if (aliases.length > 0) return aliases;
		if (!map.has(skuAsTyped(record))) return [record];
		throw new Problem(
			`The product "${id}" has no SKU in the shop: SKU Map gives "${record.sku}" to other products`,
			"Choose the product by the shop's SKU, or add it to the map.",
		);
	}
	const parts = map.get(sku);
	if (parts) {
		const matches = await Promise.all(parts.map(async (part) => await match(part.sku)));
		return [mappedStock(sku, parts, matches)];
	}
	const own = await match(sku);
	if (own.status === 'unknown') throw unknownSkusProblem([own]);
	return [own.record];
}

/** A figure can depend on any product, so the whole list is read and the filters apply afterwards. */
async function getDerived(
	query: Query,
	{ withAvailable, map }: View,
	run: Run,
): Promise<IDataObject[]> {
	const stock = withAvailable
		? (await run.shared(readAvailableStock)).records
		: await run.api.listShared<Stock>(routes.productStock, { includeDeleted: true });
	const records = await shopStock(map, stock, withAvailable);
	if (records.some(({ warning }) => warning)) {
		run.hints.add(
			'SKU Map names products that 3PLGuys does not have. Those entries have the quantity 0 and a "warning".',
		);
	}
	if (withAvailable && query.updatedSince) {
		run.hints.add(
			'Updated Since was not applied: an order changes what is available, but not the time of the stock.',
		);
	}
	const since = withAvailable ? NaN : Date.parse(String(query.updatedSince));
	return records.filter(({ sku, archived, updatedAt }) => {
		// The shop still sells a SKU in the map, and must hear that there is none left.
		const isHidden = archived && !query.includeDeleted && !map.has(String(sku));
		const isOlder = Date.parse(String(updatedAt)) < since;
		return !isHidden && !isOlder;
	});
}

export const productStock: Resource = {
	value: 'productStock',
	name: 'Product Stock',
	operations: [
		defineOperation({
			...common,
			value: 'get',
			name: 'Get',
			action: 'Get stock of product',
			description: "Get a product's quantity, in total and per warehouse",
			fields: [productLocator()],
			parse: (item) => ({
				product: readProductLocator(item.parameter('productId')),
				view: readView(item),
			}),
			execute: async ({ product, view }, run) => await getOne(product, view, run),
		}),
		defineOperation({
			...common,
			value: 'getAll',
			name: 'Get Many',
			action: 'Get many product stock levels',
			description: 'List the quantity of each product, in total and per warehouse',
			fields: [...limitFields, collection('filters', 'Filters', 'Add filter', filters)],
			parse: (item) => ({
				query: readQuery(filters, item.collection('filters'), item.timeZone),
				limit: readLimit(item),
				view: readView(item),
			}),
			execute: async ({ query, limit, view }, run) =>
				view.withAvailable || view.map.size > 0
					? (await getDerived(query, view, run)).slice(0, limit)
					: await run.api.listShared(routes.productStock, query, limit),
		}),
	],
};
