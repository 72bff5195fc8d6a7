import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { Problem, rewording } from '../shared/base/problem';
import { optionalParagraphs, optionalText, readFlag, requiredText } from '../shared/input/text';
import { customBodyOption, readCustomBody, type Body } from '../shared/node/customBody';
import { collection } from '../shared/node/fields';
import type { Item } from '../shared/node/item';
import { productLocator, readProductLocator } from '../shared/node/locators';
import { defineOperation, type Operation } from '../shared/node/operation';
import type { Run } from '../shared/node/run';
import { taskPerItem, type Task } from '../shared/node/task';
import { productBody } from '../shared/warehouse/api/guesses';
import { jsonPayload } from '../shared/warehouse/api/payload';
import { recordRoute, routes } from '../shared/warehouse/api/routes';
import type { Product } from '../shared/warehouse/api/types';
import type { ProductChoice } from '../shared/warehouse/catalogue';
import { catalogueWithDeleted } from './catalogueOperations';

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

function readUpdate(item: Item): Changes & { choice: ProductChoice } {
	const { name, description, clearDescription } = item.collection('updateFields');
	const cleared = readFlag(clearDescription, 'Clear Description') ? '' : undefined;
	return {
		choice: readProductLocator(item.parameter('productId')),
		name: optionalText(name, 'Name'),
		description: optionalParagraphs(description, 'Description') ?? cleared,
	};
}

/** Writes go one by one, so the catalogue is told beforehand how many SKUs are to come. */
function planBySku<Input>(
	parse: (item: Item) => Input,
	skuOf: (input: Input) => string | undefined,
): (items: Item[], run: Run) => Promise<Array<Task<Input>>> {
	return async (items, { catalogue }) => {
		const tasks = await taskPerItem(items, parse);
		catalogue.expect(tasks.flatMap((task) => (task.status === 'done' && skuOf(task.value)) || []));
		return tasks;
	};
}

async function create(run: Run, product: NewProduct): Promise<IDataObject> {
	const { sku, name, description, customBody } = product;
	const body = customBody ?? productBody(sku, requiredText(name, 'Name'), description);
	run.catalogue.remember(sku, undefined);
	const created = await rewording(
		async () => await run.api.write('POST', routes.products, jsonPayload(body)),
		async (problem) => await explainRefusal(run, sku, problem),
	);
	if (created.id !== undefined) run.catalogue.remember(sku, created as Product);
	return created;
}

async function explainRefusal(run: Run, sku: string, problem: Problem): Promise<Problem> {
	const isTaken = problem.kind === 'refused' && (await run.shared(catalogueWithDeleted).find(sku));
	if (!isTaken) return problem;
	return new Problem(
		`A product with the SKU "${sku}" already exists`,
		'Use Create or Update to change it. If it was deleted, use Restore first.',
		problem.facts,
	);
}

/** Gives `undefined`, and writes nothing, when the product is already as asked. */
async function update(
	{ api, catalogue }: Run,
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
	catalogue.remember(current.sku, undefined);
	const route = recordRoute(routes.products, String(current.id));
	const updated = { ...current, ...after, ...(await api.write('PUT', route, jsonPayload(after))) };
	catalogue.remember(current.sku, updated);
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
		execute: async (product, run) => await create(run, product),
	}),
	defineOperation<NewProduct>({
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
		plan: planBySku(readNewProduct, ({ sku }) => sku),
		async execute(product, run) {
			const current = await run.catalogue.find(product.sku);
			if (!current) return { ...(await create(run, product)), outcome: 'created' };
			const updated = await update(run, current, product);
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
		plan: planBySku(readUpdate, ({ choice }) => choice.sku),
		async execute({ choice, ...changes }, run) {
			const current =
				choice.id === undefined
					? await run.catalogue.require(choice.sku)
					: await run.api.get<Product>(recordRoute(routes.products, choice.id));
			return (await update(run, current, changes)) ?? current;
		},
	}),
];
