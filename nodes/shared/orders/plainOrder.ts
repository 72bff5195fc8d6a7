// What every source translates its orders into. A source states facts; `decide` judges them.

import { Problem, settleNow } from '../base/problem';
import type { AddressLabels, TypedAddress } from '../input/address';
import { show } from '../input/text';
import type { Identity } from './identity';

export type StateKind =
	| 'cancelled'
	| 'voided'
	| 'refunded'
	| 'failed'
	| 'finished'
	| 'archived'
	| 'test'
	| 'pickup'
	| 'unpaid'
	| 'paymentUnknown'
	| 'onHold'
	| 'scheduled'
	| 'risky'
	| 'riskPending'
	| 'unitsUnknown'
	| 'notAssigned'
	| 'unreadColumn'
	| 'strayRow'
	| 'unknownStatus';

/** Something that the shop says of an order, which may stop it. A paid, waiting order has none. */
export interface OrderState {
	kind: StateKind;
	/** The shop's own word in lower case, which an option can let through. */
	payment?: string;
	status?: string;
	/** A test order that the shop made up, which nothing lets through. */
	isSample?: true;
	/** Follows "Order 1042", where the source can point to the cell that says so. */
	evidence?: string;
}

export interface PlainLine {
	/** As an error names it, such as "line 2". */
	place: string;
	/** The shop's ID of the line. */
	id?: string;
	sku?: string;
	name?: string;
	/** The units that are still owed. */
	quantity: number;
	/** The units that the shop has as sent already. */
	fulfilled?: number;
	/** How many of the fulfilled units were refunded, over all the parts that have this `id`. */
	refundedSince?: number;
	/** Some of the owed units may not ship now. */
	hold?: 'onHold' | 'scheduled' | 'unitsUnknown';
	/** Why its SKU does not say which product is meant. Thrown if the line is to ship. */
	doubt?: Problem;
	/** Why it is no parcel to the order's address. */
	noParcel?: 'noShipping' | 'pickup' | 'notAssigned';
	/** The fulfilment service that has the line, unless the shop itself does. */
	service?: string;
	/** The shop's ID of the location that has the line. */
	location?: string;
	/** The `id` of the bundle's line, for one of its parts. */
	partOf?: string;
	/** The input item that has the line, when an order comes from several. */
	itemIndex?: number;
}

export function namingProduct(problem: Problem, line: Partial<PlainLine>): Problem {
	const { name, sku, itemIndex } = line;
	const product = name ?? sku;
	const message = product ? `${problem.message} (product ${show(product)})` : problem.message;
	return new Problem(message, problem.advice, { itemIndex, ...problem.facts });
}

/** The parts are read only when they are needed, so a fault in an order that stays is no error. */
export interface PlainOrder {
	identity: Identity;
	states: OrderState[];
	/** ISO 8601, or nothing when the source does not say. */
	readCreatedAt(): string | undefined;
	readLines(): PlainLine[];
	/** Nothing when the order has no shipping address, which makes it a pickup. */
	readAddress(): { typed: TypedAddress; labels: AddressLabels } | undefined;
	readNote(): string | undefined;
	/** Which export or sheet the order was read as. */
	format?: string;
	/** The columns of its table that have values and were not read. */
	unreadColumns?: string[];
}

/** In Unix milliseconds, or NaN when the order does not say. */
export function placedAtOf({ readCreatedAt }: PlainOrder): number {
	const time = settleNow(readCreatedAt);
	return Date.parse((time.status === 'done' && time.value) || '');
}
