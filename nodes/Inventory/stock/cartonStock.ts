import { listOperation } from '../../shared/node/listOperation';
import type { Resource } from '../../shared/node/operation';
import { routes } from '../../shared/warehouse/api/routes';
import { updatedSinceFilter } from './updatedSince';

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
