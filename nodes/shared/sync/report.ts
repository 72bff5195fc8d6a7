import type { IDataObject } from 'n8n-workflow';

import type { Problem } from '../base/problem';
import { shopOrderOf } from '../orders/marker';
import type { SkuQuantity } from '../orders/skuMap';
import type { ShopOrder } from '../shops/shop';

/** Workflows branch on these, so they are public names. */
export type ProblemName =
	| 'archived'
	| 'cancelledByWarehouse'
	| 'cancelUnconfirmed'
	| 'cannotCancel'
	| 'cannotSend'
	| 'changed'
	| 'fulfilledByHand'
	| 'held'
	| 'inDoubt'
	| 'nearlyHidden'
	| 'notMarked'
	| 'orderMissing'
	| 'raceLost'
	| 'recordDamaged'
	| 'reopened'
	| 'shipmentMissing'
	| 'shipmentStuck'
	| 'tooLate'
	| 'unreadable'
	| 'writeFailed'
	| 'autoFulfilled'
	| 'dryRunOn'
	| 'otherLocation'
	| 'syncFailed'
	| 'unknownStatus'
	| 'oversold'
	| 'skuDiffers'
	| 'stockFailed'
	| 'stockNotSet';

/** Something that needs a person. */
export interface Concern {
	problem: ProblemName;
	message: string;
	advice: string;
	details?: IDataObject;
	/** Tells it from others of its name, where the message has figures that move. */
	key?: string;
	/** No later run will see it, so it is kept until it has surely been told. */
	isPassing?: boolean;
}

export interface Deed extends IDataObject {
	action: 'send' | 'cancel' | 'fulfil' | 'record' | 'setStock' | 'wait';
	message: string;
}

const GENERAL_SUBJECTS = ['shop', 'statuses', 'stock', 'run'];

/** An order's ID, or a general one. What was told of a subject is forgotten when a run finds it well. */
export type Subject = string;

export function isAnOrder(subject: Subject): boolean {
	return !GENERAL_SUBJECTS.includes(subject);
}

/** What one run did and found. */
export class Report {
	readonly done: Deed[] = [];
	readonly concerns = new Map<Subject, Concern[]>();
	/** Subjects that were not looked at to the end, so their earlier concerns may still hold. */
	readonly unfinished = new Set<Subject>();
	/** Every order was listed, so one that has no concern now has none. */
	hasSeenAllOrders = false;
	hasTriedStock = false;
	/** The first thing that went wrong with the shop or the warehouse as a whole. */
	failure?: Problem;

	constructor(readonly dryRun: boolean) {}

	did(deed: Deed): void {
		this.done.push(this.dryRun ? { ...deed, dryRun: true } : deed);
	}

	/** Says that the subject was looked at, and adds what was found. */
	found(subject: Subject, concerns: Concern[]): void {
		this.concerns.set(subject, [...(this.concerns.get(subject) ?? []), ...concerns]);
	}

	fail(problem: Problem): void {
		this.failure ??= problem;
	}
}

export function nameOf({ plain }: ShopOrder): string {
	return `Order ${plain.identity.reference}`;
}

export function aboutOrder({ plain, url }: ShopOrder): IDataObject {
	return { shopOrder: shopOrderOf(plain.identity), url };
}

/** `says` follows the order's name. */
export function concernAbout(
	order: ShopOrder,
	problem: ProblemName,
	says: string,
	advice: string,
	details: IDataObject = {},
): Concern {
	return {
		problem,
		message: `${nameOf(order)} ${says}`,
		advice,
		details: { ...aboutOrder(order), ...details },
	};
}

const MOST_GOODS_NAMED = 10;

export function goodsText(goods: SkuQuantity[] = []): string {
	const named = goods.slice(0, MOST_GOODS_NAMED).map(({ sku, quantity }) => `${quantity} × ${sku}`);
	const more = goods.length > named.length ? ` and ${goods.length - named.length} more` : '';
	return goods.length > 0 ? named.join(', ') + more : 'nothing';
}

/** For a quoted error, which may or may not end in a stop. */
export function sentence(text: string): string {
	return /[.!?]$/.test(text) ? text : `${text}.`;
}
