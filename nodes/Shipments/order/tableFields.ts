// The panel of the sources Rows and File.

import type { INodeProperties } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import { objectsIn } from '../../shared/base/values';
import { optionalChoice, optionalText } from '../../shared/input/text';
import { shownWhen } from '../../shared/node/fields';
import type { Item } from '../../shared/node/item';
import type { NamedColumn } from '../../shared/tables/reading';
import { PLACE_ROLES, ROLE_LABELS, type Role } from '../../shared/tables/roles';

const NOT_READ = 'nothing';
const UNITS_OF_SKU = 'unitsOfSku';
const NAMEABLE: Role[] = [
	...PLACE_ROLES,
	...(['reference', 'createdAt', 'status', 'payment', 'paid', 'shipped', 'cancelled'] as const),
	...(['name', 'firstName', 'lastName', 'company', 'phone', 'note', 'sku', 'quantity'] as const),
	...(['quantityOwed', 'quantityShipped', 'quantityRefunded', 'refundedAmount'] as const),
	...(['cancelRequested', 'shippingMethod', 'requiresShipping'] as const),
];

const holdsChoices = [
	...NAMEABLE.map((value) => ({ name: ROLE_LABELS[value], value })).sort((a, b) =>
		a.name.localeCompare(b.name),
	),
	{ name: 'Units of the SKU in Its Header', value: UNITS_OF_SKU },
	{ name: 'Nothing to Read', value: NOT_READ },
];

const columnsField: INodeProperties = {
	displayName: 'Columns',
	name: 'columns',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Name a column',
	default: {},
	description:
		'Only for a column that is not recognised, or not as you mean it. Marketplace exports and the usual names need nothing here.',
	options: [
		{
			displayName: 'Column',
			name: 'column',
			values: [
				{
					displayName: 'Header',
					name: 'header',
					type: 'string',
					default: '',
					placeholder: 'e.g. Article',
					description: 'The name of the column in your rows',
				},
				{
					displayName: 'Holds',
					name: 'holds',
					type: 'options',
					options: holdsChoices,
					default: 'sku',
				},
			],
		},
	],
};

export const tableFields: INodeProperties[] = [
	...shownWhen({ source: ['file'] }, [
		{
			displayName: 'Input Binary Field',
			name: 'binaryPropertyName',
			type: 'string',
			required: true,
			default: 'data',
			placeholder: 'e.g. data',
			hint: 'The name of the input binary field that holds the CSV or tab-separated file',
		},
	]),
	...shownWhen({ source: ['rows', 'file'] }, [columnsField]),
];

export function namedColumns(item: Item): NamedColumn[] {
	const known: Array<NonNullable<NamedColumn['role']>> = [...NAMEABLE, UNITS_OF_SKU];
	const named = objectsIn(item.collection('columns').column).flatMap((entry) => {
		const header = optionalText(entry.header, 'Header under Columns');
		const holds = optionalChoice(entry.holds, 'Holds under Columns', [...known, NOT_READ]);
		return header ? { header, role: known.find((role) => role === holds) } : [];
	});
	const roles = named.flatMap(({ role }) => (role && role !== UNITS_OF_SKU ? role : []));
	const twice = roles.find((role, index) => roles.indexOf(role) !== index);
	if (!twice) return named;
	throw new Problem(`Columns names two columns for ${ROLE_LABELS[twice]}`, 'Remove one of them.');
}
