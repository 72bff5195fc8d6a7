import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { runItems } from '../shared/node/runItems';
import { notification } from './notification';

const resources = [notification];

export class ThreePlGuysNotifications implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		displayName: '3PLGuys Notifications',
		name: 'threePlGuysNotifications',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'Read the 3PLGuys notifications feed',
		defaults: { name: '3PLGuys Notifications' },
		usableAsTool: true,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runItems(this, resources);
	}
}
