import { Problem } from '../../base/problem';
import type { Method } from '../../http/types';
import { isId } from '../../input/text';

export const SCOPES = [
	'inventory',
	'invoices',
	'locations',
	'notifications',
	'recommendations',
	'shipments',
	'user-account',
] as const;
export type Scope = (typeof SCOPES)[number];

export interface Route {
	path: string;
	scopes: Scope[];
	/** What an error calls the thing at this path. */
	subject: string;
	/** A request keeps trying up to Max Wait while 3PLGuys is down, where others give up in seconds. */
	waitsOutOutage?: boolean;
}

export interface ListRoute extends Route {
	/** The largest `take`. What the API does with a larger one is unknown. */
	pageSize: number;
	/** The reply's shape is undocumented: it may be one object in place of a list. */
	mayBeObject?: boolean;
}

function route(path: string, subject: string, ...scopes: Scope[]): Route {
	return { path: `/v0/${path}`, subject, scopes };
}

function list(path: string, subject: string, scope: Scope, pageSize: number): ListRoute {
	return { ...route(path, subject, scope), pageSize };
}

export const routes = {
	products: list('inventory/products', 'product', 'inventory', 50),
	cartons: list('inventory/cartons', 'carton', 'inventory', 50),
	productStock: list('inventory/products/breakdown', 'product stock', 'inventory', 50),
	cartonStock: list('inventory/cartons/breakdown', 'carton stock', 'inventory', 50),
	shipments: list('shipments', 'shipment', 'shipments', 50),
	pickAndPack: route('shipments/pnp', 'Pick & Pack shipment', 'shipments'),
	smallParcel: route('shipments/spd', 'small parcel shipment', 'shipments'),
	orders: { ...route('shopify/orders', 'order', 'shipments', 'inventory'), waitsOutOutage: true },
	notifications: list('notifications', 'notification', 'notifications', 10),
	invoices: list('invoices', 'invoice', 'invoices', 10),
	warehouses: list('warehouses', 'warehouse', 'locations', 10),
	organization: route('organization', 'organization', 'user-account'),
	recommendations: {
		...list('recommendations', 'recommendation', 'recommendations', 10),
		mayBeObject: true,
	},
};

/** The kinds of request that may have a per-minute limit of their own, and the rest. */
export type RateLimit = 'newShipments' | 'inventoryReads' | 'general';

export function rateLimitOf(method: Method, { path, scopes }: Route): RateLimit {
	if (method === 'GET') return scopes.includes('inventory') ? 'inventoryReads' : 'general';
	const making = [routes.orders, routes.pickAndPack, routes.smallParcel];
	return making.some((each) => each.path === path) ? 'newShipments' : 'general';
}

/** The route of one record, or of a part of it. Every segment is checked, so none can alter the path. */
export function recordRoute(parent: Route, id: string, ...parts: string[]): Route {
	const segments = [id, ...parts];
	const unsafe = segments.find((segment) => !isId(segment));
	if (unsafe !== undefined) {
		throw new Problem(
			`"${unsafe}" is not a valid ${parent.subject} ID`,
			'An ID has 1 to 128 letters, digits, "-" or "_".',
		);
	}
	const path = [parent.path, ...segments].join('/');
	if (path === routes.productStock.path || path === routes.cartonStock.path) {
		throw new Problem(`"${id}" is not a valid ${parent.subject} ID`, 'Pick one from the list.');
	}
	return { path, scopes: parent.scopes, subject: `${parent.subject} "${id}"` };
}

export function historyRoute(parent: ListRoute, id: string): ListRoute {
	return { ...recordRoute(parent, id, 'history'), pageSize: parent.pageSize, mayBeObject: true };
}
