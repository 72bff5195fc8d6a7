import type { INodeProperties } from 'n8n-workflow';

import type { ApiClient } from '../shared/api/client';
import { ListIndex } from '../shared/api/listIndex';
import { routes } from '../shared/api/routes';
import type { Stock } from '../shared/api/types';
import { cleanText } from '../shared/input/text';
import { listOperation } from '../shared/node/listOperation';
import { productLocator, readProductLocator } from '../shared/node/locators';
import { defineOperation, type Resource } from '../shared/node/operation';
import { Problem } from '../shared/problem';
import { nearMatchHint, skuKey, UnknownSkus, type ProductChoice } from '../shared/products';
import { includeDeletedFilter } from './catalogueOperations';

const updatedSinceFilter: INodeProperties = {
	displayName: 'Updated Since',
	name: 'updatedSince',
	type: 'dateTime',
	default: '',
	description:
		"Only what changed from this time on. Without an offset, it is in the workflow's time zone.",
};

const productOutput = {
	simple: ['id', 'sku', 'name', 'quantity'],
	rest: ['warehouses', 'archived', 'createdAt', 'updatedAt'],
};

/** The stock list has no filter for a product, so all items share one pass through it. */
async function findStock(api: ApiClient, { id, sku }: ProductChoice): Promise<Stock> {
	const index = api.once(['product stock'], () => {
		const scan = api.scan<Stock>(routes.productStock, { includeDeleted: true });
		return new ListIndex(scan, (stock) => [`id:${stock.id}`, ...skuKey.of(stock)]);
	});
	const stock = await index.find(id === undefined ? skuKey.exact(sku) : `id:${id}`);
	if (stock) return stock;
	if (id !== undefined) {
		throw new Problem(
			`3PLGuys could not find the product "${id}" in its stock list`,
			"Check the ID and the credential's Environment.",
		);
	}
	const near = await index.find(skuKey.near(sku));
	if (near && cleanText(near.sku) === sku) return near;
	throw new UnknownSkus([nearMatchHint(sku, near?.sku)]);
}

export const productStock: Resource = {
	value: 'productStock',
	name: 'Product Stock',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get stock of product',
			description: "Get a product's quantity, in total and per warehouse",
			effect: 'reads',
			fields: [productLocator()],
			output: productOutput,
			parse: (item) => readProductLocator(item.parameter('productId')),
			execute: async (product, api) => await findStock(api, product),
		}),
		listOperation({
			route: routes.productStock,
			plural: 'product stock levels',
			description: 'List the quantity of each product, in total and per warehouse',
			filters: [updatedSinceFilter, includeDeletedFilter],
			output: productOutput,
		}),
	],
};

export const cartonStock: Resource = {
	value: 'cartonStock',
	name: 'Carton Stock',
	operations: [
		listOperation({
			route: routes.cartonStock,
			plural: 'carton stock levels',
			description: 'List the number of cartons of each type, in total and per warehouse',
			filters: [updatedSinceFilter],
			output: {
				simple: ['id', 'name', 'quantity'],
				rest: ['contents', 'dimensions', 'weight', 'warehouses', 'createdAt', 'updatedAt'],
			},
		}),
	],
};
