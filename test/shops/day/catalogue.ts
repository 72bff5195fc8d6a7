import type { Organization } from '../../simulator/organization';
import { range } from '../../support/random';
import { sum } from '../customers';
import type { TestShop, Units } from '../testShop';

/** What one unit of a shop's SKU is at the warehouse, where the two differ. */
const CONTENTS: Record<string, Units> = {
	'GIFT-SET': { MUG: 2, 'TEE-M': 1 },
	'TOTE-3': { TOTE: 3 },
	'CAP-NEW': { CAP: 1 },
	EBOOK: {},
};

export const SKU_MAP = Object.entries(CONTENTS).flatMap(([shopSku, parts]) =>
	Object.entries(parts).map(([sku, quantity]) => ({ shopSku, sku, quantity })),
);

export const ON_SALE = ['MUG', 'TOTE', 'TEE-M', 'TEE-L', 'GIFT-SET', 'TOTE-3', 'CAP-NEW'];
export const STOCKED = ['MUG', 'TOTE', 'TEE-M', 'TEE-L', 'CAP', 'PIN', 'SCARF'];

/** Enough that the products on sale are on the second page of WooCommerce's list. */
const SLOW_SELLERS = range(105).map((n) => `POSTER-${n}`);

/** The shop's SKUs whose stock the warehouse decides. */
export const COUNTED = [...SLOW_SELLERS, ...ON_SALE, 'PIN', 'SCARF'];

export async function fillShelves(shop: TestShop, org: Organization): Promise<void> {
	for (const sku of SLOW_SELLERS) org.addProduct({ sku, stock: { 'wh-west': 7 } });
	for (const sku of STOCKED) org.addProduct({ sku, stock: { 'wh-west': 1900, 'wh-east': 100 } });
	for (const sku of COUNTED) {
		await shop.addProduct(sku, { stock: SLOW_SELLERS.includes(sku) ? 7 : 3000 });
	}
	await shop.addProduct('EBOOK', { isVirtual: true });
	await shop.addProduct('NOT-STOCKED');
}

const contentsOf = (sku: string) => Object.entries(CONTENTS[sku] ?? { [sku]: 1 });

export function atWarehouse(units: Units): Units {
	return sum(
		Object.entries(units).flatMap(([shopSku, count]) =>
			contentsOf(shopSku).map(([sku, each]): [string, number] => [sku, each * count]),
		),
	);
}

/** How many of each of the shop's SKUs these products of the warehouse make. */
export function inShop(free: Units): Units {
	const canMake = (shopSku: string) =>
		Math.min(...contentsOf(shopSku).map(([sku, each]) => Math.floor(free[sku] / each)));
	return Object.fromEntries(COUNTED.map((shopSku) => [shopSku, canMake(shopSku)]));
}
