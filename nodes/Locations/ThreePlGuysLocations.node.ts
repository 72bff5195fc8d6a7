import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { runItems } from '../shared/node/runItems';
import { warehouse } from './warehouse';

const resources = [warehouse];

export class ThreePlGuysLocations implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		displayName: '3PLGuys Locations',
		name: 'threePlGuysLocations',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'List the 3PLGuys warehouses',
		defaults: { name: '3PLGuys Locations' },
		usableAsTool: true,
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runItems(this, resources);
	}
}
