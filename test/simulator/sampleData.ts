import type { Organization, Product } from './organization';

/** The small shop that the examples, the demo and most tests use. */
export function stockShop(org: Organization) {
	const stock = { 'wh-west': 500, 'wh-east': 40 };
	const mug = org.addProduct({
		sku: 'MUG-BLUE',
		name: 'Blue mug',
		description: 'Stoneware',
		stock,
	});
	const shirt = org.addProduct({ sku: 'TEE-M', name: 'T-shirt, medium', stock });
	const tote = org.addProduct({ sku: 'TOTE', name: 'Tote bag', stock: { 'wh-west': 30 } });
	const mugCase = org.addCarton({
		id: 'mug-case',
		product: mug,
		name: 'Blue mug, case of 24',
		stock,
	});
	const shirtCase = org.addCarton({
		id: 'tee-case',
		product: shirt,
		name: 'T-shirts, case of 24',
		stock,
	});
	org.recommendations.push({ title: 'Restock TOTE' });
	return { mug, shirt, tote, mugCase, shirtCase };
}

/** Products with the SKUs `SKU-00000` onwards, made a second apart, long ago. */
export function addProducts(org: Organization, count: number): Product[] {
	return Array.from({ length: count }, (_, index) => {
		const createdAt = new Date(Date.UTC(2026, 0, 1) + index * 1000).toISOString();
		const sku = `SKU-${String(index).padStart(5, '0')}`;
		return org.addProduct({ sku, createdAt, updatedAt: createdAt, stock: { 'wh-west': 100 } });
	});
}
