// What Sync keeps in a shop's order. Orders hold this form, so every later release must read it.

import { jsonParse } from 'n8n-workflow';

import { fingerprint, isObject } from '../base/values';
import { withAttempt, type Identity } from '../orders/identity';
import type { SkuQuantity } from '../orders/skuMap';
import type { LineUnits, ShopOrder } from '../shops/shop';

const VERSION = 1;

export interface WriteOff {
	/** ISO 8601. */
	at: string;
	/** The order's last attempt at that time. */
	after: number;
	/** Its units that the shop goes on showing as fulfilled. */
	fulfilled: LineUnits;
}

/**
 * One sending of an order. It begins as an intent, written before the intake is asked. It then gets
 * a `shipmentId` and is live, until it has an `end`. One that was forwarded is at last `marked`.
 */
export interface Attempt {
	attempt: number;
	/** What the intake takes it under, once. */
	number: number;
	/** ISO 8601. */
	at: string;
	shipmentId?: string;
	/** The intake has the number, but no shipment was found for it. */
	unfound?: true;
	/** Absent when it cannot be told which of the shop's lines the shipment is for. */
	lines?: LineUnits;
	/** The units of those lines that somebody else had fulfilled before. */
	fulfilledByOthers?: LineUnits;
	/** The units of those lines that replace lost ones, which the shop has as fulfilled already. */
	replacing?: LineUnits;
	products?: SkuQuantity[];
	/** A fingerprint. Absent when the shipment does not tell. */
	address?: string;
	/** The `check` of its marker, which tells whose version went when two runs raced. */
	check?: string;
	cancelAsked?: true;
	/** That was because staff had marked the order as fulfilled. */
	doneByHand?: true;
	/** The shipment's last status, after which it is not read again. */
	end?: 'forwarded' | 'cancelled';
	/** When a run set out to mark it, or found it marked. */
	markingAt?: string;
	marked?: true;
	/** Send Again was asked for it, so it no longer counts as sent. */
	writtenOff?: WriteOff;
}

export interface OrderRecord {
	/** The shop's ID of the order, as plugins copy an order's data to others. */
	order: string;
	/** These two are kept, so that later attempts follow the first when the shop's address changes. */
	channel: string;
	number: number;
	attempts: Attempt[];
	/** The intake did not know a SKU, so the catalogue is asked before the next try. */
	hadUnknownSku?: true;
	/** Send Again was asked for an order that had been completed by hand. */
	vouched?: true;
	/** Send Again was asked, with Ship Risky Orders on, for an order that is flagged. */
	riskAccepted?: true;
}

export interface StoredRecord {
	/** `none` is also another order's record. `later` is from a release that this one does not know. */
	status: 'none' | 'whole' | 'damaged' | 'later';
	/** Empty unless it is whole. */
	record: OrderRecord;
}

/** A shop may store JSON with its keys in another order. */
function inKeyOrder(value: unknown): unknown {
	if (Array.isArray(value)) return value.map(inKeyOrder);
	if (!isObject(value)) return value;
	const keys = Object.keys(value).sort();
	return Object.fromEntries(keys.map((key) => [key, inKeyOrder(value[key])]));
}

function sumOf(record: unknown): string {
	return fingerprint(inKeyOrder(record));
}

export function isSameRecord(one: OrderRecord, other: OrderRecord): boolean {
	return sumOf(one) === sumOf(other);
}

export function recordText(record: OrderRecord): string {
	return JSON.stringify({ version: VERSION, ...record, sum: sumOf(record) });
}

/** Staff and other apps can edit a record, and a changed count would ship goods. The sum shows any edit. */
export function readRecord({ id, plain, record: text }: ShopOrder): StoredRecord {
	const { channel, id: number } = plain.identity;
	const empty = { order: id, channel, number, attempts: [] };
	if (!text) return { status: 'none', record: empty };
	const parsed = jsonParse<unknown>(text, { fallbackValue: null });
	const { version, sum, ...record } = isObject(parsed) ? parsed : { version: 0, sum: '' };
	if (Number(version) > VERSION) return { status: 'later', record: empty };
	if (version !== VERSION || sum !== sumOf(record)) return { status: 'damaged', record: empty };
	const whole = record as unknown as OrderRecord;
	return whole.order === id
		? { status: 'whole', record: whole }
		: { status: 'none', record: empty };
}

/** Under what number and name an attempt goes. */
export function identityOf({ plain }: ShopOrder, record: OrderRecord, attempt: number): Identity {
	const { channel, number } = record;
	const moved = number !== plain.identity.id && { id: number, orderNumber: number };
	return withAttempt({ ...plain.identity, ...moved, channel }, attempt);
}

/** Adds the attempt, or puts it in place of the one with its number. */
export function including(record: OrderRecord, attempt: Attempt): OrderRecord {
	const others = record.attempts.filter(({ number }) => number !== attempt.number);
	return { ...record, attempts: [...others, attempt].sort((a, b) => a.attempt - b.attempt) };
}

export function without(record: OrderRecord, { number }: Attempt): OrderRecord {
	return { ...record, attempts: record.attempts.filter((attempt) => attempt.number !== number) };
}

/** Written down, but nobody has heard the intake take it. */
export function isIntent({ shipmentId, unfound }: Attempt): boolean {
	return shipmentId === undefined && !unfound;
}
