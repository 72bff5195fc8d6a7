// Reading an order whose GraphQL query may be a user's own, and so lack fields.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { isObject, objectsIn } from '../../base/values';
import type { Line } from '../../input/lines';
import { optionalText } from '../../input/text';
import { withoutGid } from '../../orders/identity';
import type { PlainLine } from '../../orders/plainOrder';

export function at(value: unknown, ...path: string[]): unknown {
	return path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
}

export function notAsked(field: string): Problem {
	return new Problem(`The order has no ${field}`, 'Add that field to the GraphQL query.');
}

export function nodesOf(connection: unknown, field: string): IDataObject[] {
	if (at(connection, 'pageInfo', 'hasNextPage') || at(connection, 'pageInfo', 'hasPreviousPage')) {
		throw new Problem(
			`The list ${field} is cut off by paging, so lines would be missing`,
			'Ask for more entries with "first" in the GraphQL query, or send this order by hand.',
		);
	}
	const edges = at(connection, 'edges');
	const nodes = Array.isArray(edges) ? edges.map((edge) => at(edge, 'node')) : undefined;
	const list = Array.isArray(connection) ? connection : (at(connection, 'nodes') ?? nodes);
	if (!Array.isArray(list) || !list.every(isObject)) throw notAsked(field);
	return objectsIn(list);
}

export function serviceOf(service: unknown): string | undefined {
	const handle = optionalText(at(service, 'handle'), 'fulfillmentService');
	return handle === 'manual' ? undefined : handle;
}

export function noShipping(line: Line): PlainLine['noParcel'] {
	return line.value('requiresShipping') === false ? 'noShipping' : undefined;
}

export function locationOf(location: unknown): string | undefined {
	const id = optionalText(at(location, 'id'), 'assignedLocation');
	return id && withoutGid(id);
}

/** The entries of a list that the order can do without, so none if it was not asked for. */
export function optionalNodes(connection: unknown): IDataObject[] {
	const edges = objectsIn(at(connection, 'edges')).map(({ node }) => node);
	return objectsIn(Array.isArray(connection) ? connection : (at(connection, 'nodes') ?? edges));
}
