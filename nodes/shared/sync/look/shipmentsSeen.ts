import { settle, unless, type Problem } from '../../base/problem';
import { remember } from '../../base/values';
import { normalReference } from '../../input/reference';
import { markerIn } from '../../orders/marker';
import { summed } from '../../orders/parcel';
import type { SkuQuantity } from '../../orders/skuMap';
import { skuAsTyped } from '../../orders/skus';
import type { ShopOrder } from '../../shops/shop';
import type { ApiClient } from '../../warehouse/api/client';
import { recordRoute, routes } from '../../warehouse/api/routes';
import type { Product, Shipment } from '../../warehouse/api/types';
import { readUnits } from '../../warehouse/availableStock';
import { openPickAndPacks, PICK_AND_PACK } from '../../warehouse/openShipments';
import { DEFAULT_SEARCH_LIMIT, type SentOrder } from '../../warehouse/sentOrders';

/** Once the intake has said that there is a shipment, it is worth 200 requests to find it. */
const LONGEST_SEARCH = 10_000;
/** Reading further ahead would spend requests past the list's end, in every run. */
const PAGES_AT_ONCE = 2;

/** Something that must be read from the warehouse before an order can be planned. */
export type Need =
	| { need: 'shipment'; id: string }
	| { need: 'items'; id: string }
	| { need: 'closed'; isSure?: boolean };

/** What one run has seen of the warehouse. Asking it costs nothing; only `fetch` and `readOpen` do. */
export class ShipmentsSeen {
	open: Shipment[] = [];
	/** The numbers that the intake has called duplicates. */
	readonly duplicates = new Set<number>();
	/** `null` for one that 3PLGuys does not have. */
	readonly byId = new Map<string, Shipment | null>();
	/** `null` when the reply cannot be understood. */
	readonly items = new Map<string, SkuQuantity[] | null>();
	private readonly marked = new Map<string, Map<string, SentOrder['marker']>>();
	private searchedUpTo = 0;

	constructor(private readonly api: ApiClient) {}

	isSearched(isSure = false): boolean {
		return this.searchedUpTo >= (isSure ? LONGEST_SEARCH : DEFAULT_SEARCH_LIMIT);
	}

	/** Those whose marker has the order's ID or reference, of whatever channel. */
	namedLike({ id, plain }: ShopOrder): SentOrder[] {
		const keys = [`id ${id}`, `reference ${normalReference(plain.identity.reference)}`];
		const markers = new Map(keys.flatMap((key) => [...(this.marked.get(key) ?? [])]));
		return [...markers].flatMap(([shipmentId, marker]) => {
			const shipment = this.byId.get(shipmentId);
			return shipment ? { shipment, marker } : [];
		});
	}

	async readOpen(): Promise<void> {
		this.open = await openPickAndPacks(this.api, PAGES_AT_ONCE);
		for (const shipment of this.open) this.add(shipment);
	}

	/** For when another run may have made a shipment since. */
	async readAgain(): Promise<void> {
		this.searchedUpTo = 0;
		await this.readOpen();
	}

	add(shipment: Shipment): void {
		const id = String(shipment.id);
		this.byId.set(id, shipment);
		const marker = markerIn(shipment.notes);
		if (!marker || marker.form === 'reference') return;
		const shopId = marker.form === 'order' && marker.shopId;
		const key = shopId ? `id ${shopId}` : `reference ${normalReference(marker.reference)}`;
		remember(this.marked, key, () => new Map()).set(id, marker);
	}

	async fetch(need: Need): Promise<void> {
		if (need.need === 'closed')
			return await this.readClosed(need.isSure ? LONGEST_SEARCH : DEFAULT_SEARCH_LIMIT);
		if (need.need === 'items') return void this.items.set(need.id, await this.readItems(need.id));
		const shipment = await unless(
			['notFound'],
			this.api.get<Shipment>(recordRoute(routes.shipments, need.id)),
		);
		if (shipment) this.add(shipment);
		this.byId.set(need.id, shipment ?? null);
	}

	private async readClosed(limit: number): Promise<void> {
		let isWhole = true;
		for (const status of ['forwarded', 'cancelled']) {
			const list = await this.api.list<Shipment>(
				routes.shipments,
				{ status, type: PICK_AND_PACK },
				limit,
			);
			for (const shipment of list) this.add(shipment);
			isWhole &&= list.length < limit;
		}
		this.searchedUpTo = isWhole ? Infinity : limit;
	}

	private async readItems(id: string): Promise<SkuQuantity[] | null> {
		const reading = await settle(async () => {
			const goods: SkuQuantity[] = [];
			for (const { productId, quantity } of await readUnits(this.api, id)) {
				const product = await this.api.getShared<Product>(recordRoute(routes.products, productId));
				goods.push({ sku: skuAsTyped(product), quantity });
			}
			return summed(goods);
		});
		if (reading.status === 'done') return reading.value;
		if (isGeneral(reading.problem)) throw reading.problem;
		return null;
	}
}

/** It is not one order's fault, and the next would meet it too. */
export function isGeneral({ kind }: Problem): boolean {
	return (
		kind === 'quota' ||
		kind === 'unavailable' ||
		kind === 'badCredential' ||
		kind === 'missingScope'
	);
}
