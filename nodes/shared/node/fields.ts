import type { IDisplayOptions, INodeProperties, INodePropertyOptions } from 'n8n-workflow';

export function collection(
	name: string,
	displayName: string,
	placeholder: string,
	options: INodeProperties[],
): INodeProperties {
	const sorted = options.toSorted((a, b) => a.displayName.localeCompare(b.displayName));
	return { displayName, name, type: 'collection', placeholder, default: {}, options: sorted };
}

export function notice(name: string, text: string): INodeProperties {
	return { displayName: text, name, type: 'notice', default: '' };
}

/** Adds conditions to those that the fields already have. */
export function shownWhen(
	show: NonNullable<IDisplayOptions['show']>,
	fields: INodeProperties[],
): INodeProperties[] {
	return fields.map((field) => ({
		...field,
		displayOptions: { ...field.displayOptions, show: { ...show, ...field.displayOptions?.show } },
	}));
}

/** Dropdown entries from a map of the API's values to their labels. */
export function choices(labels: Record<string, string>): INodePropertyOptions[] {
	return Object.entries(labels).map(([value, name]) => ({ name, value }));
}

/** For the line under a node's name, which would otherwise show values such as "getAll". */
export function labelExpression(key: string, labels: Array<[string, string]>): string {
	return `={{ (${JSON.stringify(Object.fromEntries(labels))})[${key}] }}`;
}

export function flag(name: string, displayName: string, description: string): INodeProperties {
	return { displayName, name, type: 'boolean', default: false, description };
}

export function textField(
	name: string,
	displayName: string,
	example: string,
	description: string,
): INodeProperties {
	return {
		displayName,
		name,
		type: 'string',
		default: '',
		placeholder: `e.g. ${example}`,
		description,
	};
}
