import { remember } from '../base/values';
import { normalReference } from '../input/reference';
import { markerIn, type Marker } from '../orders/marker';
import { derivedOrderId, normalChannel } from '../orders/orderNumbers';
import type { ApiClient } from './api/client';
import { routes } from './api/routes';
import type { Shipment } from './api/types';
import { openPickAndPacks, PICK_AND_PACK } from './openShipments';

export interface SentOrder {
	shipment: Shipment;
	marker: Exclude<Marker, { form: 'reference' }>;
}

export interface Search {
	found: SentOrder[];
	/** There are closed shipments that were not looked at. */
	isCutShort: boolean;
}

export const DEFAULT_SEARCH_LIMIT = 1000;

const CLOSED = ['forwarded', 'cancelled'];

/** The ways to ask for an order. */
export const orderKey = {
	number: (orderId: number): string => `number ${orderId}`,
	shopId: (channel: string, id: string): string =>
		JSON.stringify(['id', normalChannel(channel), id]),
	reference: (channel: string, reference: string): string =>
		JSON.stringify(['reference', normalChannel(channel), normalReference(reference)]),
};

/** Of two reads of one shipment, the later stands. */
function eachOnce(all: SentOrder[]): SentOrder[] {
	return [...new Map(all.map((sent) => [sent.shipment.id, sent])).values()];
}

class OrderIndex {
	private readonly byKey = new Map<string, SentOrder[]>();

	constructor(
		shipments: Shipment[],
		readonly isCutShort = false,
	) {
		for (const shipment of shipments) this.add(shipment);
	}

	add(shipment: Shipment): void {
		const marker = markerIn(shipment.notes);
		if (!marker || marker.form === 'reference') return;
		const { channel, reference } = marker;
		const { orderId = derivedOrderId(channel, reference), shopId = undefined } =
			marker.form === 'order' ? marker : {};
		const keys = [orderKey.number(orderId), orderKey.reference(channel, reference)];
		if (shopId) keys.push(orderKey.shopId(channel, shopId));
		for (const key of keys) remember(this.byKey, key, () => []).push({ shipment, marker });
	}

	get(keys: string[]): SentOrder[] {
		return eachOnce(keys.flatMap((key) => this.byKey.get(key) ?? []));
	}
}

/** Finds orders by their markers. The API has no filter for that, so a run reads each list once. */
export class SentOrders {
	private opening?: Promise<OrderIndex>;
	private open?: OrderIndex;
	private readonly closed = new Map<string, Promise<OrderIndex>>();

	constructor(private readonly api: ApiClient) {}

	async amongOpen(keys: string[]): Promise<SentOrder[]> {
		this.opening ??= openPickAndPacks(this.api).then((list) => new OrderIndex(list));
		this.open = await this.opening;
		return this.open.get(keys);
	}

	/** Costs no request: finds nothing until the open shipments have been read for another reason. */
	amongOpenIfRead(keys: string[]): SentOrder[] {
		return this.open?.get(keys) ?? [];
	}

	/** Reads the open shipments, and then at most `limit` of each closed status, until it `isEnough`. */
	async search(
		keys: string[],
		limit: number,
		isEnough: (found: SentOrder[]) => boolean,
	): Promise<Search> {
		const search = { found: await this.amongOpen(keys), isCutShort: false };
		for (const status of CLOSED) {
			if (isEnough(search.found)) return { ...search, isCutShort: false };
			const index = await this.closedIndex(status, limit);
			// One that closed between the two reads is in both.
			search.found = eachOnce([...search.found, ...index.get(keys)]);
			search.isCutShort ||= index.isCutShort;
		}
		return search;
	}

	rememberCreated(shipment: Shipment): void {
		this.open?.add(shipment);
	}

	/** For when a shipment may have been made that the last read did not see. */
	forgetOpen(): void {
		this.opening = this.open = undefined;
	}

	private async closedIndex(status: string, limit: number): Promise<OrderIndex> {
		if (limit === 0) return new OrderIndex([], true);
		return await remember(this.closed, `${status} ${limit}`, async () => {
			// One more than the limit tells whether there are more.
			const list = await this.api.list<Shipment>(
				routes.shipments,
				{ status, type: PICK_AND_PACK },
				limit + 1,
			);
			return new OrderIndex(list, list.length > limit);
		});
	}
}
