import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Item } from '../shared/node/item';
import { limitFields, readLimit } from '../shared/node/listOperation';
import { defineOperation, type Operation } from '../shared/node/operation';
import type { Shared } from '../shared/node/run';
import { historyRoute, recordRoute, type ListRoute } from '../shared/warehouse/api/routes';
import { Catalogue } from '../shared/warehouse/catalogue';

/** How products and cartons differ in the operations that they share. */
export interface CatalogueKind<Choice> {
	route: ListRoute;
	locator: INodeProperties;
	/** Its list includes deleted records. */
	locatorWithDeleted: INodeProperties;
	readChoice(item: Item): Choice;
	idOf(catalogue: Catalogue, choice: Choice): Promise<string>;
}

export const catalogueWithDeleted: Shared<Catalogue> = (api) => new Catalogue(api, true);

export const includeDeletedFilter: INodeProperties = {
	displayName: 'Include Deleted',
	name: 'includeDeleted',
	type: 'boolean',
	default: false,
	description: 'Whether to list deleted records too',
};

export function catalogueOperations<Choice>(kind: CatalogueKind<Choice>): Operation[] {
	const { route, readChoice, idOf } = kind;
	const noun = route.subject;
	return [
		defineOperation({
			value: 'getHistory',
			name: 'Get History',
			action: `Get ${noun} history`,
			description: `List the recorded history of a ${noun}`,
			effect: 'reads',
			fields: [kind.locator, ...limitFields],
			parse: (item) => ({ choice: readChoice(item), limit: readLimit(item) }),
			execute: async ({ choice, limit }, run) =>
				await run.api.listShared(
					historyRoute(route, await idOf(run.shared(catalogueWithDeleted), choice)),
					{},
					limit,
				),
		}),
		defineOperation({
			value: 'delete',
			name: 'Delete',
			action: `Delete ${noun}`,
			description: `Delete a ${noun} that has no stock. It can be restored.`,
			effect: 'writes',
			fields: [kind.locator],
			parse: readChoice,
			async execute(choice, { api, catalogue }): Promise<IDataObject> {
				const id = await idOf(catalogue, choice);
				await api.write('DELETE', recordRoute(route, id));
				return { deleted: true };
			},
		}),
		defineOperation({
			value: 'restore',
			name: 'Restore',
			action: `Restore ${noun}`,
			description: `Bring back a deleted ${noun}`,
			effect: 'writes',
			fields: [kind.locatorWithDeleted],
			parse: readChoice,
			async execute(choice, run): Promise<IDataObject> {
				const id = await idOf(run.shared(catalogueWithDeleted), choice);
				return { id, ...(await run.api.write('PATCH', recordRoute(route, id, 'restore'))) };
			},
		}),
	];
}
