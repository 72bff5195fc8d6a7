import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { ApiClient } from '../shared/api/client';
import { productBody } from '../shared/api/guesses';
import { jsonPayload } from '../shared/api/payload';
import { recordRoute, routes } from '../shared/api/routes';
import type { Product } from '../shared/api/types';
import { optionalParagraphs, optionalText, readFlag, requiredText } from '../shared/input/text';
import { customBodyOption, readCustomBody, type Body } from '../shared/node/customBody';
import { collection } from '../shared/node/fields';
import type { Item } from '../shared/node/item';
import { productLocator, readProductLocator } from '../shared/node/locators';
import { defineOperation, type Operation } from '../shared/node/operation';
import { attempt, Problem } from '../shared/problem';
import { Catalogue } from '../shared/products';

interface Changes {
	name?: string;
	description?: string;
}

interface NewProduct extends Changes {
	sku: string;
	customBody?: Body;
}

const skuField: INodeProperties = {
	displayName: 'SKU',
	name: 'sku',
	type: 'string',
	required: true,
	default: '',
	placeholder: 'e.g. MUG-BLUE',
	description: 'Must be unique, and cannot be changed later',
};

const nameField: INodeProperties = {
	displayName: 'Name',
	name: 'name',
	type: 'string',
	default: '',
	placeholder: 'e.g. Blue mug',
};

const descriptionField: INodeProperties = {
	displayName: 'Description',
	name: 'description',
	type: 'string',
	typeOptions: { rows: 3 },
	default: '',
};

const additionalFields = collection('additionalFields', 'Additional Fields', 'Add field', [
	descriptionField,
]);
const bodyOption = customBodyOption('customBody', 'Custom JSON Body', 'the new product');

function readNewProduct(item: Item): NewProduct {
	return {
		sku: requiredText(item.parameter('sku'), 'SKU'),
		name: optionalText(item.parameter('name'), 'Name'),
		description: optionalParagraphs(item.collection('additionalFields').description, 'Description'),
		customBody: readCustomBody(item, bodyOption),
	};
}

async function create(api: ApiClient, product: NewProduct): Promise<IDataObject> {
	const { sku, name, description, customBody } = product;
	const body = customBody ?? productBody(sku, requiredText(name, 'Name'), description);
	const created = await attempt(
		async () => await api.write('POST', routes.products, jsonPayload(body)),
	);
	const catalogue = Catalogue.of(api);
	if (!(created instanceof Problem)) {
		catalogue.note(sku, created.id === undefined ? undefined : (created as Product));
		return created;
	}
	catalogue.note(sku, undefined);
	const isTaken = created.facts.status === 400 && (await Catalogue.of(api, true).find(sku));
	if (!isTaken) throw created;
	throw new Problem(
		`A product with the SKU "${sku}" already exists`,
		'Use Create or Update to change it. If it was deleted, use Restore first.',
		created.facts,
	);
}

/** Gives `undefined`, and writes nothing, when the product is already as asked. */
async function update(
	api: ApiClient,
	current: Product,
	changes: Changes,
): Promise<Product | undefined> {
	const before = { name: current.name, description: current.description ?? '' };
	// Both are always sent: whether the API keeps a field that is left out is unknown.
	const after = {
		name: changes.name ?? before.name,
		description: changes.description ?? before.description,
	};
	if (after.name === before.name && after.description === before.description) return undefined;
	const catalogue = Catalogue.of(api);
	catalogue.note(current.sku, undefined);
	const route = recordRoute(routes.products, String(current.id));
	const updated = { ...current, ...after, ...(await api.write('PUT', route, jsonPayload(after))) };
	catalogue.note(current.sku, updated);
	return updated;
}

export const productWrites: Operation[] = [
	defineOperation({
		value: 'create',
		name: 'Create',
		action: 'Create product',
		description: 'Add a product to the catalogue',
		effect: 'writes',
		fields: [skuField, { ...nameField, required: true }, additionalFields],
		options: [bodyOption],
		parse: (item) => ({
			...readNewProduct(item),
			name: requiredText(item.parameter('name'), 'Name'),
		}),
		execute: async (product, api) => await create(api, product),
	}),
	defineOperation({
		value: 'upsert',
		name: 'Create or Update',
		action: 'Create or update product',
		description: 'Create a new record, or update the current one if it already exists (upsert)',
		effect: 'writes',
		fields: [
			{ ...skuField, description: 'The product to update. It is created if there is none.' },
			{ ...nameField, description: 'Needed for a new product. If empty, the name stays as it is.' },
			additionalFields,
		],
		options: [bodyOption],
		parse: readNewProduct,
		async execute(product, api) {
			const current = await Catalogue.of(api).find(product.sku);
			if (!current) return { ...(await create(api, product)), outcome: 'created' };
			const updated = await update(api, current, product);
			return { ...(updated ?? current), outcome: updated ? 'updated' : 'unchanged' };
		},
	}),
	defineOperation({
		value: 'update',
		name: 'Update',
		action: 'Update product',
		description: "Change a product's name or description. Empty fields stay as they are.",
		effect: 'writes',
		fields: [
			productLocator(),
			collection('updateFields', 'Update Fields', 'Add field', [
				nameField,
				descriptionField,
				{
					displayName: 'Clear Description',
					name: 'clearDescription',
					type: 'boolean',
					default: false,
					description: 'Whether to remove the description when no new one is given',
				},
			]),
		],
		parse(item) {
			const { name, description, clearDescription } = item.collection('updateFields');
			const cleared = readFlag(clearDescription, 'Clear Description') ? '' : undefined;
			return {
				choice: readProductLocator(item.parameter('productId')),
				name: optionalText(name, 'Name'),
				description: optionalParagraphs(description, 'Description') ?? cleared,
			};
		},
		async execute({ choice, ...changes }, api) {
			const current =
				choice.id === undefined
					? await Catalogue.of(api).require(choice.sku)
					: await api.get<Product>(recordRoute(routes.products, choice.id));
			return (await update(api, current, changes)) ?? current;
		},
	}),
];
