import type { Failure, INode } from 'n8n-workflow';
import { NodeApiError, NodeOperationError } from 'n8n-workflow';

/** The causes that some caller acts on. A problem without a kind is only ever shown. */
export type ProblemKind =
	/** 3PLGuys found fault with the request, and did nothing. */
	| 'refused'
	| 'notFound'
	| 'missingScope'
	| 'badCredential'
	| 'quota'
	/** A server error, or no reply. */
	| 'unavailable'
	| 'unknownSku'
	/** A value that is needed is missing. */
	| 'empty'
	/** A write that is not safe to repeat may have been carried out. */
	| 'outcomeUnknown'
	/** Nothing shipped, but a draft is or may be left. */
	| 'draftLeft';

interface ProblemFacts {
	kind?: ProblemKind;
	/** For n8n to show and to schedule by. Our own code decides by `kind`. */
	status?: number;
	failure?: Failure;
	/** Which item is at fault, when several make one piece of work. */
	itemIndex?: number;
}

/** What went wrong and how to put it right, in the user's terms. Never holds a request or a secret. */
export class Problem extends Error {
	constructor(
		message: string,
		readonly advice: string,
		readonly facts: ProblemFacts = {},
	) {
		super(message);
	}

	get kind(): ProblemKind | undefined {
		return this.facts.kind;
	}
}

export function asProblem(error: unknown): Problem {
	if (error instanceof Problem) return error;
	const { message, description } = error as { message?: string; description?: string };
	return new Problem(message ?? String(error), description ?? '');
}

export const MOST_LISTED = 20;

/** The only problem, or one that lists several with each piece of advice once. */
export function listProblems(problems: Problem[]): Problem {
	if (problems.length === 1) return problems[0];
	const listed = problems.slice(0, MOST_LISTED);
	const more = problems.length > MOST_LISTED ? [`and ${problems.length - MOST_LISTED} more`] : [];
	return new Problem(
		[...listed.map(({ message }) => message), ...more].join('\n'),
		[...new Set(listed.map(({ advice }) => advice))].join(' '),
		problems[0].facts,
	);
}

export type Settled<T> = { status: 'done'; value: T } | { status: 'failed'; problem: Problem };

/** For the caller that must go on after any failure. */
export async function settle<T>(work: () => T | Promise<T>): Promise<Settled<T>> {
	try {
		return { status: 'done', value: await work() };
	} catch (error) {
		return { status: 'failed', problem: asProblem(error) };
	}
}

/** As `settle`, for work that waits for nothing. */
export function settleNow<T>(work: () => T): Settled<T> {
	try {
		return { status: 'done', value: work() };
	} catch (error) {
		return { status: 'failed', problem: asProblem(error) };
	}
}

/** Gives `undefined` in place of a problem of one of these kinds. */
export async function unless<T>(kinds: ProblemKind[], work: Promise<T>): Promise<T | undefined> {
	const result = await settle(async () => await work);
	if (result.status === 'done') return result.value;
	if (kinds.some((kind) => kind === result.problem.kind)) return undefined;
	throw result.problem;
}

/** Throws what `reword` makes of a failure. */
export async function rewording<T>(
	work: () => T | Promise<T>,
	reword: (problem: Problem) => Error | Promise<Error>,
): Promise<T> {
	const result = await settle(work);
	if (result.status === 'failed') throw await reword(result.problem);
	return result.value;
}

export function toNodeError(
	node: INode,
	problem: Problem,
	currentItem?: number,
): NodeApiError | NodeOperationError {
	const { status, failure, itemIndex = currentItem } = problem.facts;
	const message = problem.message + (itemIndex === undefined ? '' : ` [item ${itemIndex}]`);
	const options = { message, description: problem.advice, itemIndex, failure };
	const error =
		status === undefined
			? new NodeOperationError(node, message, options)
			: new NodeApiError(node, {}, { ...options, httpCode: String(status) });
	// n8n swaps out any message that contains a system error code, as the SKU "SLEEPERMAT" does.
	error.message = message;
	return error;
}

/** For the entry points that have no items: polls and the editor's lists. */
export async function withNodeErrors<T>(node: INode, work: () => Promise<T>): Promise<T> {
	return await rewording(work, (problem) => toNodeError(node, problem));
}
