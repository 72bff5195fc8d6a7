// The look at all orders that matter, with which a run begins.

import { unless } from '../../../base/problem';
import type { SurveyScope } from '../../shop';
import type { Access, AccessValues } from '../access';
import type { Page } from '../api/types';
import type { Order } from '../replies';
import type { Look } from './look';
import { listCall, ORDERS, pageIn, type OrderReader } from './orderReader';
import { openOrEnded } from './searches';
import { depthFor, orderFields } from './selections';

/** 32 of the newest orders fit beside a page of 250. */
const newestBeside = (pageSize: number): number => Math.ceil(pageSize / 8);

/** Both first pages and the check of access in one request, or nothing if an error spoilt it. */
async function opening(
	{ client }: OrderReader,
	access: Access,
	search: string,
): Promise<Array<Page<Look> | undefined>> {
	const asked = client.fit<[Page<Order>, Page<Order>, ...AccessValues]>(ORDERS, (size) => {
		const fields = orderFields(depthFor(size));
		return [
			listCall({ search }, size, fields),
			listCall({}, newestBeside(size), fields),
			...access.calls(),
		];
	});
	const answers = await unless(['missingScope'], asked);
	if (!answers?.[2].value) return [];
	const [found, newest, ...rights] = answers;
	access.accept(...rights);
	return [pageIn(found), pageIn(newest)];
}

export async function surveyOrders(
	reader: OrderReader,
	access: Access,
	scope: SurveyScope,
): Promise<Look[]> {
	const search = openOrEnded(scope);
	const [firstFound, firstNewest] = await opening(reader, access, search);
	await access.check();
	const found = await reader.search(search, firstFound);

	// The search lags behind new orders, so the newest are read back to where it has caught up.
	const known = new Set(found.map(({ order }) => order.id));
	const isKnown = ({ order }: Look): boolean => known.has(order.id);
	const isDue = ({ order }: Look): boolean =>
		!order.closedAt &&
		!order.cancelledAt &&
		order.displayFulfillmentStatus !== 'FULFILLED' &&
		Date.parse(order.createdAt) >= Date.parse(scope.placedSince);
	let page = firstNewest ?? (await reader.page({}, newestBeside(reader.client.sizeOf(ORDERS))));
	const newest = [...page.nodes];
	while (page.pageInfo.hasNextPage && !page.nodes.some(isKnown) && page.nodes.some(isDue)) {
		page = await reader.page({ after: page.pageInfo.endCursor });
		newest.push(...page.nodes);
	}
	return [...newest, ...found];
}
