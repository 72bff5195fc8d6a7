import { choiceFilter, textFilter } from '../shared/node/filters';
import { listOperation } from '../shared/node/listOperation';
import { locator, readLocator } from '../shared/node/locators';
import { defineOperation, type Resource } from '../shared/node/operation';
import { recordRoute, routes } from '../shared/warehouse/api/routes';
import { INVOICE_STATUSES } from '../shared/warehouse/api/vocabulary';
import { withDecimalAmounts } from '../shared/warehouse/invoices';

const output = {
	simple: ['id', 'name', 'status', 'dueDate', 'totalAmount', 'totalAmountDecimal', 'currency'],
	rest: ['items', 'notes'],
};

export const invoice: Resource = {
	value: 'invoice',
	name: 'Invoice',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get invoice',
			description: 'Get an invoice with its lines, in cents and as decimal amounts',
			effect: 'reads',
			fields: [locator('invoiceId', 'Invoice', 'searchInvoices')],
			output,
			parse: (item) => readLocator(item.parameter('invoiceId'), 'Invoice'),
			execute: async (id, { api }) =>
				withDecimalAmounts(await api.getShared(recordRoute(routes.invoices, id))),
		}),
		listOperation({
			route: routes.invoices,
			plural: 'invoices',
			description: 'List invoices, in cents and as decimal amounts',
			filters: [
				choiceFilter('status', 'Status', INVOICE_STATUSES, 'unpaid'),
				textFilter('search', 'Search', 'Text to look for in the invoices'),
			],
			sortBy: { createdAt: 'Created At', dueDate: 'Due Date', updatedAt: 'Updated At' },
			output,
			present: withDecimalAmounts,
		}),
	],
};
