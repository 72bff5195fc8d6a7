import { allNodeTypes, credentialTypes } from '../support/packageClasses';

function namesIn(place, fields) {
	return fields.flatMap(
		({ name, type, default: initial, options = [], modes = [], displayOptions }) => {
			if (type === 'notice' || type === 'hidden') return [];
			const { resource, operation, event } = displayOptions?.show ?? {};
			const path = [place, resource, operation, event, name].filter(Boolean).join('.');
			if (type === 'collection') return namesIn(path, options);
			if (type === 'fixedCollection')
				return options.flatMap((row) => namesIn(`${path}.${row.name}`, row.values));
			const values = [...options.map(({ value }) => value), ...modes.map((mode) => mode.name)];
			// n8n does not save a parameter that is at its default, so a default is as public as a name.
			return [
				`${path} default ${JSON.stringify(initial)}`,
				...values.map((value) => `${path} ${value}`),
			];
		},
	);
}

/** All that a saved workflow or credential can refer to. */
export function publicNames(): string[] {
	const types = [...credentialTypes, ...allNodeTypes().map(({ description }) => description)];
	return [...new Set(types.flatMap(({ name, properties }) => namesIn(name, properties)))];
}
