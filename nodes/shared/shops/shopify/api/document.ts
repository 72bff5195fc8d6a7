// Several calls as one GraphQL request, and its reply as an answer for each.

import { graphqlProblem } from './failures';
import type { Answer, Call, GraphqlReply, Job } from './types';

export const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

const aliasOf = (index: number): string => `call${index}`;

export function gid(type: string, id: string): string {
	return `gid://shopify/${type}/${id}`;
}

export function requestBody({ name, operation }: Job, calls: Call[]): string {
	const variables = calls.flatMap((call, index) =>
		Object.entries(call.variables ?? {}).map(([key, [type, value]]) => ({
			key: `${key}${index}`,
			type,
			value,
		})),
	);
	const declared = variables.map(({ key, type }) => `$${key}: ${type}`).join(', ');
	const fields = calls.map(
		({ text }, index) => `${aliasOf(index)}: ${text.replace(/\$\w+/g, (key) => key + index)}`,
	);
	const query = `${operation} ${name}${declared && `(${declared})`} { ${fields.join(' ')} }`;
	return JSON.stringify({
		query: query.replace(/\s+/g, ' '),
		variables: Object.fromEntries(variables.map(({ key, value }) => [key, value])),
	});
}

/** Throws for an error that belongs to no call. */
export function answersIn(
	{ data, errors = [] }: GraphqlReply,
	calls: Call[],
	wasResent: boolean,
): Array<Answer<unknown>> {
	const general = errors.filter(({ path }) => !path?.length);
	if (general.length > 0 || (!data && errors.length === 0)) throw graphqlProblem(general);
	return calls.map((_, index) => {
		const own = errors
			.filter(({ path }) => path?.[0] === aliasOf(index))
			.map((error) => ({ ...error, path: error.path?.slice(1) }));
		// One call's error can take all the data with it, which must not read as "there is none".
		const shared = data ? [] : errors.map((error) => ({ ...error, path: [] }));
		return { value: data?.[aliasOf(index)] ?? null, errors: [...own, ...shared], wasResent };
	});
}

/** The value of an answer that is of use only when whole. */
export function whole<Value>({ value, errors }: Answer<Value>): Value {
	if (value === null || errors.length > 0) throw graphqlProblem(errors);
	return value;
}
