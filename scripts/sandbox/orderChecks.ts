import type { IDataObject } from 'n8n-workflow';

import { Run } from '../../nodes/shared/node/run';
import { derivedIdentity, type Identity } from '../../nodes/shared/orders/identity';
import { markerIn, orderMarker } from '../../nodes/shared/orders/marker';
import { itemsIn, productUnitsIn } from '../../nodes/shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../nodes/shared/warehouse/api/routes';
import type { Shipment } from '../../nodes/shared/warehouse/api/types';
import { cancelShipment } from '../../nodes/shared/warehouse/cancellation';
import { readPart } from '../../nodes/shared/warehouse/drafts/draft';
import { handIn } from '../../nodes/shared/warehouse/intake';
import { pickAndPackKind } from '../../nodes/Shipments/drafts/kinds';
import { ABROAD, expectAddress, HOME } from './addresses';
import { expectThat, type Checks, type Trial } from './trial';

async function tryOrder(
	trial: Trial,
	reference: string,
	address = HOME,
	changes: Partial<Identity> = {},
): Promise<IDataObject> {
	trial.need('product');
	const identity = { ...derivedIdentity(trial.tag, reference), ...changes };
	const note = orderMarker({ ...identity, orderId: identity.id, check: '0' });
	const parcel = { identity, address, lines: [{ sku: trial.tag, quantity: 1 }], note };
	const { reply } = await handIn(new Run(trial.api), parcel);
	if (reply.shipmentId) trial.cancelLater(String(reply.shipmentId));
	return reply;
}

export const orderChecks: Checks = {
	async 'order-from-elsewhere'(trial) {
		const { shipmentId } = await tryOrder(trial, '1');
		expectThat(shipmentId, 'No shipment was made');
		trial.made.order = String(shipmentId);
		expectThat((await tryOrder(trial, '1')).duplicate, 'The same order was taken twice');
	},
	async 'order-key'(trial) {
		trial.need('order');
		const { orderNumber } = derivedIdentity(trial.tag, '1');
		const { duplicate } = await tryOrder(trial, '2', HOME, { orderNumber });
		expectThat(
			!duplicate,
			'An order with a new id and a known order_number counted as a duplicate',
		);
	},
	async 'order-country'(trial) {
		trial.need('order');
		await expectAddress(trial, String((await tryOrder(trial, '3', ABROAD)).shipmentId), {
			country: 'CA',
		});
	},
	async 'order-note'(trial) {
		const route = recordRoute(routes.shipments, trial.need('order'));
		const marker = markerIn((await trial.api.get<Shipment>(route)).notes);
		const { id } = derivedIdentity(trial.tag, '1');
		expectThat(marker?.form === 'order' && marker.orderId === id, 'The notes lack the marker');
	},
	async 'open-items'(trial) {
		const items = await readPart(trial.api, pickAndPackKind, trial.need('order'), 'items');
		const [units] = itemsIn(items).map(productUnitsIn);
		expectThat(
			units?.productId === trial.need('product') && units.quantity === 1,
			'The items do not give the product and its quantity',
		);
	},
	async 'order-at-once'(trial) {
		trial.need('order');
		const replies = await Promise.all([tryOrder(trial, '4'), tryOrder(trial, '4')]);
		const made = replies.filter(({ duplicate }) => !duplicate);
		expectThat(made.length === 1, `Two requests at once made ${made.length} shipments`);
	},
	async 'order-remembered'(trial) {
		await cancelShipment(trial.api, trial.need('order'));
		const { duplicate } = await tryOrder(trial, '1');
		expectThat(duplicate, 'An order was taken again after its cancellation was asked for');
	},
	'order-oauth': 'it would take an OAuth2 app',
};
