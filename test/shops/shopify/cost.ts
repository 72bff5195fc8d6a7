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

export const MAX_QUERY_COST = 1000;
const MUTATION_COST = 10;

/** How many times a list of this length costs what one of its entries does. */
export const COST_RULES = {
	/** Shopify gives no formula. This one fits most recorded answers. */
	fitted: (length: number) => Math.min(length, Math.max(1, Math.floor(2 * Math.log(length)))),
	documented: (length: number) => length,
};

export type CostRule = keyof typeof COST_RULES;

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
	/** For a connection, and for `nodes(ids:)`, the most entries that may come. */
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
			return [{ key, own: 2, length: Number(first ?? 0), inner }];
		if (Array.isArray(ids)) return [{ key, own: 1, length: ids.length, inner }];
		return [{ key, own: field.name === 'edges' ? 0 : 1, inner }];
	});
}

export function requestedCost(charges: Charge[], rule: CostRule): number {
	return charges.reduce((total, { own, length, inner }) => {
		const [times, each] = [COST_RULES[rule](length ?? 1), requestedCost(inner, rule)];
		return total + (own === 2 ? own + times * each : times * (own + each));
	}, 0);
}

/** What came back costs as if just that had been asked for. */
export function actualCost(charges: Charge[], rule: CostRule, data: Json): number {
	return charges.reduce((total, { key, own, inner }) => {
		const values = [data[key] ?? []].flat().filter(Boolean) as Json[];
		const costs = values.map((value) => own + actualCost(inner, rule, value));
		const mean = costs.reduce((sum, cost) => sum + cost, 0) / (costs.length || 1);
		return total + Math.ceil(mean * COST_RULES[rule](costs.length));
	}, 0);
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
