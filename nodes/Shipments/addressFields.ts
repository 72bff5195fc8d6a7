import type { INodeProperties } from 'n8n-workflow';

import {
	ADDRESS_LABELS,
	ADDRESS_PARTS,
	type AddressPart,
	type TypedAddress,
} from '../shared/input/address';
import type { Item } from '../shared/node/item';

const DETAILS: Record<AddressPart, Partial<INodeProperties>> = {
	name: { placeholder: 'e.g. Nathan Smith' },
	company: { displayName: 'Company (Optional)' },
	address1: { placeholder: 'e.g. 1 Main St' },
	address2: { displayName: 'Address Line 2 (Optional)' },
	city: { placeholder: 'e.g. Boston' },
	state: { placeholder: 'e.g. MA or Massachusetts' },
	zip: { placeholder: 'e.g. 02134' },
	country: { displayName: 'Country (US If Empty)', placeholder: 'e.g. US' },
	phone: { displayName: 'Phone (Optional)' },
};

function parameterOf(part: AddressPart): string {
	return part === 'name' ? 'recipientName' : part;
}

export const addressFields: INodeProperties[] = ADDRESS_PARTS.map((part) => ({
	displayName: ADDRESS_LABELS[part],
	name: parameterOf(part),
	type: 'string',
	default: '',
	...DETAILS[part],
}));

export function typedAddress(item: Item): TypedAddress {
	return Object.fromEntries(ADDRESS_PARTS.map((part) => [part, item.parameter(parameterOf(part))]));
}
