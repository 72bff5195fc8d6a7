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
	if (part === 'address2') return joined(cells, ['address2', 'address3'], ', ');
	if (part === 'name' && !cells.has('name')) return joined(cells, ['firstName', 'lastName'], ' ');
	return cells.value(part);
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
		const [first = rows[0], ...others] = rows.filter((row) => partOf(row, part) !== undefined);
		typed[part] = partOf(first, part);
		labels[part] = first.label(part);
		const other = others.find((row) => gist(part, partOf(row, part)) !== gist(part, typed[part]));
		if (other) {
			throw new Problem(
				`${other.label(part)} is ${show(partOf(other, part))}, but the same order has ${show(typed[part])} on ${first.row.place}`,
				'Correct the address, or give the rows different order numbers.',
			);
		}
	}
	return { typed, labels };
}
