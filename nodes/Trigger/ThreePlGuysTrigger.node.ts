import type {
	INodeExecutionData,
	INodeProperties,
	INodeType,
	INodeTypeDescription,
	IPollFunctions,
} from 'n8n-workflow';
import { NodeConnectionTypes } from 'n8n-workflow';

import { withNodeErrors } from '../shared/base/problem';
import { authenticationField, credentials, timeoutOption } from '../shared/node/connection';
import { collection, labelExpression, shownWhen } from '../shared/node/fields';
import { listSearch } from '../shared/node/listSearch';
import type { TriggerEvent } from './event';
import { lowStock } from './events/lowStock';
import { notification } from './events/notification';
import { shipmentStatus } from './events/shipmentStatus';
import { stockChanged } from './events/stockChanged';
import { poll } from './poll';

const events = [lowStock, notification, shipmentStatus, stockChanged];

function eventFields({ value, fields, filters, options = [] }: TriggerEvent): INodeProperties[] {
	return shownWhen({ event: [value] }, [
		...fields,
		collection('filters', 'Filters', 'Add filter', filters),
		collection('options', 'Options', 'Add option', [...options, timeoutOption]),
	]);
}

export class ThreePlGuysTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: '3PLGuys Trigger',
		name: 'threePlGuysTrigger',
		icon: {
			light: 'file:../shared/icons/warehouse.svg',
			dark: 'file:../shared/icons/warehouse.dark.svg',
		},
		group: ['trigger'],
		version: 1,
		subtitle: labelExpression(
			'$parameter.event',
			events.map(({ value, name }) => [value, name]),
		),
		description: 'Starts the workflow on a notification, a shipment status or a stock change',
		defaults: { name: '3PLGuys Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties: [
			authenticationField,
			{
				displayName: 'Trigger On',
				name: 'event',
				type: 'options',
				noDataExpression: true,
				options: events.map(({ name, value, description }) => ({ name, value, description })),
				default: 'notification',
			},
			...events.flatMap(eventFields),
		],
	};

	methods = { listSearch };

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return await withNodeErrors(this.getNode(), async () => await poll(this, events));
	}
}
