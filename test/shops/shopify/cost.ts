import {
	getArgumentValues,
	getNamedType,
	isLeafType,
	Kind,
	type FieldNode,
	type FragmentDefinitionNode,
	type GraphQLObjectType,
	type GraphQLSchema,
	type SelectionSetNode,
} from 'graphql';

import { sum } from './model';

export const MAX_QUERY_COST = 1000;
const MUTATION_COST = 10;

export type CostRule = 'fitted' | 'documented';

/**
 * How many times a list of this length costs what one of its entries does. Shopify gives no formula
 * for what it really charges. The fitted one agrees with most recorded answers, in which
 * `nodes(ids:)` costs the same for any number of IDs.
 */
function times(rule: CostRule, { list }: Charge, length: number): number {
	if (rule === 'documented' || length === 0) return length;
	return list === 'ids' ? 1 : Math.max(1, Math.floor(2 * Math.log(length)));
}

type Json = Record<string, unknown>;

interface Costing {
	schema: GraphQLSchema;
	fragments: Map<string, FragmentDefinitionNode>;
	variables: Json;
}

/** A field that costs something, with those inside it. */
export interface Charge {
	key: string;
	own: number;
	list?: 'connection' | 'ids';
	/** The most entries that the list may have. */
	length?: number;
	inner: Charge[];
}

function fieldsOf(
	costing: Costing,
	parent: GraphQLObjectType,
	{ selections }: SelectionSetNode,
): Array<[GraphQLObjectType, FieldNode]> {
	return selections.flatMap((node) => {
		if (node.kind === Kind.FIELD) return [[parent, node]];
		const { typeCondition, selectionSet } =
			node.kind === Kind.INLINE_FRAGMENT
				? node
				: (costing.fragments.get(node.name.value) as FragmentDefinitionNode);
		const type = typeCondition ? costing.schema.getType(typeCondition.name.value) : parent;
		return fieldsOf(costing, type as GraphQLObjectType, selectionSet);
	});
}

/** An object costs 1, a connection 2 and a mutation 10. */
export function chargesOf(costing: Costing, root: GraphQLObjectType, set: SelectionSetNode) {
	return fieldsOf(costing, root, set).flatMap(([parent, node]): Charge[] => {
		const field = parent.getFields()[node.name.value];
		const type = field && (getNamedType(field.type) as GraphQLObjectType);
		if (!type || isLeafType(type) || field.name === 'pageInfo') return [];
		const key = node.alias?.value ?? field.name;
		if (parent.name === 'Mutation') return [{ key, own: MUTATION_COST, inner: [] }];
		const inner = chargesOf(costing, type, node.selectionSet as SelectionSetNode);
		const { first, ids } = getArgumentValues(field, node, costing.variables);
		if (type.name.endsWith('Connection'))
			return [{ key, own: 2, list: 'connection', length: Number(first ?? 0), inner }];
		if (Array.isArray(ids)) return [{ key, own: 1, list: 'ids', length: ids.length, inner }];
		return [{ key, own: field.name === 'edges' ? 0 : 1, inner }];
	});
}

export function requestedCost(charges: Charge[], rule: CostRule): number {
	return sum(charges, (charge) => {
		const { own, list, length = 1, inner } = charge;
		const [count, each] = [times(rule, charge, length), requestedCost(inner, rule)];
		return list === 'connection' ? own + count * each : count * (own + each);
	});
}

/** What came back costs as if just that many had been asked for, each as dear as the dearest. */
export function actualCost(charges: Charge[], rule: CostRule, data: Json): number {
	return sum(charges, (charge) => {
		const values = [data[charge.key] ?? []].flat().filter(Boolean) as Json[];
		const costs = values.map((value) => charge.own + actualCost(charge.inner, rule, value));
		return times(rule, charge, costs.length) * Math.max(0, ...costs);
	});
}

/** Shopify's leaky bucket of points, as on the smallest plan. */
export class Bucket {
	restoreRate = 100;
	private readonly size = 2000;
	private points = this.size;
	private filledAt = Date.now();

	get status() {
		const now = Date.now();
		const restored = (Math.max(0, now - this.filledAt) / 1000) * this.restoreRate;
		this.points = Math.min(this.size, this.points + restored);
		this.filledAt = now;
		return {
			maximumAvailable: this.size,
			currentlyAvailable: Math.floor(this.points),
			restoreRate: this.restoreRate,
		};
	}

	/** A test takes points as another workflow of the same app would. */
	take(points: number): void {
		this.points = Math.max(0, this.status.currentlyAvailable - points);
	}
}
