import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import { emptyProblem, isBlank, show } from './text';

/** Text between quotes is matched first, so that only the spaces around it are replaced. */
const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s/g;

function parse(text: string): unknown {
	try {
		return JSON.parse(text.replace(STRING_OR_SPACE, (_, quoted?: string) => quoted ?? ' '));
	} catch (error) {
		return error;
	}
}

/** JSON given as text or as a value. */
export function optionalJson(value: unknown, label: string): IDataObject | unknown[] | undefined {
	if (isBlank(value)) return undefined;
	const parsed = typeof value === 'string' ? parse(value) : value;
	if (parsed instanceof Error) {
		throw new Problem(
			`${label} is not valid JSON: ${parsed.message}`,
			'Correct the JSON, or use an expression that gives the whole object, such as {{ $json }}.',
		);
	}
	if (isObject(parsed) || Array.isArray(parsed)) return parsed;
	throw new Problem(
		`${label} must be a JSON object or list, but is ${show(parsed)}`,
		'Use an expression that gives the whole object, such as {{ $json }}.',
	);
}

export function readJsonObject(value: unknown, label: string): IDataObject {
	const parsed = optionalJson(value, label);
	if (parsed === undefined) throw emptyProblem(label);
	if (isObject(parsed)) return parsed;
	throw new Problem(
		`${label} must be one JSON object, but is a list`,
		'Put a Split Out node before this one, so that each entry is an item of its own.',
	);
}
