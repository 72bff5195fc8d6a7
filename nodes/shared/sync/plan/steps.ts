import type { LeftOutLine } from '../../orders/chooseLines';
import type { Parcel } from '../../orders/parcel';
import type { Reason } from '../../orders/reasons';
import type { SkuQuantity } from '../../orders/skuMap';
import type { LineUnits, News, ShopOrder } from '../../shops/shop';
import type { Shipment } from '../../warehouse/api/types';
import type { Attempt, OrderRecord, StoredRecord } from '../record';
import type { Concern } from '../report';

/** All that is known of one order, from both sides. */
export interface Facts {
	order: ShopOrder;
	stored: StoredRecord;
	/** The stored record, brought up to date with the warehouse. */
	record: OrderRecord;
	/** By ID, for the attempts that have not ended. One that 3PLGuys no longer has is absent. */
	shipments: Map<string, Shipment>;
	/** The closed shipments were searched for it. */
	isSearched: boolean;
	/** Something else may have sent it, in a way that the intake's number would not show. */
	mayHaveGone: boolean;
	/** When the newest open shipment was made that has no marker and that no record names. */
	lastUnmarkedAt: number;
}

export interface Send {
	kind: 'send';
	attempt: Attempt;
	parcel: Parcel;
	leftOut: LeftOutLine[];
	/** An earlier run tried, so it goes behind the new orders. */
	isRetry: boolean;
}

export interface Cancel {
	kind: 'cancel';
	attempt: Attempt;
	/** Follows the order's name. */
	why: string;
	/** Only SKUs changed, so the parcel is right unless 3PLGuys has these new ones. */
	onlyIfKnown?: string[];
}

export interface Fulfil {
	kind: 'fulfil';
	units: LineUnits;
	attempts: Attempt[];
	/** The mark and the record are two writes, so the record must say first that a run is at it. */
	needsClaim: boolean;
}

export type Step =
	| Send
	| Cancel
	| Fulfil
	/** Has the record written, with this attempt changed, before anything else is done. */
	| { kind: 'record'; attempt?: Attempt; isDropped?: boolean; news?: News }
	| { kind: 'tell'; concern: Concern }
	/** Nothing can be decided before the closed shipments are searched. */
	| { kind: 'search' };

export interface Standing {
	state: 'waiting' | 'sent' | 'left' | 'over' | 'notOurs';
	/** Follows the order's name. */
	says: string;
	/** What stops it, if anything does. */
	reason?: Reason;
}

export interface Plan {
	facts: Facts;
	steps: Step[];
	standing: Standing;
	/** The products that are sold and have not left, sent or not. Absent when it cannot be told. */
	stillToLeave?: SkuQuantity[];
	/** Who has a paid order's parcel, for noticing when none comes our way. */
	route?: 'ours' | 'elsewhere' | 'fulfilledAtOnce' | 'fulfilledWithoutUs';
}

export function stepsOf<Kind extends Step['kind']>(
	{ steps }: Pick<Plan, 'steps'>,
	kind: Kind,
): Array<Extract<Step, { kind: Kind }>> {
	return steps.filter((step): step is Extract<Step, { kind: Kind }> => step.kind === kind);
}

export function concernsOf(plan: Plan): Concern[] {
	return stepsOf(plan, 'tell').map(({ concern }) => concern);
}
