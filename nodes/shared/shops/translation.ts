// What reading one shop's orders has in common with reading another's.

import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../base/problem';
import { isObject } from '../base/values';
import { ADDRESS_PARTS, type AddressLabels, type AddressPart } from '../input/address';
import { linesIn, type Line } from '../input/lines';
import { readWholeNumber } from '../input/numbers';
import { isBlank, optionalText } from '../input/text';
import type { PlainOrder } from '../orders/plainOrder';

/** For each part of the address, the shop's fields that may hold it, best first. */
export type AddressKeys = Record<AddressPart, string[]> & { nameParts: string[] };

export function notAnOrder(shop: string, lacks: string): Problem {
	return new Problem(
		`Order is not a ${shop} order: it has no ${lacks}`,
		`Check Source, and pass one whole order as ${shop} gives it.`,
	);
}

export function lineItems(order: IDataObject, shop: string): Line[] {
	if (!Array.isArray(order.line_items)) throw notAnOrder(shop, 'line_items');
	return linesIn(order.line_items, 'line');
}

/** A count that the shop may leave out. */
export function optionalUnits(line: Line, field: string): number | undefined {
	const value = line.value(field);
	return isBlank(value) ? undefined : readWholeNumber(value, line.label(field), 0);
}

export function shopAddress(
	fields: unknown,
	field: string,
	keys: AddressKeys,
): ReturnType<PlainOrder['readAddress']> {
	if (!isObject(fields)) return undefined;
	const perPart = (value: (part: AddressPart) => unknown): Record<string, unknown> =>
		Object.fromEntries(ADDRESS_PARTS.map((part) => [part, value(part)]));
	const typed = perPart((part) => keys[part].map((key) => fields[key]).find((v) => !isBlank(v)));
	const labels = perPart((part) => `${field}.${keys[part][0]}`) as AddressLabels;
	const fullName = keys.nameParts
		.flatMap((key) => optionalText(fields[key], `${field}.${key}`) ?? [])
		.join(' ');
	return { typed: { ...typed, name: isBlank(fields.name) ? fullName : fields.name }, labels };
}
