// All that Sync asks of a shop. A shop states facts and carries out writes; it decides nothing.

import type { Problem } from '../base/problem';
import type { N8nContext } from '../http/n8nHelper';
import type { Limits } from '../http/types';
import type { PlainOrder } from '../orders/plainOrder';

/** Units by the shop's line ID. */
export type LineUnits = Record<string, number>;

/** One look at an order: its lines and its record are from the same moment. */
export interface ShopOrder {
	/** The shop's own ID, without spaces. It is `plain.identity.shopId`. */
	id: string;
	/** Every line has its `id`. A part that could not be read throws when it is asked for. */
	plain: PlainOrder;
	/** The order's page in the shop's admin. */
	url: string;
	/** Sync's record, as it is stored. */
	record?: string;
	/** It is open now, but the shop had it as complete at some time. */
	wasCompleted?: boolean;
	/** In Unix milliseconds, when that last was, in a shop that does not say which lines it covered. */
	completedAt?: number;
	/** The shop marked it fulfilled as it was placed or paid, before anyone could have packed it. */
	wasFulfilledAtOnce?: boolean;
	/** In Unix milliseconds, when the shop will stop showing it to us. */
	hiddenFrom?: number;
}

/** A status of the shop's own, whose orders no survey gives. */
export interface UnlistedStatus {
	status: string;
	count: number;
}

export interface Survey<Order> {
	/** Each once, in any order. */
	orders: Order[];
	/** The channel of this shop's orders, also when there are none. */
	channel: string;
	/** Only in a thorough survey. */
	unlisted?: UnlistedStatus[];
}

export interface SurveyScope {
	/** ISO 8601. An older order may be left out, unless it has a record. */
	placedSince: string;
	/** ISO 8601. Orders that were cancelled, refunded or trashed since then are wanted too. */
	endedSince: string;
	/** A request more is welcome, as this is not done in every run. */
	isThorough: boolean;
}

/** What staff should see on the order. */
export interface News {
	/**
	 * Where its latest shipment stands. `wanted` is a replacement that is yet to be sent, perhaps for an
	 * order that the shop has as fulfilled. So it also asks the shop to have `survey` give that order.
	 */
	stage: 'wanted' | 'sent' | 'stopping' | 'stopped' | 'left';
	/** A sentence of plain text, which may hold anything that a user typed. */
	text: string;
}

export interface Update<Order> {
	order: Order;
	record: string;
	/** Shown only if the record was saved. */
	news?: News;
}

export type Saved<Order> =
	/** `order` can be given to the next write. `unshown` is why staff do not see the news. */
	| { status: 'saved'; order: Order; unshown?: Problem }
	/** The record is no longer the one that was read, so nothing was written. Not every shop can tell. */
	| { status: 'stale' }
	| { status: 'failed'; problem: Problem };

export interface Mark<Order> {
	order: Order;
	units: LineUnits;
	/** To be saved if the order is marked: in the same write, where the shop can. */
	record: string;
	news: News;
}

export type Marked =
	| { status: 'marked' }
	/** The order is no longer as it was read, so nothing was written. */
	| { status: 'stale' }
	/** It was marked just after somebody ended or changed it. `what` follows "it was". */
	| { status: 'raceLost'; what: string }
	| { status: 'failed'; problem: Problem };

/** One figure that the shop sells from. Only what the shop counts has one. */
export interface StockLevel {
	/** Tells it from every other level of this shop. */
	id: string;
	/** The shop's SKUs that sell from it: several for variations on their parent's stock. */
	skus: string[];
	sellable: number;
	/** Units that staff reserved or marked as damaged, which are in the warehouse but not for sale. */
	setAside: number;
	/** The shop refuses a figure below this. */
	lowest?: number;
	/** Why no figure can be right for it, as when variations share a SKU that they inherit. */
	doubt?: Problem;
}

export interface StockChange<Level> {
	level: Level;
	/** A whole number, which may be negative. */
	to: number;
}

export type StockSet =
	| { status: 'set' }
	/** The figure is no longer the one that was read, so it was left alone. */
	| { status: 'stale' }
	| { status: 'failed'; problem: Problem };

/**
 * A method throws a `Problem` when the shop as a whole fails. A write gives one result for each
 * entry, in their order, and takes any number of entries.
 */
export interface Shop<Order extends ShopOrder = ShopOrder, Level extends StockLevel = StockLevel> {
	/** As messages name it. */
	readonly name: string;

	/** The orders that are open, and those that ended lately. Throws for a missing right or location. */
	survey(scope: SurveyScope): Promise<Survey<Order>>;
	/** The orders in any state that changed since then, for finding the one that a shipment is for. */
	changedSince(time: string): Promise<Order[]>;
	/** Fresh, in any state. One that the shop does not have, or does not show, is left out. */
	byIds(ids: string[]): Promise<Order[]>;
	/** Those with exactly this number, given without "#". A number need not be unique. */
	byReference(reference: string): Promise<Order[]>;

	save(updates: Array<Update<Order>>): Promise<Array<Saved<Order>>>;
	/** Never marks an order that has ended or changed since it was read, as far as the shop allows. */
	fulfil(marks: Array<Mark<Order>>): Promise<Marked[]>;

	readStock(): Promise<Level[]>;
	setStock(changes: Array<StockChange<Level>>): Promise<StockSet[]>;
}

export interface ShopSettings {
	/** In place of the shop's usual channel. */
	channel?: string;
	/** In digits. Order → Get and Send Again may go without. */
	locationId?: string;
	notifyCustomer: boolean;
	/** The shop's own statuses that ship too, in their normal spelling. */
	extraStatuses: string[];
	/** What this run will write, so that a missing right is found first. */
	writes: { orders: boolean; stock: boolean };
	limits: Limits;
	stop?: AbortSignal;
}

/** All in which one kind of shop differs from another, as far as Sync may know. */
export interface Traits {
	/** It can mark only a whole order as fulfilled, not some of its lines. */
	marksWholeOrders: boolean;
	/** A survey gives no order with one of these statuses, though it may still ship. */
	unsurveyedStatuses?: string[];
	/** What a person does there, in the shop's own words. Each is an imperative, without a stop. */
	howTo: { showOldOrders?: string; sayNoParcel?: string };
	/** Nothing if the text, which anyone may have written, cannot be the ID of one of its orders. */
	orderIdIn(text: string): string | undefined;
}

/** The node's options that mean something only for some shops. */
export type PlatformOption =
	| 'extraPaymentStates'
	| 'extraStatuses'
	| 'notifyCustomer'
	| 'shipRiskyOrders'
	| 'shipTestOrders'
	| 'stockedBundles';

/** A kind of shop. Its folder exports one, and `platforms.ts` lists them. */
export interface Platform extends Traits {
	/** The value of the node's `platform`. */
	value: string;
	name: string;
	credentialType: string;
	options: PlatformOption[];
	/** Sends no request. */
	open(context: N8nContext, settings: ShopSettings): Promise<Shop>;
	/** For a shop that keeps its stock by location. */
	locations?(context: N8nContext): Promise<Array<{ id: string; name: string }>>;
}
