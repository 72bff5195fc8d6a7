import type { INodeProperties } from 'n8n-workflow';

import { recordRoute, routes } from '../shared/api/routes';
import { SHIPMENT_STATUSES, SHIPMENT_TYPES } from '../shared/api/vocabulary';
import { choiceFilter } from '../shared/node/filters';
import type { Item } from '../shared/node/item';
import { listOperation } from '../shared/node/listOperation';
import { locator, readLocator } from '../shared/node/locators';
import { defineOperation, type Operation, type Resource } from '../shared/node/operation';
import { cancelShipment } from './cancel';

const shipmentLocator = locator('shipmentId', 'Shipment', 'searchShipments');
const output = {
	simple: ['id', 'status', 'type', 'warehouse', 'notes', 'createdAt', 'updatedAt'],
};

export function readShipmentId(item: Item): string {
	return readLocator(item.parameter('shipmentId'), 'Shipment');
}

export function cancelOperation(noun: string, field: INodeProperties): Operation {
	return defineOperation({
		value: 'cancel',
		name: 'Cancel',
		action: `Cancel ${noun}`,
		description: 'Ask the warehouse to cancel a shipment that is still pending',
		effect: 'writes',
		fields: [field],
		parse: readShipmentId,
		execute: async (id, api) => await cancelShipment(api, id),
	});
}

export const shipment: Resource = {
	value: 'shipment',
	name: 'Shipment',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get shipment',
			description: 'Get a shipment of any type with its status',
			effect: 'reads',
			fields: [shipmentLocator],
			output,
			parse: readShipmentId,
			execute: async (id, api) => await api.getOnce(recordRoute(routes.shipments, id)),
		}),
		listOperation({
			route: routes.shipments,
			plural: 'shipments',
			description: 'List inbound and outbound shipments',
			filters: [
				choiceFilter('status', 'Status', SHIPMENT_STATUSES, 'pending'),
				choiceFilter('type', 'Type', SHIPMENT_TYPES, 'outbound-pickpack'),
			],
			output,
		}),
		cancelOperation('shipment', shipmentLocator),
	],
};
