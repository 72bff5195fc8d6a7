import { stockHolder, type Product } from './model';
import { inSeconds, type Store } from './store';

export interface ProductDetails {
	stock?: number;
	isVirtual?: boolean;
	/** Such as `draft`, `private` or `trash`. */
	status?: string;
	/** Such as a plugin's `bundle`. */
	type?: string;
	/** The SKU in the shop, if it is not the name that the test calls it by. '' is none. */
	sku?: string;
}

/** What staff do with products. A test calls a product by its SKU, or by a name if it has none. */
export class Catalogue {
	private readonly byName = new Map<string, Product>();

	constructor(readonly store: Store) {}

	async addProduct(sku: string, details: ProductDetails = {}): Promise<void> {
		this.add(sku, { type: 'simple', ...details });
	}

	/** With `sku: ''` a variation inherits the parent's SKU, and without `stock` the parent's stock. */
	async addVariable(
		sku: string,
		variations: Record<string, ProductDetails>,
		details: ProductDetails = {},
	): Promise<void> {
		const parent = this.add(sku, { type: 'variable', ...details });
		for (const [name, each] of Object.entries(variations)) {
			this.add(name, { ...each, type: 'variation' }, parent);
		}
	}

	async renameSku(from: string, to: string): Promise<void> {
		this.byName.set(to, Object.assign(this.product(from), { sku: to }));
		this.byName.delete(from);
	}

	async trashProduct(sku: string): Promise<void> {
		const { id, variations } = this.product(sku);
		for (const each of [id, ...variations]) {
			Object.assign(this.store.products.get(each) ?? {}, { status: 'trash' });
		}
	}

	/** For good, with its variations. */
	async deleteProduct(sku: string): Promise<void> {
		const { id, variations } = this.product(sku);
		for (const each of [id, ...variations]) this.store.products.delete(each);
	}

	async sellable(sku: string): Promise<number | null> {
		return stockHolder(this.product(sku))?.stock ?? null;
	}

	/** As it is stored, for a test to read or change. */
	product(sku: string): Product {
		const product = this.byName.get(sku);
		if (!product) throw new Error(`The shop does not sell ${sku}`);
		return product;
	}

	private add(name: string, details: ProductDetails & { type: string }, parent?: Product): Product {
		const { type, sku = name, stock = null, isVirtual = false, status = 'publish' } = details;
		const product = {
			id: this.store.nextId(),
			name: `Product ${name}`,
			createdAt: inSeconds(),
			variations: [],
			...{ type, sku, stock, isVirtual, status, parent },
		};
		this.store.products.set(product.id, product);
		parent?.variations.push(product.id);
		this.byName.set(name, product);
		return product;
	}
}
