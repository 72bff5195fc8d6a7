import { textFilter } from '../shared/node/filters';
import { listOperation } from '../shared/node/listOperation';
import { productLocator, readProductLocator } from '../shared/node/locators';
import { defineOperation, type Resource } from '../shared/node/operation';
import { recordRoute, routes } from '../shared/warehouse/api/routes';
import { catalogueOperations, includeDeletedFilter } from './catalogueOperations';
import { productWrites } from './productWrites';

const output = { simple: ['id', 'sku', 'name', 'description'], rest: ['createdAt', 'updatedAt'] };

export const product: Resource = {
	value: 'product',
	name: 'Product',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get product',
			description: 'Get a product by its SKU or ID',
			effect: 'reads',
			fields: [productLocator()],
			output,
			parse: (item) => readProductLocator(item.parameter('productId')),
			execute: async ({ id, sku }, { api, catalogue }) =>
				id === undefined
					? await catalogue.require(sku)
					: await api.getShared(recordRoute(routes.products, id)),
		}),
		listOperation({
			route: routes.products,
			plural: 'products',
			description: 'List or search the products',
			filters: [
				textFilter('search', 'Search', 'Part of a name or SKU'),
				textFilter('sku', 'SKU', 'The exact SKU'),
				includeDeletedFilter,
			],
			sortBy: { createdAt: 'Created At', name: 'Name', sku: 'SKU', updatedAt: 'Updated At' },
			output,
		}),
		...productWrites,
		...catalogueOperations({
			route: routes.products,
			locator: productLocator(),
			locatorWithDeleted: productLocator('searchAllProducts'),
			readChoice: (item) => readProductLocator(item.parameter('productId')),
			idOf: async (catalogue, choice) => await catalogue.idOf(choice),
		}),
	],
};
