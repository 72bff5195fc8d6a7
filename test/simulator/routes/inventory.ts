import type { Carton, Organization, Product, Stocked } from '../organization';
import {
	contains,
	created,
	found,
	is,
	jsonOf,
	noContent,
	ok,
	queryOf,
	refuseIf,
	sorted,
	validate,
	type Call,
	type Json,
	type Route,
} from '../protocol';

const flag = is.oneOf('true', 'false');
const order = is.oneOf('asc', 'desc');
const isoTime = (value: unknown) =>
	/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?Z$/.test(String(value));

const productView = ({ id, name, sku, description, createdAt, updatedAt }: Product) => ({
	id,
	name,
	sku,
	description,
	createdAt,
	updatedAt,
});

const cartonView = ({
	id,
	name,
	product,
	quantity,
	dimensions,
	weight,
	createdAt,
	updatedAt,
}: Carton) => ({
	id,
	name,
	contents: [{ productId: product.id, productName: product.name, sku: product.sku, quantity }],
	dimensions,
	weight,
	createdAt,
	updatedAt,
});

function stockView(org: Organization, { stock }: Stocked) {
	const warehouses = org.warehouses
		.filter(({ id }) => stock[id])
		.map(({ id, name }) => ({ id, name, quantity: stock[id] }));
	return { quantity: warehouses.reduce((sum, { quantity }) => sum + quantity, 0), warehouses };
}

function route(method: string, path: string, handle: Route['handle']): Route {
	return { method, path: `/v0/inventory${path}`, scopes: ['inventory'], handle };
}

function visible<T extends Stocked>(records: Map<string, T>, filters: Record<string, string>): T[] {
	const since = filters.updatedSince ? Date.parse(filters.updatedSince) : undefined;
	return [...records.values()].filter(
		({ deleted, updatedAt }) =>
			(!deleted || filters.includeDeleted === 'true') &&
			// Whether the bound itself is included is unknown, so it is not.
			(since === undefined || Date.parse(updatedAt) > since),
	);
}

function recordRoutes<T extends Stocked>(
	kind: 'products' | 'cartons',
	view: (record: T) => Json,
	readChanges: (body: Json) => Partial<T>,
): Route[] {
	const any = ({ org, params }: Call) => found(org[kind].get(params[0]) as T | undefined, 'Record');
	const live = (call: Call) => found(!any(call).deleted && any(call), 'Record');
	return [
		route('GET', `/${kind}/:id`, (call) => ok(view(live(call)))),
		route('GET', `/${kind}/:id/history`, (call) => ok(queryOf(call, 50).page(any(call).history))),
		route('PUT', `/${kind}/:id`, (call) =>
			ok(view(call.org.change(live(call), readChanges(jsonOf(call))))),
		),
		route('DELETE', `/${kind}/:id`, (call) => {
			refuseIf(stockView(call.org, live(call)).quantity !== 0, 'Cannot delete while in stock');
			call.org.change<Stocked>(live(call), { deleted: true }, 'deleted');
			return noContent;
		}),
		route('PATCH', `/${kind}/:id/restore`, (call) => {
			refuseIf(!any(call).deleted, 'Not deleted');
			return ok(view(call.org.change(any(call), { deleted: false } as Partial<T>, 'restored')));
		}),
	];
}

export const inventoryRoutes: Route[] = [
	route('GET', '/products', (call) => {
		const { filters, page } = queryOf(call, 50, {
			search: is.text,
			sku: is.text,
			includeDeleted: flag,
			sortBy: is.oneOf('name', 'sku', 'createdAt', 'updatedAt'),
			sortOrder: order,
		});
		const { search, sku, sortBy = 'createdAt', sortOrder = 'desc' } = filters;
		const all = call.org.view(['products', filters], () => {
			const matching = visible(call.org.products, filters).filter(
				(product) => (!sku || product.sku === sku) && contains(search, product.name, product.sku),
			);
			return sorted(matching, sortBy, sortOrder);
		});
		return ok(page(all).map(productView));
	}),
	route('GET', '/products/breakdown', (call) => {
		const { org } = call;
		const { filters, page } = queryOf(call, 50, { updatedSince: isoTime, includeDeleted: flag });
		const all = org.view(['stock', filters], () => sorted(visible(org.products, filters), 'id'));
		return ok(
			page(all).map((product) => {
				const { id, sku, name, deleted: archived, createdAt, updatedAt } = product;
				return { id, sku, name, ...stockView(org, product), archived, createdAt, updatedAt };
			}),
		);
	}),
	route('POST', '/products', (call) => {
		const rules = { name: is.text, sku: is.text, description: is.optional(is.anyText) };
		const { name, sku, description = null } = validate<Product>(jsonOf(call), rules);
		refuseIf(call.org.productBySku(sku), 'SKU already exists');
		return created(productView(call.org.addProduct({ name, sku, description })));
	}),
	...recordRoutes('products', productView, (body) => {
		const rules = { name: is.text, description: is.optional(is.anyText), sku: is.oneOf(undefined) };
		// Whether a field that is left out is kept is unknown, so it is not.
		const { name, description = null } = validate<Product>(body, rules);
		return { name, description };
	}),

	route('GET', '/cartons', (call) => {
		const { filters, page } = queryOf(call, 50, {
			search: is.text,
			productId: is.text,
			includeDeleted: flag,
			sortBy: is.oneOf('name', 'createdAt', 'updatedAt'),
			sortOrder: order,
		});
		const { search, productId, sortBy = 'createdAt', sortOrder = 'desc' } = filters;
		const matching = visible(call.org.cartons, filters).filter(
			({ name, product }) =>
				(!productId || product.id === productId) &&
				contains(search, name, product.name, product.sku),
		);
		return ok(page(sorted(matching, sortBy, sortOrder)).map(cartonView));
	}),
	route('GET', '/cartons/breakdown', (call) => {
		const { filters, page } = queryOf(call, 50, { updatedSince: isoTime });
		const cartons = page(sorted(visible(call.org.cartons, filters), 'id'));
		return ok(cartons.map((carton) => ({ ...cartonView(carton), ...stockView(call.org, carton) })));
	}),
	route('POST', '/cartons', (call) => {
		const { name, contents, dimensions, weight } = validate<Carton & { contents: Json[] }>(
			jsonOf(call),
			{
				name: is.text,
				contents: (value) => Array.isArray(value) && value.length === 1,
			},
		);
		const side = is.positive;
		validate(
			dimensions,
			{ length: side, width: side, height: side, units: is.oneOf('inches') },
			'dimensions.',
		);
		validate(weight, { value: is.positive, units: is.oneOf('pounds') }, 'weight.');
		const content = validate(
			contents[0],
			{ productId: is.text, quantity: is.count },
			'contents.0.',
		);
		const product = found(call.org.products.get(String(content.productId)), 'Product');
		const quantity = Number(content.quantity);
		return created(cartonView(call.org.addCarton({ name, product, quantity, dimensions, weight })));
	}),
	...recordRoutes('cartons', cartonView, (body) => ({
		name: validate<Carton>(body, { name: is.text }).name,
	})),
];
