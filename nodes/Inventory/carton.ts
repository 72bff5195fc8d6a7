import type { INodeProperties } from 'n8n-workflow';

import { hasValue } from '../shared/input/locator';
import { readPositiveNumber, readWholeNumber } from '../shared/input/numbers';
import { requiredText } from '../shared/input/text';
import { customBodyOption, readCustomBody } from '../shared/node/customBody';
import { textFilter } from '../shared/node/filters';
import type { Item } from '../shared/node/item';
import { listOperation } from '../shared/node/listOperation';
import { locator, productLocator, readLocator, readProductLocator } from '../shared/node/locators';
import { defineOperation, type Resource } from '../shared/node/operation';
import { cartonBody } from '../shared/warehouse/api/guesses';
import { jsonPayload } from '../shared/warehouse/api/payload';
import { recordRoute, routes } from '../shared/warehouse/api/routes';
import { catalogueOperations, includeDeletedFilter } from './catalogueOperations';

const output = {
	simple: ['id', 'name', 'contents'],
	rest: ['dimensions', 'weight', 'createdAt', 'updatedAt'],
};
const cartonLocator = locator('cartonId', 'Carton', 'searchCartons');
const bodyOption = customBodyOption('customBody', 'Custom JSON Body', 'the fields above');

const nameField: INodeProperties = {
	displayName: 'Name',
	name: 'name',
	type: 'string',
	required: true,
	default: '',
	placeholder: 'e.g. Blue mug, case of 24',
};

function measure(name: string, label: string): INodeProperties {
	return { displayName: label, name, type: 'number', typeOptions: { minValue: 0 }, default: 0 };
}

function readCartonId(item: Item): string {
	return readLocator(item.parameter('cartonId'), 'Carton');
}

const create = defineOperation({
	value: 'create',
	name: 'Create',
	action: 'Create carton',
	description: 'Add a type of carton that holds one product. Only its name can change later.',
	effect: 'writes',
	fields: [
		nameField,
		productLocator(),
		{
			displayName: 'Units per Carton',
			name: 'quantity',
			type: 'number',
			typeOptions: { minValue: 1 },
			default: 1,
		},
		measure('length', 'Length (Inches)'),
		measure('width', 'Width (Inches)'),
		measure('height', 'Height (Inches)'),
		measure('weight', 'Weight (Pounds)'),
	],
	options: [bodyOption],
	parse(item) {
		const customBody = readCustomBody(item, bodyOption);
		if (customBody) return { customBody };
		return {
			product: readProductLocator(item.parameter('productId')),
			carton: {
				name: requiredText(item.parameter('name'), 'Name'),
				quantity: readWholeNumber(item.parameter('quantity'), 'Units per Carton'),
				length: readPositiveNumber(item.parameter('length'), 'Length'),
				width: readPositiveNumber(item.parameter('width'), 'Width'),
				height: readPositiveNumber(item.parameter('height'), 'Height'),
				weight: readPositiveNumber(item.parameter('weight'), 'Weight'),
			},
		};
	},
	async execute({ customBody, product, carton }, { api, catalogue }) {
		const body = customBody ?? cartonBody({ ...carton, productId: await catalogue.idOf(product) });
		return await api.write('POST', routes.cartons, jsonPayload(body));
	},
});

export const carton: Resource = {
	value: 'carton',
	name: 'Carton',
	operations: [
		create,
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get carton',
			description: 'Get a type of carton with its contents and size',
			effect: 'reads',
			fields: [cartonLocator],
			output,
			parse: readCartonId,
			execute: async (id, { api }) => await api.getShared(recordRoute(routes.cartons, id)),
		}),
		listOperation({
			route: routes.cartons,
			plural: 'cartons',
			description: 'List or search the types of carton',
			filters: [
				textFilter(
					'search',
					'Search',
					"Part of the carton's name, or of its product's name or SKU",
				),
				{ ...productLocator(), required: false },
				includeDeletedFilter,
			],
			lookUpFilters({ productId }) {
				const product = hasValue(productId) ? readProductLocator(productId) : undefined;
				return async ({ catalogue }) => ({ productId: product && (await catalogue.idOf(product)) });
			},
			sortBy: { createdAt: 'Created At', name: 'Name', updatedAt: 'Updated At' },
			output,
		}),
		defineOperation({
			value: 'update',
			name: 'Update',
			action: 'Update carton',
			description: 'Rename a type of carton',
			effect: 'writes',
			fields: [cartonLocator, nameField],
			parse: (item) => ({
				id: readCartonId(item),
				name: requiredText(item.parameter('name'), 'Name'),
			}),
			async execute({ id, name }, { api }) {
				const route = recordRoute(routes.cartons, id);
				return { id, name, ...(await api.write('PUT', route, jsonPayload({ name }))) };
			},
		}),
		...catalogueOperations({
			route: routes.cartons,
			locator: cartonLocator,
			locatorWithDeleted: locator('cartonId', 'Carton', 'searchAllCartons'),
			readChoice: readCartonId,
			idOf: async (_, id) => id,
		}),
	],
};
