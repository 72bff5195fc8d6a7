import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Scope } from '../warehouse/api/routes';
import type { Item } from './item';
import type { OutputShape } from './output';
import type { Run } from './run';
import type { Task } from './task';

/** What the editor and the reference show of an operation. */
export interface OperationPanel {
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
	/** For one that also waits out an outage: the default of Max Wait, by node version. */
	maxWaitSeconds?: Record<number, number>;
	/** Offers Simplify, and a choice of fields to AI tools. */
	output?: OutputShape;
}

interface OperationBase<Input> extends OperationPanel {
	execute(input: Input, run: Run, item: Item): Promise<IDataObject | IDataObject[]>;
}

/** Every item is checked before the first write: one by one with `parse`, or together with `plan`. */
export type Operation<Input = unknown> = OperationBase<Input> &
	(
		| { parse(item: Item): Input | Promise<Input> }
		| { plan(items: Item[], run: Run): Promise<Task<Input>[]> }
	);

export interface Resource<Entry extends OperationPanel = Operation> {
	value: string;
	name: string;
	/** Get Many is the default, or else the first. */
	operations: Entry[];
}

/** Ties the type that `parse` or `plan` gives to the one that `execute` takes. */
export function defineOperation<Input>(operation: Operation<Input>): Operation {
	return operation;
}
