// What a Shopify shop holds, and what follows from it.

import type { TestAddress, Units } from '../testShop';

/** `service` is a fulfillment service's own location. An app without its scopes sees no work there. */
export const LOCATIONS = { warehouse: 71000000001, store: 71000000002, service: 71000000003 };
export type Place = keyof typeof LOCATIONS;

export interface Level {
	available: number;
	committed: number;
	reserved: number;
}

export interface Variant {
	/** Its inventory item's ID. */
	id: number;
	sku: string;
	isTracked: boolean;
	isVirtual: boolean;
	/** A native bundle's stock follows from its parts, and cannot be set. */
	isBundle: boolean;
	levels: Partial<Record<Place, Level>>;
}

export interface LineItem {
	id: number;
	variant: Variant;
	/** As it was when the line was ordered. */
	sku: string;
	quantity: number;
	/** Refunded, or taken off by an edit. */
	removed: number;
}

export interface FulfillmentOrderLine {
	id: number;
	item: LineItem;
	total: number;
	remaining: number;
}

export interface FulfillmentOrder {
	id: number;
	order: Order;
	place: Place;
	method: 'SHIPPING' | 'PICK_UP' | 'LOCAL' | 'NONE';
	wait?: 'ON_HOLD' | 'SCHEDULED';
	fulfillAt?: number;
	/** The notes of the progress that was reported, while it stands. */
	progress?: string;
	isMergedAway?: boolean;
	createdAt: number;
	updatedAt: number;
	lines: FulfillmentOrderLine[];
}

export interface Fulfillment {
	id: number;
	createdAt: number;
	isCancelled: boolean;
	parts: Array<{ id: number; from: FulfillmentOrder; line: FulfillmentOrderLine; units: number }>;
}

export interface Metafield {
	id: number;
	namespace: string;
	key: string;
	type: string;
	value: string;
}

export interface Order {
	id: number;
	number: number;
	name: string;
	createdAt: number;
	updatedAt: number;
	cancelledAt?: number;
	closedAt?: number;
	payment: string;
	risk: 'PENDING' | 'LOW' | 'MEDIUM' | 'HIGH';
	isTest: boolean;
	note: string;
	address?: TestAddress;
	tags: string[];
	metafields: Metafield[];
	lineItems: LineItem[];
	fulfillmentOrders: FulfillmentOrder[];
	fulfillments: Fulfillment[];
	/** The fulfilments that came through the API. */
	marks: Array<{ units: Units; notifyCustomer: boolean }>;
}

export const sum = <T>(list: T[], figure: (each: T) => number): number =>
	list.reduce((total, each) => total + figure(each), 0);

export const hasWork = ({ lines }: FulfillmentOrder): boolean =>
	lines.some(({ remaining }) => remaining > 0);

export const isStarted = ({ lines }: FulfillmentOrder): boolean =>
	lines.some(({ total, remaining }) => total > remaining);

export function statusOf(part: FulfillmentOrder): string {
	if (!hasWork(part)) return 'CLOSED';
	return part.wait ?? (isStarted(part) || part.progress !== undefined ? 'IN_PROGRESS' : 'OPEN');
}

export const isReady = (part: FulfillmentOrder): boolean => hasWork(part) && !part.wait;

export const hasShipped = ({ fulfillments }: Order): boolean =>
	fulfillments.some(({ isCancelled }) => !isCancelled);

export function unfulfilled(order: Order, item: LineItem): number {
	return sum(order.fulfillmentOrders, ({ lines }) =>
		sum(lines, (line) => (line.item === item ? line.remaining : 0)),
	);
}

export function fulfillmentStatus(order: Order): string {
	const open = order.fulfillmentOrders.filter(hasWork);
	if (open.length === 0) return hasShipped(order) ? 'FULFILLED' : 'UNFULFILLED';
	if (open.every(({ wait }) => wait === 'ON_HOLD')) return 'ON_HOLD';
	if (open.every(({ wait }) => wait === 'SCHEDULED')) return 'SCHEDULED';
	if (hasShipped(order)) return 'PARTIALLY_FULFILLED';
	return open.some(({ progress }) => progress !== undefined) ? 'IN_PROGRESS' : 'UNFULFILLED';
}

export const gid = (type: string, id: number | string): string => `gid://shopify/${type}/${id}`;

export const wholeSeconds = (ms: number): number => ms - (ms % 1000);

export const time = (ms?: number): string | null =>
	ms === undefined ? null : new Date(ms).toISOString().replace(/\.\d+/, '');
