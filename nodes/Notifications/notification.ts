import { choiceFilter } from '../shared/node/filters';
import { listOperation } from '../shared/node/listOperation';
import type { Resource } from '../shared/node/operation';
import { routes } from '../shared/warehouse/api/routes';
import { NOTIFICATION_TYPES, SEVERITIES } from '../shared/warehouse/api/vocabulary';

export const notification: Resource = {
	value: 'notification',
	name: 'Notification',
	operations: [
		listOperation({
			route: routes.notifications,
			plural: 'notifications',
			description: 'List notifications, newest first',
			filters: [
				choiceFilter('type', 'Type', NOTIFICATION_TYPES, 'shipment'),
				choiceFilter('severity', 'Severity', SEVERITIES, 'action_required'),
			],
			output: {
				simple: ['id', 'type', 'severity', 'title', 'resourceId', 'createdAt'],
				rest: ['message', 'resourceType'],
			},
		}),
	],
};
