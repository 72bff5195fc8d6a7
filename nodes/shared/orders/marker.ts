// Writes and reads what ties a shipment to its order. Shipments at 3PLGuys hold these forms, so
// every later release must read all three:
//
//   [order #1042 | channel shopify | id 5912345678901 | check 1f0c9a7be2]   an order
//   Order 1042 (my-store)                                                  an order of version 1
//   [ref: 1042]                                                            Create and Submit
//
// The first is the note's first line, or in version 1 its last. From the second attempt on it has
// `attempt`, and it has the intake's number as `no` unless that is the `id`.

import type { IDataObject } from 'n8n-workflow';

import { normalReference } from '../input/reference';

type Notes = string | null | undefined;

export interface OrderMarker {
	form: 'order';
	channel: string;
	reference: string;
	shopId?: string;
	attempt?: number;
	/** The number that the intake took it under. */
	orderId: number;
	/** A fingerprint of the address and lines that were sent. How it is made must never change. */
	check: string;
}

export type Marker =
	| OrderMarker
	| { form: 'heading'; channel: string; reference: string }
	| { form: 'reference'; reference: string };

const VALUE = '([^[\\]|\\n]+?)';
const ORDER = new RegExp(
	`\\[order ${VALUE} \\| channel ${VALUE}(?: \\| id ${VALUE})?(?: \\| attempt (\\d+))?(?: \\| no (\\d+))? \\| check (\\w+)\\]`,
);
/** The intake may put text of its own before the note, on the same line or above it. */
const HEADING =
	/(?<=^|[:|\]–—-] )Order ((?:(?![:|\]–—-] Order ).){1,300}?) \(((?:[^()\n]|\([^()\n]*\)){1,300})\)$/m;
const REFERENCE = /^\[ref: (.+)\]/m;

const escape = (text: string): string =>
	text.replace(/[%[\]|]/g, (sign) => encodeURIComponent(sign));
const unescape = (text: string): string =>
	text.replace(/%(25|5B|5D|7C)/g, (code) => decodeURIComponent(code));

export function orderMarker(marker: Omit<OrderMarker, 'form'>): string {
	const { reference, channel, shopId, attempt, orderId, check } = marker;
	const no = String(orderId) === shopId ? undefined : orderId;
	const parts = Object.entries({ order: reference, channel, id: shopId, attempt, no, check })
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${name} ${escape(String(value))}`);
	return `[${parts.join(' | ')}]`;
}

function withoutBrackets(text: string): string {
	return text.replace(/\[(?=ref:|order )/g, '(');
}

export function orderHeading(channel: string, reference: string): string {
	return withoutBrackets(`Order ${reference} (${channel})`);
}

export function referenceLine(reference: string): string {
	return `[ref: ${reference}]`;
}

/** Changes a customer's text just enough that no part of it reads as a marker. */
export function defused(text: string): string {
	const lowered = text
		.split('\n')
		.map((line) =>
			line.endsWith(')') ? line.replace(/(?<=^|[:|\]–—-] )Order /g, 'order ') : line,
		);
	return withoutBrackets(lowered.join('\n'));
}

/** A note has one marker. Whatever looks like another after it is somebody's text. */
export function markerIn(notes: Notes): Marker | undefined {
	const text = String(notes ?? '').replaceAll('\r', '');
	const [order, heading, reference] = [ORDER, HEADING, REFERENCE].map((form) => form.exec(text));
	if (reference && [order, heading].every((other) => !other || reference.index < other.index)) {
		return { form: 'reference', reference: reference[1] };
	}
	if (!order)
		return heading ? { form: 'heading', reference: heading[1], channel: heading[2] } : undefined;
	const [, name, channel, shopId, attempt, orderId = shopId, check] = order;
	return {
		form: 'order',
		reference: unescape(name),
		channel: unescape(channel),
		shopId: shopId && unescape(shopId),
		attempt: attempt ? Number(attempt) : undefined,
		orderId: Number(orderId),
		check,
	};
}

/** The Reference that Create and Submit gave the shipment, in its normal spelling. */
export function referenceIn(notes: Notes): string | undefined {
	const marker = markerIn(notes);
	return marker?.form === 'reference' ? normalReference(marker.reference) : undefined;
}

/** The order as the output shows it. */
export function shopOrderOf(
	order: Partial<Pick<OrderMarker, 'channel' | 'reference' | 'shopId' | 'attempt'>>,
): IDataObject {
	const { channel = null, reference, shopId = null, attempt } = order;
	return { channel, reference, id: shopId, ...(attempt && { attempt }) };
}

export function withShopOrder<T extends IDataObject>(shipment: T): T {
	const marker = markerIn(shipment.notes as Notes);
	return marker ? { ...shipment, shopOrder: shopOrderOf(marker) } : shipment;
}
