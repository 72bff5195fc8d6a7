import { listOperation } from '../shared/node/listOperation';
import type { Resource } from '../shared/node/operation';
import { routes } from '../shared/warehouse/api/routes';

export const warehouse: Resource = {
	value: 'warehouse',
	name: 'Warehouse',
	operations: [
		listOperation({
			route: routes.warehouses,
			plural: 'warehouses',
			description: 'List the warehouses with their addresses',
			output: { simple: ['id', 'name', 'description'], rest: ['address', 'contact', 'tags'] },
		}),
	],
};
