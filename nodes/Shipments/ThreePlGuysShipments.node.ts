import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { listSearch } from '../shared/node/listSearch';
import { runItems } from '../shared/node/runItems';
import { order } from './order/order';
import { reportIfAsked } from './order/report';
import { pickAndPack } from './pickAndPack/pickAndPack';
import { shipment } from './shipment';
import { smallParcel } from './smallParcel/smallParcel';

const resources = [shipment, order, pickAndPack, smallParcel];

export class ThreePlGuysShipments implements INodeType {
	description: INodeTypeDescription = {
		...describeResources(resources),
		version: [1, 2, 3],
		defaultVersion: 3,
		displayName: '3PLGuys Shipments',
		name: 'threePlGuysShipments',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description: 'Send orders and cartons out from 3PLGuys, and follow or cancel shipments',
		defaults: { name: '3PLGuys Shipments' },
		usableAsTool: true,
	};

	methods = { listSearch };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const [output] = await runItems(this, resources);
		return [reportIfAsked(this, output)];
	}
}
