import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { listSearch } from '../shared/node/listSearch';
import { runItems } from '../shared/node/runItems';
import { invoice } from './invoice';

const resources = [invoice];

export class ThreePlGuysInvoices implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		displayName: '3PLGuys Invoices',
		name: 'threePlGuysInvoices',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'Read your invoices from 3PLGuys',
		defaults: { name: '3PLGuys Invoices' },
		usableAsTool: true,
	};

	methods = { listSearch };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return await runItems(this, resources);
	}
}
