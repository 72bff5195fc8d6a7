import type { INodeProperties } from 'n8n-workflow';

import { defineOperation, type Operation } from '../shared/node/operation';
import { cancelShipment } from '../shared/warehouse/cancellation';
import { readShipmentId } from './drafts/kinds';

export function cancelOperation(noun: string, field: INodeProperties): Operation {
	return defineOperation({
		value: 'cancel',
		name: 'Cancel',
		action: `Cancel ${noun}`,
		description: 'Ask the warehouse to cancel a shipment that is still pending',
		effect: 'writes',
		fields: [field],
		parse: readShipmentId,
		execute: async (id, { api }) => await cancelShipment(api, id),
	});
}
