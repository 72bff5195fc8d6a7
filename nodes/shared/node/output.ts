import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { readFlag, readTextList } from '../input/text';
import type { Item } from './item';

export interface OutputShape {
	/** What Simplify keeps: ten fields at most. */
	simple: string[];
	/** The record's other documented fields. */
	rest?: string[];
}

export function outputFields({ simple, rest = [] }: OutputShape): INodeProperties[] {
	return [
		{
			displayName: 'Simplify',
			name: 'simplify',
			type: 'boolean',
			default: false,
			description: 'Whether to return a simplified version of the response instead of the raw data',
			displayOptions: { show: { '@tool': [false] } },
		},
		{
			displayName: 'Output',
			name: 'output',
			type: 'options',
			options: [
				{ name: 'Simplified', value: 'simplified' },
				{ name: 'Raw', value: 'raw' },
				{ name: 'Selected Fields', value: 'selectedFields' },
			],
			default: 'simplified',
			description: 'How much of each record the model gets',
			displayOptions: { show: { '@tool': [true] } },
		},
		{
			displayName: 'Fields',
			name: 'outputFields',
			type: 'multiOptions',
			options: [...simple, ...rest]
				.filter((field) => field !== 'id')
				.sort()
				.map((field) => ({ name: field, value: field })),
			default: [],
			description: 'The fields to return beside the ID',
			displayOptions: { show: { '@tool': [true], output: ['selectedFields'] } },
		},
	];
}

/** The fields that the user wants, or `undefined` for whole records. */
export function chosenFields(item: Item, shape?: OutputShape): string[] | undefined {
	if (!shape) return undefined;
	const output = item.parameter('output');
	if (output === 'selectedFields') {
		return ['id', ...readTextList(item.parameter('outputFields'), 'Fields')];
	}
	const isSimple = output === 'simplified' || readFlag(item.parameter('simplify'), 'Simplify');
	return isSimple ? shape.simple : undefined;
}

export function pickFields(record: IDataObject, fields: string[]): IDataObject {
	const present = fields.filter((field) => Object.hasOwn(record, field));
	return Object.fromEntries(present.map((field) => [field, record[field]]));
}
