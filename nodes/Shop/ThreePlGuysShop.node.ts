import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';

import { describeResources, subtitleOf } from '../shared/node/describe';
import { runItems } from '../shared/node/runItems';
import { order } from './order';
import { searchLocations, withShopConnection } from './platform';
import { runSync } from './runSync';
import { shop } from './syncFields';

const resources = [shop, order];

export class ThreePlGuysShop implements INodeType {
	description: INodeTypeDescription = {
		...withShopConnection(describeResources(resources)),
		displayName: '3PLGuys Shop',
		name: 'threePlGuysShop',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		subtitle: subtitleOf(resources),
		description:
			'Keep a Shopify or WooCommerce shop in step with 3PLGuys: send, cancel, fulfil and set stock',
		defaults: { name: '3PLGuys Shop' },
		outputs: `={{ $parameter.resource === "order" ? ["main"] : [{ type: "main", displayName: "Done" }, { type: "main", displayName: "Attention" }] }}`,
		usableAsTool: true,
	};

	methods = { listSearch: { searchLocations } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return this.getNode().parameters.resource === shop.value
			? await runSync(this)
			: await runItems(this, [order]);
	}
}
