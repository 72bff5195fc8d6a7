import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { optionalJson } from '../input/json';
import { jsonPayload } from '../warehouse/api/payload';
import type { Item } from './item';

export type Body = IDataObject | unknown[];

/** The way out when a guessed body turns out to be wrong. */
export function customBodyOption(name: string, label: string, replaces: string): INodeProperties {
	return {
		displayName: label,
		name,
		type: 'json',
		default: '',
		description: `Sent as it is in place of ${replaces}. 3PLGuys does not document this request, so use this if it refuses the built-in one.`,
	};
}

export function readCustomBody(item: Item, option: INodeProperties): Body | undefined {
	const body = optionalJson(item.options[option.name], option.displayName);
	// Built here only to refuse an oversized body before the first write.
	if (body) jsonPayload(body, option.displayName);
	return body;
}
