import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { ApiClient } from '../api/client';
import type { Scope } from '../api/routes';
import { attempt, type Problem } from '../problem';
import type { Item } from './item';
import type { OutputShape } from './output';

/** One piece of work, made from one input item or from several. */
export interface Job<Input> {
	items: Item[];
	input: Input | Problem;
}

interface OperationBase<Input> {
	value: string;
	name: string;
	action: string;
	description: string;
	/** Reads run side by side, the others in input order. `ships` also warns in the panel. */
	effect: 'reads' | 'writes' | 'ships';
	/** Scopes beside the node's own, each with when it is needed, for the reference. */
	extraScopes?: Partial<Record<Scope, string>>;
	fields: INodeProperties[];
	options?: INodeProperties[];
	/** Offers Simplify, and a choice of fields to AI tools. */
	output?: OutputShape;
	execute(input: Input, api: ApiClient, item: Item): Promise<IDataObject | IDataObject[]>;
}

/** Every item is checked before the first write: one by one with `parse`, or together with `plan`. */
export type Operation<Input = unknown> = OperationBase<Input> &
	({ parse(item: Item): Input | Promise<Input> } | { plan(items: Item[]): Promise<Job<Input>[]> });

export interface Resource {
	value: string;
	name: string;
	/** Get Many is the default, or else the first. */
	operations: Operation[];
}

/** Ties the type that `parse` or `plan` gives to the one that `execute` takes. */
export function defineOperation<Input>(operation: Operation<Input>): Operation {
	return operation;
}

export async function jobPerItem<Input>(
	items: Item[],
	parse: (item: Item) => Input | Promise<Input>,
): Promise<Array<Job<Input>>> {
	const jobs: Array<Job<Input>> = [];
	for (const item of items) jobs.push({ items: [item], input: await attempt(() => parse(item)) });
	return jobs;
}
