// Reads orders by a search or by their IDs, so that one order's error costs no other.

import { withoutGid } from '../../../orders/identity';
import type { Client } from '../api/client';
import { gid, PAGE_INFO, whole } from '../api/document';
import { graphqlProblem } from '../api/failures';
import type { Answer, Call, GraphqlError, Job, Page } from '../api/types';
import type { Order } from '../replies';
import { finishLists } from './longLists';
import { lookAt, unreadable, type Look } from './look';
import { depthFor, ORDER_HEAD, orderFields, type Depth } from './selections';

export const ORDERS: Job = { name: 'Orders', operation: 'query', largest: 250 };
const ORDERS_BY_ID: Job = { name: 'OrdersById', operation: 'query', largest: 250 };

interface Entry<Value> {
	id: string;
	value: Value | null;
	errors: GraphqlError[];
}

/** Without a search, all orders, the newest first. */
export interface Listing {
	search?: string;
	after?: string | null;
}

export function listCall({ search, after }: Listing, first: number, fields: string): Call {
	return {
		text: `orders(first: $first, after: $after, query: $search, sortKey: CREATED_AT, reverse: ${!search}) {
			nodes { ${fields} } ${PAGE_INFO}
		}`,
		variables: { first: ['Int!', first], after: ['String', after], search: ['String', search] },
	};
}

/** `step` is where in an error's path the place in a list of orders stands. */
function areAllInEntries(errors: GraphqlError[], step: number): boolean {
	return errors.every(({ path }) => typeof path?.[step] === 'number');
}

function errorsOf(errors: GraphqlError[], step: number, index: number): GraphqlError[] {
	return errors
		.filter(({ path }) => path?.[step] === index)
		.map((error) => ({ ...error, path: error.path?.slice(step + 1) }));
}

/** Nothing when an error took the whole page with it, as one in a field that is never null does. */
export function pageIn({ value, errors }: Answer<Page<Order>>): Page<Look> | undefined {
	if (!value || !areAllInEntries(errors, 1)) return undefined;
	const nodes = value.nodes.map((order, index) => lookAt(order, errorsOf(errors, 1, index)));
	return { ...value, nodes };
}

export const idOf = ({ order }: Look): string => withoutGid(order.id);

/** Its looks may have lists that are cut off, until they have been through `finished`. */
export class OrderReader {
	constructor(readonly client: Client) {}

	async page(listing: Listing, most = ORDERS.largest): Promise<Page<Look>> {
		const [answer] = await this.client.fit<[Page<Order>]>(ORDERS, (size) => [
			listCall(listing, Math.min(size, most), orderFields(depthFor(size))),
		]);
		const page = pageIn(answer);
		if (page) return page;
		const [bare] = await this.client.fit<[Page<Pick<Order, 'id'>>]>(ORDERS, (size) => [
			listCall(listing, Math.min(size, most), 'id'),
		]);
		const { nodes, pageInfo } = whole(bare);
		return { nodes: await this.byIds(nodes.map(({ id }) => withoutGid(id))), pageInfo };
	}

	async search(search: string, firstPage?: Page<Look>): Promise<Look[]> {
		let page = firstPage ?? (await this.page({ search }));
		const looks = [...page.nodes];
		while (page.pageInfo.hasNextPage) {
			page = await this.page({ search, after: page.pageInfo.endCursor });
			looks.push(...page.nodes);
		}
		return looks;
	}

	async byIds(ids: string[]): Promise<Look[]> {
		const wanted = [...new Set(ids)].filter((id) => /^[1-9]\d{0,17}$/.test(id));
		const entries = await this.ask<Order>(wanted, orderFields(this.depth()));
		const failed = entries.filter(({ value, errors }) => !value && errors.length > 0);
		const heads = await this.ask<Partial<Order>>(
			failed.map(({ id }) => id),
			ORDER_HEAD,
		);
		return [
			...entries.flatMap(({ value, errors }) => (value ? lookAt(value, errors) : [])),
			...failed.map(({ id, errors }, index) =>
				unreadable({ id: gid('Order', id), ...heads[index].value }, errors),
			),
		];
	}

	/** Each order once, with all of its lines. */
	async finished(looks: Look[]): Promise<Look[]> {
		const distinct = [...new Map(looks.map((look) => [look.order.id, look])).values()];
		await finishLists(this.client, distinct, this.depth());
		return distinct;
	}

	private depth(): Depth {
		return depthFor(this.client.sizeOf(ORDERS));
	}

	private async ask<Value>(ids: string[], fields: string): Promise<Array<Entry<Value>>> {
		const entries: Array<Entry<Value>> = [];
		while (entries.length < ids.length) {
			const rest = ids.slice(entries.length);
			const callFor = (size: number): Call => ({
				text: `nodes(ids: $ids) { ... on Order { ${fields} } }`,
				variables: { ids: ['[ID!]!', rest.slice(0, size).map((id) => gid('Order', id))] },
			});
			const [{ value: nodes, errors }] = await this.client.fit<[Array<Value | null>]>(
				ORDERS_BY_ID,
				(size) => [callFor(size)],
				rest.length,
			);
			if (!nodes?.length || !areAllInEntries(errors, 0)) throw graphqlProblem(errors);
			entries.push(
				...nodes.map((value, index) => ({
					id: rest[index],
					value,
					errors: errorsOf(errors, 0, index),
				})),
			);
		}
		return entries;
	}
}
