import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Query } from '../http/types';
import { optionalDate } from '../input/dates';
import { optionalChoice, optionalText, readFlag } from '../input/text';
import { choices } from './fields';

export function textFilter(name: string, label: string, description: string): INodeProperties {
	return { displayName: label, name, type: 'string', default: '', description };
}

export function choiceFilter(
	name: string,
	label: string,
	labels: Record<string, string>,
	initial: string,
): INodeProperties {
	return { displayName: label, name, type: 'options', options: choices(labels), default: initial };
}

function readFilter(field: INodeProperties, value: unknown, timeZone: string): Query[string] {
	const label = field.displayName;
	switch (field.type) {
		case 'boolean':
			return readFlag(value, label) || undefined;
		case 'dateTime':
			return optionalDate(value, label, timeZone);
		case 'options': {
			const known = (field.options ?? []).map((option) =>
				String('value' in option && option.value),
			);
			return optionalChoice(value, label, known);
		}
		default:
			return optionalText(value, label);
	}
}

/** Each field is named after its query parameter. Locators are left to their operation. */
export function readQuery(fields: INodeProperties[], values: IDataObject, timeZone: string): Query {
	return Object.fromEntries(
		fields
			.filter(({ type }) => type !== 'resourceLocator')
			.map((field) => [field.name, readFilter(field, values[field.name], timeZone)]),
	);
}
