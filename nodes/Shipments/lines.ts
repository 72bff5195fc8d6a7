import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { optionalJson } from '../shared/input/json';
import { linesIn, type Line } from '../shared/input/lines';
import { shownWhen } from '../shared/node/fields';
import type { Item } from '../shared/node/item';

/** A table of products or cartons that the user fills in as a list or gives as JSON. */
export interface LinesSpec {
	noun: 'Line' | 'Carton';
	columns: INodeProperties[];
	example: IDataObject;
}

export function quantityColumn(name: string, displayName: string): INodeProperties {
	return { displayName, name, type: 'number', typeOptions: { minValue: 1 }, default: 1 };
}

export function linesFields({ noun, columns, example }: LinesSpec): INodeProperties[] {
	const entry = noun.toLowerCase();
	const mode = `${entry}sMode`;
	return [
		{
			displayName: `Specify ${noun}s`,
			name: mode,
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'Using Fields Below', value: 'list' },
				{ name: 'Using JSON', value: 'json' },
			],
			default: 'list',
		},
		...shownWhen({ [mode]: ['list'] }, [
			{
				displayName: `${noun}s`,
				name: `${entry}s`,
				type: 'fixedCollection',
				typeOptions: { multipleValues: true },
				placeholder: `Add ${entry}`,
				default: {},
				options: [{ displayName: noun, name: entry, values: columns }],
			},
		]),
		...shownWhen({ [mode]: ['json'] }, [
			{
				displayName: `${noun}s (JSON)`,
				name: `${entry}sJson`,
				type: 'json',
				default: '',
				hint: `e.g. ${JSON.stringify([example])}`,
			},
		]),
	];
}

export function typedLines(item: Item, { noun }: LinesSpec): Line[] {
	const entry = noun.toLowerCase();
	const rows =
		item.parameter(`${entry}sMode`) === 'json'
			? optionalJson(item.parameter(`${entry}sJson`), `${noun}s (JSON)`)
			: item.collection(`${entry}s`)[entry];
	return linesIn([rows].flat(), entry);
}
