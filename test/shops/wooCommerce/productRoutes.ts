import { batch, invalid, one, Refusal, type Call, type Fields, type Routes } from './call';
import { idsParameter, list } from './lists';
import { skuOf, type Product } from './model';
import { productView } from './views';

function listProducts(call: Call, isWanted: (product: Product, bySku: boolean) => boolean) {
	const { query, store } = call;
	const skus = query.get('sku')?.toLowerCase().split(',').filter(Boolean) ?? [];
	const [type, status] = [query.get('type'), query.get('status') ?? 'any'];
	if (type === 'variation')
		throw invalid('type', 'type is not one of simple, grouped, external, and variable.');
	const parents = idsParameter(query, 'parent');
	const virtual = query.get('virtual');
	const matches = (product: Product) =>
		isWanted(product, skus.length > 0) &&
		(status === 'any' ? product.status !== 'trash' : product.status === status) &&
		(!type || product.type === type) &&
		(!virtual || product.isVirtual === ['true', '1'].includes(virtual)) &&
		(parents.length === 0 || parents.includes(product.parent?.id ?? 0)) &&
		(skus.length === 0 || skus.includes(product.sku.toLowerCase()));
	return list(call, store.products, matches, (product) => productView(call, product));
}

function existing({ store }: Call, id: unknown, status: 400 | 404, parentId?: number): Product {
	const product = store.products.get(Number(id));
	if (product && (parentId === undefined || product.parent?.id === parentId)) return product;
	const kind = parentId === undefined ? 'product' : 'product_variation';
	throw new Refusal(
		parentId === undefined ? status : 404,
		`woocommerce_rest_${kind}_invalid_id`,
		'Invalid ID.',
	);
}

/** Does nothing, and does not say so, where the product has no figure of its own. */
function update(call: Call, id: unknown, changes: Fields, parentId?: number): Fields {
	const product = existing(call, id, 400, parentId);
	if (product.parent && parentId === undefined) {
		const message =
			'To manipulate product variations you should use the /products/&lt;product_id&gt;/variations/&lt;id&gt; endpoint.';
		throw new Refusal(404, 'woocommerce_rest_invalid_product_id', message);
	}
	const { manage_stock, stock_quantity = null, inventory_delta = null } = changes;
	if (manage_stock !== undefined) product.stock = manage_stock ? (product.stock ?? 0) : null;
	if (product.stock !== null && (stock_quantity ?? inventory_delta) !== null) {
		const amount = Math.trunc(Number(stock_quantity ?? inventory_delta)) || 0;
		product.stock = stock_quantity === null ? product.stock + amount : amount;
		call.store.onStockPush?.(skuOf(product), product.stock);
	}
	return productView(call, product);
}

function updateOne(call: Call, id: number, parentId?: number) {
	if (!Number.isInteger(Number(call.body.stock_quantity ?? 0))) {
		throw invalid('stock_quantity', 'stock_quantity is not of type integer.');
	}
	return one(call, update(call, id, call.body, parentId));
}

export const productRoutes: Routes = {
	// Only a search by SKU finds variations here.
	'GET /products': (call) => listProducts(call, ({ parent }, bySku) => !parent || bySku),
	'GET /variations': (call) => listProducts(call, ({ parent }) => Boolean(parent)),
	'GET /products/:id/variations': (call) =>
		listProducts(call, ({ parent }) => parent?.id === call.ids[0]),
	'GET /products/:id': (call) => one(call, productView(call, existing(call, call.ids[0], 404))),
	'GET /products/:id/variations/:id': (call) =>
		one(call, productView(call, existing(call, call.ids[1], 404, call.ids[0]))),
	'PUT /products/:id': (call) => updateOne(call, call.ids[0]),
	'PUT /products/:id/variations/:id': (call) => updateOne(call, call.ids[1], call.ids[0]),
	'PUT /products/batch': (call) => batch(call, (entry) => update(call, entry.id, entry)),
	'PUT /products/:id/variations/batch': (call) =>
		batch(call, (entry) => update(call, entry.id, entry, call.ids[0])),
};
