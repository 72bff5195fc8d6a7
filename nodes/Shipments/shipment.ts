import { optionalDuration } from '../shared/input/numbers';
import { choiceFilter } from '../shared/node/filters';
import { listOperation, type LocalFilter } from '../shared/node/listOperation';
import { locator } from '../shared/node/locators';
import { defineOperation, type Resource } from '../shared/node/operation';
import { withShopOrder } from '../shared/orders/marker';
import { recordRoute, routes } from '../shared/warehouse/api/routes';
import { SHIPMENT_STATUSES, SHIPMENT_TYPES } from '../shared/warehouse/api/vocabulary';
import { cancelOperation } from './cancel';
import { readShipmentId } from './drafts/kinds';

const shipmentLocator = locator('shipmentId', 'Shipment', 'searchShipments');
const output = {
	simple: ['id', 'status', 'type', 'warehouse', 'notes', 'shopOrder', 'createdAt', 'updatedAt'],
};

const unchangedFor: LocalFilter = {
	field: {
		displayName: 'Unchanged for Hours',
		name: 'unchangedForHours',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 48,
		description:
			'Only shipments that have not changed for this long. Add a Status to find stalled ones, or every shipment is read.',
	},
	read(value) {
		const hours = optionalDuration(value, 'Unchanged for Hours');
		if (!hours) return undefined;
		const latest = Date.now() - hours * 3_600_000;
		// One whose time cannot be read is shown rather than overlooked.
		return ({ updatedAt }) => !(Date.parse(String(updatedAt)) > latest);
	},
};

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
			execute: async (id, { api }) =>
				withShopOrder(await api.getShared(recordRoute(routes.shipments, id))),
		}),
		listOperation({
			route: routes.shipments,
			plural: 'shipments',
			description: 'List inbound and outbound shipments',
			filters: [
				choiceFilter('status', 'Status', SHIPMENT_STATUSES, 'pending'),
				choiceFilter('type', 'Type', SHIPMENT_TYPES, 'outbound-pickpack'),
			],
			localFilter: unchangedFor,
			output,
			present: withShopOrder,
		}),
		cancelOperation('shipment', shipmentLocator),
	],
};
