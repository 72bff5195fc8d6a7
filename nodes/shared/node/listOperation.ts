import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Query } from '../http/types';
import { readWholeNumber } from '../input/numbers';
import { readFlag } from '../input/text';
import type { ListRoute } from '../warehouse/api/routes';
import { collection } from './fields';
import { choiceFilter, readQuery } from './filters';
import type { Item } from './item';
import { defineOperation, type Operation } from './operation';
import type { OutputShape } from './output';
import type { Run } from './run';

export const limitFields: INodeProperties[] = [
	{
		displayName: 'Return All',
		name: 'returnAll',
		type: 'boolean',
		default: false,
		description: 'Whether to return all results or only up to a given limit',
	},
	{
		displayName: 'Limit',
		name: 'limit',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 50,
		description: 'Max number of results to return',
		displayOptions: { show: { returnAll: [false] } },
	},
];

export function readLimit(item: Item): number {
	if (readFlag(item.parameter('returnAll'), 'Return All')) return Infinity;
	return readWholeNumber(item.parameter('limit'), 'Limit');
}

type Keep = (record: IDataObject) => boolean;

/** A filter that the API lacks, applied to the records as they are read. */
export interface LocalFilter {
	field: INodeProperties;
	read(value: unknown): Keep | undefined;
}

async function firstKept(
	pages: AsyncIterable<IDataObject[]>,
	keep: Keep,
	limit: number,
): Promise<IDataObject[]> {
	const kept: IDataObject[] = [];
	for await (const page of pages) {
		for (const record of page) if (keep(record)) kept.push(record);
		if (kept.length >= limit) break;
	}
	return kept.slice(0, limit);
}

interface ListSpec {
	route: ListRoute;
	plural: string;
	description: string;
	filters?: INodeProperties[];
	localFilter?: LocalFilter;
	/** For filters whose value takes a request to find. Checks them now, and finds them later. */
	lookUpFilters?(values: IDataObject): (run: Run) => Promise<Query>;
	/** The route's `sortBy` values, with their labels. */
	sortBy?: Record<string, string>;
	output?: OutputShape;
	present?(record: IDataObject): IDataObject;
}

/** Get Many for any list route. */
export function listOperation(spec: ListSpec): Operation {
	const { route, filters = [], localFilter, sortBy, present } = spec;
	const shown = localFilter ? [...filters, localFilter.field] : filters;
	const sort = sortBy && [
		choiceFilter('sortBy', 'Sort By', sortBy, 'createdAt'),
		choiceFilter('sortOrder', 'Sort Order', { asc: 'Ascending', desc: 'Descending' }, 'desc'),
	];
	return defineOperation({
		value: 'getAll',
		name: 'Get Many',
		action: `Get many ${spec.plural}`,
		description: spec.description,
		effect: 'reads',
		output: spec.output,
		fields: [
			...limitFields,
			...(shown.length > 0 ? [collection('filters', 'Filters', 'Add filter', shown)] : []),
			...(sort ? [collection('sort', 'Sort', 'Add sort rule', sort)] : []),
		],
		parse(item) {
			const values = item.collection('filters');
			const query: Query = {
				...readQuery(filters, values, item.timeZone),
				...readQuery(sort ?? [], item.collection('sort'), item.timeZone),
			};
			const keep = localFilter?.read(values[localFilter.field.name]);
			return { query, keep, lookUp: spec.lookUpFilters?.(values), limit: readLimit(item) };
		},
		async execute({ query, keep, lookUp, limit }, run) {
			const asked = { ...query, ...(await lookUp?.(run)) };
			const records = keep
				? await firstKept(run.api.scan(route, asked), keep, limit)
				: await run.api.listShared(route, asked, limit);
			return present ? records.map(present) : records;
		},
	});
}
