import { withoutGid } from '../../orders/identity';
import type { Client } from './api/client';
import { PAGE_INFO, whole } from './api/document';
import type { Job, Page } from './api/types';

const LOCATIONS: Job = { name: 'Locations', operation: 'query', largest: 250 };
const LIST = `locations(first: $first, after: $after) { nodes { id name } ${PAGE_INFO} }`;

type Named = { id: string; name: string };

/** Shopify leaves out those that are deactivated or belong to a fulfilment app. */
export async function listLocations(client: Client): Promise<Named[]> {
	const locations: Named[] = [];
	let page: Page<Named> | undefined;
	do {
		const after = page?.pageInfo.endCursor;
		const [answer] = await client.fit<[Page<Named>]>(LOCATIONS, (first) => [
			{ text: LIST, variables: { first: ['Int!', first], after: ['String', after] } },
		]);
		page = whole(answer);
		locations.push(...page.nodes.map(({ id, name }) => ({ id: withoutGid(id), name })));
	} while (page.pageInfo.hasNextPage);
	return locations;
}
