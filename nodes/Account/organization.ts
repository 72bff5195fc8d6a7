import { defineOperation, type Resource } from '../shared/node/operation';
import { routes } from '../shared/warehouse/api/routes';

export const organization: Resource = {
	value: 'organization',
	name: 'Organization',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get organization',
			description: 'Get the name, contact and address of your organization',
			effect: 'reads',
			fields: [],
			output: {
				simple: ['id', 'name', 'website', 'contact'],
				rest: ['address', 'createdAt', 'updatedAt'],
			},
			parse: () => undefined,
			execute: async (_, { api }) => await api.getShared(routes.organization),
		}),
	],
};
