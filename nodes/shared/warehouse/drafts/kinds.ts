import { routes, type Route } from '../api/routes';
import { PICK_AND_PACK, SMALL_PARCEL } from '../openShipments';

/** How Pick & Pack and small parcel drafts differ in the steps that they share. */
export interface DraftKind {
	route: Route;
	type: string;
}

export const pickAndPackDraft: DraftKind = { route: routes.pickAndPack, type: PICK_AND_PACK };
export const smallParcelDraft: DraftKind = { route: routes.smallParcel, type: SMALL_PARCEL };
