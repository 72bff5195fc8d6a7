import type { Problem } from '../../../base/problem';
import { graphqlProblem } from '../api/failures';
import type { GraphqlError } from '../api/types';
import type { Order } from '../replies';

/** An order as Shopify gave it, and the parts that it failed to give. */
export interface Look {
	order: Order;
	faults: { address?: Problem; note?: Problem; rest?: Problem };
}

/** The errors' paths begin inside the order. */
export function lookAt(order: Order, errors: GraphqlError[]): Look {
	const faults: Look['faults'] = {};
	for (const error of errors) {
		const field = error.path?.[0];
		const part = field === 'shippingAddress' ? 'address' : field === 'note' ? 'note' : 'rest';
		faults[part] ??= graphqlProblem([error]);
	}
	return { order, faults };
}

/** An order that is there, but of which little more than its ID could be read. */
export function unreadable(head: Pick<Order, 'id'> & Partial<Order>, errors: GraphqlError[]): Look {
	const order: Order = {
		name: '',
		number: 0,
		test: false,
		note: null,
		tags: [],
		createdAt: '',
		cancelledAt: null,
		closedAt: null,
		displayFinancialStatus: null,
		displayFulfillmentStatus: '',
		risk: { recommendation: '', assessments: [] },
		shippingAddress: null,
		metafield: null,
		fulfillmentOrders: { nodes: [], pageInfo: { hasNextPage: false, endCursor: null } },
		fulfillments: [],
		...head,
	};
	return { order, faults: { rest: graphqlProblem(errors) } };
}
