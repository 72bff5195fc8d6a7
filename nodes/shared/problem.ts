import type { Failure, INode } from 'n8n-workflow';
import { NodeApiError, NodeOperationError } from 'n8n-workflow';

interface ProblemFacts {
	/** The HTTP status, when 3PLGuys answered. */
	status?: number;
	/** A write that is not safe to repeat may have been carried out. */
	outcomeUnknown?: boolean;
	/** Which item is at fault, when several make one piece of work. */
	itemIndex?: number;
	failure?: Failure;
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
}

export function asProblem(error: unknown): Problem {
	if (error instanceof Problem) return error;
	const { message, description } = error as { message?: string; description?: string };
	return new Problem(message ?? String(error), description ?? '');
}

/** Settles to the problem in place of rejecting, for callers that act on a failure. */
export async function attempt<T>(work: () => T | Promise<T>): Promise<T | Problem> {
	try {
		return await work();
	} catch (error) {
		return asProblem(error);
	}
}

/** Gives `undefined` when 3PLGuys answers with one of these statuses. */
export async function unlessStatus<T>(
	statuses: number[],
	work: Promise<T>,
): Promise<T | undefined> {
	const result = await attempt(async () => await work);
	if (!(result instanceof Problem)) return result;
	if (statuses.includes(result.facts.status ?? 0)) return undefined;
	throw result;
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
	const result = await attempt(work);
	if (result instanceof Problem) throw toNodeError(node, result);
	return result;
}
