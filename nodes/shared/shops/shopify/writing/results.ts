// What became of a mutation.

import { Problem, type Settled } from '../../../base/problem';
import { graphqlProblem } from '../api/failures';
import type { Answer, Job, Payload, UserError } from '../api/types';

/** Each mutation costs 10 of the 1,000 points that a request may ask for. */
export function mutations(name: string, isOnceOnly?: true): Job {
	return { name, operation: 'mutation', largest: 100, isOnceOnly };
}

export function payloadOf<Value extends Payload>(result: Settled<Answer<Value>>): Value | Problem {
	if (result.status === 'failed') return result.problem;
	return result.value.value ?? graphqlProblem(result.value.errors);
}

export function refused(what: string, errors: UserError[], advice: string): Problem {
	const words = [...new Set(errors.map(({ message }) => message))].join(' ');
	return new Problem(`Shopify refused to ${what}: ${words}`, advice, { kind: 'refused' });
}

/** Throws when the very first request failed, and so the shop as a whole and not some entries. */
export function assertReached([first]: Array<Settled<unknown>>): void {
	if (first?.status === 'failed' && first.problem.kind !== 'outcomeUnknown') throw first.problem;
}
