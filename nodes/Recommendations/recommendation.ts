import { listOperation } from '../shared/node/listOperation';
import type { Resource } from '../shared/node/operation';
import { routes } from '../shared/warehouse/api/routes';

export const recommendation: Resource = {
	value: 'recommendation',
	name: 'Recommendation',
	operations: [
		listOperation({
			route: routes.recommendations,
			plural: 'recommendations',
			description: 'List the operational suggestions that 3PLGuys has for you',
		}),
	],
};
