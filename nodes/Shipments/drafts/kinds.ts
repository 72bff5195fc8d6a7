import type { INodeProperties } from 'n8n-workflow';

import type { Item } from '../../shared/node/item';
import { locator, readLocator } from '../../shared/node/locators';
import {
	pickAndPackDraft,
	smallParcelDraft,
	type DraftKind,
} from '../../shared/warehouse/drafts/kinds';

/** A kind of draft, as the panel shows it. */
export interface ShipmentKind extends DraftKind {
	/** As it reads inside an action's name. */
	noun: string;
	locator: INodeProperties;
}

export const pickAndPackKind: ShipmentKind = {
	...pickAndPackDraft,
	noun: 'pick & pack shipment',
	locator: locator('shipmentId', 'Shipment', 'searchPickAndPack'),
};

export const smallParcelKind: ShipmentKind = {
	...smallParcelDraft,
	noun: 'small parcel shipment',
	locator: locator('shipmentId', 'Shipment', 'searchSmallParcels'),
};

export function readShipmentId(item: Item): string {
	return readLocator(item.parameter('shipmentId'), 'Shipment');
}
