import { UNIT_PRICE } from '../wooCommerce/model';
import { OURS, type Rest } from './rest';

export interface RealProduct {
	id: number;
	name: string;
	sku: string;
	isVirtual: boolean;
}

/** The products that the check has made. */
export class Products {
	readonly all: RealProduct[] = [];

	constructor(private readonly rest: Rest) {}

	bySku(sku: string): RealProduct {
		const product = this.all.find((each) => each.sku === sku);
		if (!product) throw new Error(`The shop does not sell ${sku}`);
		return product;
	}

	async add(sku: string, stock?: number, isVirtual = false): Promise<void> {
		const { id, name } = await this.rest.call('POST', 'products?_fields=id,name', {
			name: `Product ${sku}`,
			sku,
			regular_price: String(UNIT_PRICE),
			virtual: isVirtual,
			manage_stock: stock !== undefined,
			stock_quantity: stock,
			meta_data: [OURS],
		});
		this.all.push({ id, name, sku, isVirtual });
	}

	async rename(from: string, to: string): Promise<void> {
		const product = this.bySku(from);
		await this.rest.call('PUT', `products/${product.id}?_fields=id`, { sku: to });
		product.sku = to;
	}

	async sellable(sku: string): Promise<number | null> {
		const path = `products/${this.bySku(sku).id}?_fields=stock_quantity`;
		return (await this.rest.call('GET', path)).stock_quantity;
	}
}
