import type { IDataObject, IExecuteFunctions, INode, INodeExecutionData } from 'n8n-workflow';

import { isObject, remember } from '../base/values';
import type { UploadFile } from '../warehouse/api/payload';
import { evaluatesToNothing, holdsNothing } from './blankRows';
import { readInputFile } from './inputFile';

/** n8n copies the whole node each time that it is asked for it, so the items of a run share one copy. */
const nodes = new WeakMap<IExecuteFunctions, INode>();

/** One input item, and the node's parameters as they evaluate for it. */
export class Item {
	private readonly parameters = new Map<string, unknown>();
	private isBlank?: boolean;

	constructor(
		readonly context: IExecuteFunctions,
		readonly index: number,
		readonly data: INodeExecutionData,
	) {}

	get nodeVersion(): number {
		return this.node.typeVersion;
	}

	get timeZone(): string {
		return this.context.getTimezone();
	}

	/** Lasts for the whole execution, through every pass of a loop. */
	get executionMemory(): IDataObject {
		return this.context.getContext('node');
	}

	/** An empty spreadsheet row: no file, no value, and none taken from an earlier node. */
	get isBlankRow(): boolean {
		const { context, data, index } = this;
		return (this.isBlank ??=
			Object.keys(data.binary ?? {}).length === 0 &&
			holdsNothing(data.json) &&
			evaluatesToNothing(this.node.parameters, (path) => context.getNodeParameter(path, index)));
	}

	/** The same object in each try of Retry On Fail. A tool's tries share only their arguments. */
	get identityAcrossTries(): object {
		return this.context.isToolExecution?.() ? this.data.json : this.data;
	}

	get options(): IDataObject {
		return this.collection('options');
	}

	/** The items may share what this gives, so never change it. */
	parameter(name: string): unknown {
		return remember(this.parameters, name, () => {
			const stored = this.node.parameters[name];
			// Most parameters hold no expression, and n8n's look-up is the main cost of an item.
			const hasExpression = JSON.stringify(stored ?? null).includes('"=');
			return hasExpression ? this.context.getNodeParameter(name, this.index) : stored;
		});
	}

	collection(name: string): IDataObject {
		const value = this.parameter(name);
		return isObject(value) ? value : {};
	}

	async file(source: unknown, label: string, maxBytes = Infinity): Promise<UploadFile> {
		return await readInputFile(this.context, this.index, source, label, maxBytes);
	}

	private get node(): INode {
		return remember(nodes, this.context, () => this.context.getNode());
	}
}
