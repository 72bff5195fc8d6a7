import type {
	IDataObject,
	ILoadOptionsFunctions,
	INodeListSearchItems,
	INodeListSearchResult,
} from 'n8n-workflow';

import { withNodeErrors } from '../base/problem';
import type { Query } from '../http/types';
import { optionalText } from '../input/text';
import { ApiClient } from '../warehouse/api/client';
import { n8nTransport } from '../warehouse/api/n8nTransport';
import { routes, type ListRoute } from '../warehouse/api/routes';
import { Session } from '../warehouse/api/session';
import { SHIPMENT_STATUSES, SHIPMENT_TYPES } from '../warehouse/api/vocabulary';

type Search = (
	this: ILoadOptionsFunctions,
	filter?: string,
	paginationToken?: string,
) => Promise<INodeListSearchResult>;

interface Source {
	route: ListRoute;
	label(record: IDataObject): string;
	query?: Query;
	/** The route has no `search`, so the labels are matched here. */
	searchHere?: boolean;
}

/** Someone is watching a spinner: an error now is better than a wait for quota. */
const EDITOR_LIMITS = { maxWaitMs: 0, timeoutMs: 15_000 };
const MAX_PAGES_PER_SEARCH = 20;

async function findPage(
	api: ApiClient,
	{ route, label, query, searchHere }: Source,
	text: string | undefined,
	firstSkip: number,
): Promise<INodeListSearchResult> {
	const results: INodeListSearchItems[] = [];
	const mustContain = (searchHere && text?.toLowerCase()) || '';
	let skip = firstSkip;
	for (let pages = 0; pages < MAX_PAGES_PER_SEARCH && results.length < 10; pages++) {
		const page = await api.page(route, { ...query, search: searchHere ? undefined : text }, skip);
		const entries = page
			.map((record) => ({ name: label(record), value: String(record.id) }))
			.filter(({ value }) => !results.some((result) => result.value === value));
		results.push(...entries.filter(({ name }) => name.toLowerCase().includes(mustContain)));
		if (page.length < route.pageSize) return { results };
		skip += page.length;
	}
	return { results, paginationToken: String(skip) };
}

function search(source: Source): Search {
	return async function (filter, paginationToken) {
		return await withNodeErrors(this.getNode(), async () => {
			const api = new ApiClient(new Session(await n8nTransport(this)), EDITOR_LIMITS);
			const text = optionalText(filter, 'Search');
			return await findPage(api, source, text, Number(paginationToken ?? 0));
		});
	};
}

function shipments(query: Query): Search {
	const label = ({ id, type, status, notes }: IDataObject): string =>
		[
			id,
			SHIPMENT_TYPES[String(type)] ?? type,
			SHIPMENT_STATUSES[String(status)] ?? status,
			String(notes ?? '').split('\n')[0],
		]
			.filter(Boolean)
			.join(' · ');
	return search({ route: routes.shipments, label, query, searchHere: true });
}

const nameLabel = ({ id, name }: IDataObject): string => String(name ?? id);
const productLabel = ({ name, sku }: IDataObject): string => `${name} (${sku})`;
const byName = { sortBy: 'name', sortOrder: 'asc' };
const withDeleted = { ...byName, includeDeleted: true };

export const listSearch = {
	searchProducts: search({ route: routes.products, label: productLabel, query: byName }),
	searchAllProducts: search({ route: routes.products, label: productLabel, query: withDeleted }),
	searchCartons: search({ route: routes.cartons, label: nameLabel, query: byName }),
	searchAllCartons: search({ route: routes.cartons, label: nameLabel, query: withDeleted }),
	searchInvoices: search({ route: routes.invoices, label: nameLabel }),
	searchWarehouses: search({ route: routes.warehouses, label: nameLabel, searchHere: true }),
	searchShipments: shipments({}),
	searchPickAndPack: shipments({ type: 'outbound-pickpack' }),
	searchSmallParcels: shipments({ type: 'outbound-spd' }),
};
