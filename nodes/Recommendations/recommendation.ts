import { routes } from '../shared/api/routes';
import { listOperation } from '../shared/node/listOperation';
import type { Resource } from '../shared/node/operation';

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
