import type { INodeProperties } from 'n8n-workflow';

import type { Item } from '../../shared/node/item';
import { locator, readLocator } from '../../shared/node/locators';
import { routes, type Route } from '../../shared/warehouse/api/routes';
import { PICK_AND_PACK, SMALL_PARCEL } from '../../shared/warehouse/openShipments';

/** How Pick & Pack and small parcel shipments differ in the steps that they share. */
export interface ShipmentKind {
	route: Route;
	type: string;
	/** As it reads inside an action's name. */
	noun: string;
	locator: INodeProperties;
}

export const pickAndPackKind: ShipmentKind = {
	route: routes.pickAndPack,
	type: PICK_AND_PACK,
	noun: 'pick & pack shipment',
	locator: locator('shipmentId', 'Shipment', 'searchPickAndPack'),
};

export const smallParcelKind: ShipmentKind = {
	route: routes.smallParcel,
	type: SMALL_PARCEL,
	noun: 'small parcel shipment',
	locator: locator('shipmentId', 'Shipment', 'searchSmallParcels'),
};

export function readShipmentId(item: Item): string {
	return readLocator(item.parameter('shipmentId'), 'Shipment');
}
