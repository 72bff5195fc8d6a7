// The one address of an order's rows.

import { Problem } from '../base/problem';
import {
	ADDRESS_PARTS,
	type AddressLabels,
	type AddressPart,
	type TypedAddress,
} from '../input/address';
import { show } from '../input/text';
import { isUnitedStates, stateCode } from '../input/usStates';
import { apartmentsOf } from './apartment';
import type { Cells } from './cells';
import type { Role } from './roles';
import { textOf } from './table';

export const ADDRESS_ROLES: Role[] = [
	...ADDRESS_PARTS,
	'firstName',
	'lastName',
	'houseNumber',
	'address3',
];

function joined(cells: Cells, roles: Role[], separator: string): string | undefined {
	return roles.flatMap((role) => cells.text(role) ?? []).join(separator) || undefined;
}

function partOf(cells: Cells, part: AddressPart): unknown {
	if (part === 'address1' && cells.has('houseNumber') && cells.has('address1')) {
		const isInStreet = cells.text('address1')?.startsWith(`${cells.text('houseNumber')} `);
		if (!isInStreet) return joined(cells, ['houseNumber', 'address1'], ' ');
	}
	if (part === 'address2') {
		const lines = joined(cells, ['address2', 'address3'], ', ');
		return [lines ?? [], apartmentsOf(cells)].flat().join(', ') || undefined;
	}
	if (part === 'name' && !cells.has('name')) return joined(cells, ['firstName', 'lastName'], ' ');
	const value = cells.value(part);
	// Wix puts quotes of its own around digits, so that a spreadsheet keeps them as text.
	const isDigits = (part === 'zip' || part === 'phone') && typeof value === 'string';
	return isDigits ? value.replace(/^"(.+)"$/, '$1') : value;
}

/** Evens out the ways to write the same thing. */
function gist(part: AddressPart, value: unknown): string {
	const text = textOf(value).toLowerCase();
	if (part === 'state') return stateCode(text) ?? text;
	if (part === 'zip' || part === 'phone') return text.replace(/^0+|\.0$|\W/g, '');
	return part === 'country' && isUnitedStates(text) ? 'us' : text;
}

/** Exports give the address on an order's first row only, or repeat it on each. */
export function orderAddress(rows: Cells[]): { typed: TypedAddress; labels: AddressLabels } {
	const typed: TypedAddress = {};
	const labels = {} as AddressLabels;
	for (const part of ADDRESS_PARTS) {
		const values = rows.map((row) => partOf(row, part));
		const firstAt = Math.max(
			0,
			values.findIndex((value) => value !== undefined),
		);
		const [first, known] = [rows[firstAt], values[firstAt]];
		typed[part] = known;
		labels[part] = first.label(part);
		const other = values.findIndex(
			(value) => value !== undefined && value !== known && gist(part, value) !== gist(part, known),
		);
		if (other >= 0) {
			throw new Problem(
				`${rows[other].label(part)} is ${show(values[other])}, but the same order has ${show(known)} on ${first.row.place}`,
				'Correct the address, or give the rows different order numbers.',
			);
		}
	}
	return { typed, labels };
}
