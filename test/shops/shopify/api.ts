import {
	executeSync,
	getOperationAST,
	getVariableValues,
	GraphQLError,
	Kind,
	parse,
	validate,
	type DocumentNode,
	type GraphQLFieldResolver,
	type GraphQLObjectType,
} from 'graphql';

import { checkField } from './access';
import type { Context } from './context';
import {
	actualCost,
	chargesOf,
	MAX_QUERY_COST,
	requestedCost,
	type Bucket,
	type CostRule,
} from './cost';
import { fulfillingMutations } from './fulfilling';
import { metafieldMutations } from './metafields';
import { queries } from './queries';
import type { AdminSchema } from './schema';
import { stockMutations } from './stock';
import { tagMutations } from './tags';

interface Settings extends Context {
	bucket: Bucket;
	costRule: CostRule;
	mistakes: string[];
	refusals: string[];
	fieldFault?: (orderId: string, field: string) => string | undefined;
}

const validDocuments = new Map<string, DocumentNode>();

function validDocument({ schema }: AdminSchema, query: string): DocumentNode {
	const known = validDocuments.get(query);
	if (known) return known;
	const document = parse(query);
	const [invalid] = validate(schema, document);
	if (invalid) throw invalid;
	validDocuments.set(query, document);
	return document;
}

/** Gives a function that answers the body of a GraphQL request. It throws for a bad request. */
export function graphqlApi(admin: AdminSchema, shop: Settings) {
	const { schema, scopes } = admin;
	const rootValue = {
		...queries(shop, scopes),
		...metafieldMutations(shop),
		...tagMutations(shop),
		...fulfillingMutations(shop),
		...stockMutations(shop.store),
	};

	const fieldResolver: GraphQLFieldResolver<object, Set<unknown>> = (source, input, open, info) => {
		const { parentType, fieldName, fieldNodes } = info;
		if (!open.has(fieldNodes[0])) checkField(shop, scopes, info);
		open.add(fieldNodes[0]);
		if (!(fieldName in source)) throw new Error(`The stand-in has no ${parentType}.${fieldName}`);
		const fault =
			parentType.name === 'Order' && shop.fieldFault?.(source['legacyResourceId'], fieldName);
		if (fault) throw new GraphQLError(fault, { extensions: { code: 'INTERNAL_SERVER_ERROR' } });
		const value = source[fieldName];
		return typeof value === 'function' ? value(input, info) : value;
	};

	function refuse(message: string, code: string, details = {}) {
		shop.refusals.push(code);
		return { errors: [{ message, extensions: { code, ...details } }] };
	}

	return (body: string): object => {
		const { query, variables: variableValues = {}, operationName } = JSON.parse(body);
		const document = validDocument(admin, query);
		const operation = getOperationAST(document, operationName);
		if (!operation) throw new Error('No operation was chosen');
		const input = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues);
		if (input.errors) throw input.errors[0];

		const { bucket, costRule: rule } = shop;
		const fragments = new Map(
			document.definitions
				.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
				.map((fragment) => [fragment.name.value, fragment]),
		);
		const root = schema.getRootType(operation.operation) as GraphQLObjectType;
		const costing = { schema, fragments, variables: input.coerced };
		const charges = chargesOf(costing, root, operation.selectionSet);
		const cost = requestedCost(charges, rule);
		if (cost > MAX_QUERY_COST) {
			const message = `Query cost is ${cost}, which exceeds the single query max cost limit (${MAX_QUERY_COST}).`;
			return refuse(message, 'MAX_COST_EXCEEDED', { cost, maxCost: MAX_QUERY_COST });
		}
		const extensions = (actualQueryCost: number | null) => ({
			cost: { requestedQueryCost: cost, actualQueryCost, throttleStatus: bucket.status },
		});
		if (cost > bucket.status.currentlyAvailable) {
			return { ...refuse('Throttled', 'THROTTLED'), extensions: extensions(null) };
		}

		shop.store.catchUp();
		const result = executeSync({
			...{ schema, document, operationName, variableValues, rootValue, fieldResolver },
			contextValue: new Set(),
		});
		for (const { message, extensions } of result.errors ?? []) {
			// An error with a code comes of the shop's settings or health.
			if (!extensions.code) shop.mistakes.push(message);
		}
		const spent = Math.min(cost, actualCost(charges, rule, result.data ?? {}));
		bucket.take(spent);
		return { ...result, extensions: extensions(spent) };
	};
}
