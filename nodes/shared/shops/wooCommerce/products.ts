// What an order's line does not say about its product.

import type { IDataObject } from 'n8n-workflow';

import { objectsIn, remember } from '../../base/values';
import type { Client } from './client';
import { listAll, listByIds, listWithTrash, type Entry, type Listing } from './lists';
import { packedLines } from './packages';

const FIELDS = 'id,sku,virtual,manage_stock,stock_quantity';
const PRODUCTS = { route: 'products', query: { _fields: `${FIELDS},type,variations` } };
const VARIATIONS = { route: 'variations', query: { _fields: `${FIELDS},parent_id` } };

export interface VariationId {
	id: number;
	parentId: number;
}

/** Subscriptions and other plugins have variable types of their own. */
export function isVariable(product: IDataObject): boolean {
	return String(product.type).includes('variable');
}

/** A variation without a SKU shows its parent's, which then stands for several products. */
export function sharesParentSku(sku: unknown, parent: IDataObject): boolean {
	const isOnlyOne = Array.isArray(parent.variations) && parent.variations.length === 1;
	return Boolean(sku) && sku === parent.sku && !isOnlyOne;
}

const idIn = (value: unknown): number[] =>
	Number.isSafeInteger(value) && Number(value) > 0 ? [Number(value)] : [];

/** A line keeps its variation's attributes when the variation is deleted. */
function mayBeVariation(line: IDataObject): boolean {
	const isShown = ({ key }: IDataObject): boolean => !String(key).startsWith('_');
	return Boolean(line.variation_id) || objectsIn(line.meta_data).some(isShown);
}

/** The shop's products and variations, which share one series of IDs. */
export class Products {
	private readonly known = new Map<number, Entry | undefined>();

	constructor(private readonly client: Client) {}

	find = (id: unknown): Entry | undefined => this.known.get(Number(id));

	/** Makes `find` know what these orders leave open. Nothing is asked for twice. */
	async lookUpFor(orders: IDataObject[]): Promise<void> {
		const productIds: number[] = [];
		const variationIds: VariationId[] = [];
		const isNew = (id: number): boolean => !this.known.has(id);
		for (const order of orders) {
			const packed = packedLines(order);
			for (const line of objectsIn(order.line_items)) {
				const isPacked = packed.get(String(line.id)) === true;
				if (isPacked && !mayBeVariation(line)) continue;
				const [parentId] = idIn(line.product_id);
				if (parentId && isNew(parentId)) productIds.push(parentId);
				const [id] = idIn(line.variation_id);
				if (parentId && id && isNew(id) && !isPacked) variationIds.push({ id, parentId });
			}
		}
		const products = await listWithTrash(this.client, PRODUCTS, productIds);
		const variations = await this.variationsByIds(variationIds);
		for (const id of productIds) this.known.set(id, undefined);
		for (const { id } of variationIds) this.known.set(id, undefined);
		this.keep([...products, ...variations]);
	}

	async readAll(): Promise<{ products: Entry[]; variations: Entry[] }> {
		const products = await listAll(this.client, { ...PRODUCTS, mustBeWhole: true });
		const variations = await this.variationsOf(
			products.filter(isVariable).map(({ id }) => id),
			async (listing) => await listAll(this.client, { ...listing, mustBeWhole: true }),
		);
		this.keep([...products, ...variations]);
		return { products, variations };
	}

	async productsByIds(ids: number[]): Promise<Entry[]> {
		return await listByIds(this.client, PRODUCTS, ids);
	}

	async variationsByIds(wanted: VariationId[]): Promise<Entry[]> {
		const byParent = new Map<number, number[]>();
		for (const { id, parentId } of wanted) remember(byParent, parentId, () => []).push(id);
		const all = wanted.map(({ id }) => id);
		return await this.variationsOf(
			[...byParent.keys()],
			async (listing, parentId = 0) =>
				await listByIds(this.client, listing, byParent.get(parentId) ?? all),
		);
	}

	/** Before 10.3, a shop lists the variations of only one product at a time. */
	private async variationsOf(
		parentIds: number[],
		list: (listing: Listing, parentId?: number) => Promise<Entry[]>,
	): Promise<Entry[]> {
		if (parentIds.length === 0) return [];
		const storeWide = await this.client.ifItHas('variations', async () => await list(VARIATIONS));
		if (storeWide) return storeWide;
		const found: Entry[] = [];
		for (const parentId of parentIds) {
			const own = await list({ ...VARIATIONS, route: `products/${parentId}/variations` }, parentId);
			found.push(...own.map((variation) => ({ ...variation, parent_id: parentId })));
		}
		return found;
	}

	private keep(entries: Entry[]): void {
		for (const entry of entries) this.known.set(entry.id, entry);
	}
}
