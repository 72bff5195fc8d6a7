import { contains, found, is, ok, queryOf, sorted, type Route } from '../protocol';

function get(path: string, scope: string, handle: Route['handle']): Route {
	return { method: 'GET', path: `/v0${path}`, scopes: [scope], handle };
}

export const readOnlyRoutes: Route[] = [
	get('/notifications', 'notifications', (call) => {
		const { filters, page } = queryOf(call, 10, {
			type: is.oneOf('invoice', 'shipment', 'system'),
			severity: is.oneOf('info', 'warning', 'action_required'),
		});
		const matching = call.org.notifications.filter(
			({ type, severity }) =>
				(filters.type ?? type) === type && (filters.severity ?? severity) === severity,
		);
		const hidden = call.quirks.noResourceIds ? { resourceType: null, resourceId: null } : {};
		return ok(page(matching).map((entry) => ({ ...entry, ...hidden })));
	}),
	get('/invoices', 'invoices', (call) => {
		const { filters, page } = queryOf(call, 10, {
			status: is.oneOf('unpaid', 'pending_payment', 'paid', 'cancelled', 'refunded', 'collecting'),
			search: is.text,
			sortBy: is.oneOf('createdAt', 'updatedAt', 'dueDate'),
			sortOrder: is.oneOf('asc', 'desc'),
		});
		const { search, sortBy = 'createdAt', sortOrder = 'desc' } = filters;
		const matching = [...call.org.invoices.values()].filter(
			({ status, name }) => (filters.status ?? status) === status && contains(search, name),
		);
		return ok(page(sorted(matching, sortBy, sortOrder)));
	}),
	get('/invoices/:id', 'invoices', ({ org, params }) =>
		ok(found(org.invoices.get(params[0]), 'Invoice')),
	),
	get('/warehouses', 'locations', (call) =>
		ok(
			queryOf(call, 10)
				.page(call.org.warehouses)
				.map(({ id, name }) => ({
					id,
					name,
					description: null,
					address: { name, line1: '1 Dock Rd', line2: '', district: '', city: 'Springfield' },
				})),
		),
	),
	get('/organization', 'user-account', ({ org }) =>
		ok({
			id: org.id,
			createdAt: '2026-01-05T09:00:00Z',
			updatedAt: '2026-01-05T09:00:00Z',
			name: 'Example Shop',
			website: 'https://shop.example',
			contact: { name: null, phoneNumber: null },
			address: {
				addressline1: '1 Main St',
				addressline2: null,
				zipcode: '02134',
				city: 'Boston',
				country: 'US',
				state: 'MA',
			},
		}),
	),
	get('/recommendations', 'recommendations', (call) => {
		const { recommendations } = call.org;
		const page = queryOf(call, 10).page(recommendations);
		return ok(call.quirks.recommendationsAsObject ? { recommendations } : page);
	}),
];
