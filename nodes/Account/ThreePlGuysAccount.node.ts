import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { runItems } from '../shared/node/runItems';
import { organization } from './organization';

const resources = [organization];

export class ThreePlGuysAccount implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		displayName: '3PLGuys Account',
		name: 'threePlGuysAccount',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'Get the details of your organization at 3PLGuys',
		defaults: { name: '3PLGuys Account' },
		usableAsTool: true,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runItems(this, resources);
	}
}
