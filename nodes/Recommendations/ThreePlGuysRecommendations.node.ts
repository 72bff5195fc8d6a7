import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { runItems } from '../shared/node/runItems';
import { recommendation } from './recommendation';

const resources = [recommendation];

export class ThreePlGuysRecommendations implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		displayName: '3PLGuys Recommendations',
		name: 'threePlGuysRecommendations',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'Read the suggestions that 3PLGuys makes for your account',
		defaults: { name: '3PLGuys Recommendations' },
		usableAsTool: true,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runItems(this, resources);
	}
}
