// The sources Rows and File: each gives a table, and a table gives orders.

import { pacer } from '../../shared/base/pace';
import { Problem, settle } from '../../shared/base/problem';
import { requiredText, show } from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import { decode } from '../../shared/tables/decode';
import { fileTable } from '../../shared/tables/fileTable';
import { groupRows } from '../../shared/tables/groups';
import { itemTable } from '../../shared/tables/itemTable';
import type { Table } from '../../shared/tables/table';
import { tableOrder } from '../../shared/tables/tableOrder';
import type { Offer, OrderSource } from './offer';
import { namedColumns } from './tableFields';

const MOST_BYTES = 50_000_000;

/** One ID can end in zeros by chance. All of them do when a spreadsheet has saved the file. */
function refuseRoundedIds(table: Table): void {
	const { rounded } = table.header.format;
	if (!rounded) return;
	const ids = table.rows.flatMap(({ values }) => values[rounded.role] ?? []);
	if (ids.length === 0 || !ids.every((id) => rounded.look.test(String(id)))) return;
	throw new Problem(
		`A spreadsheet has rounded the column ${table.nameOf(rounded.role)}, as in ${show(ids[0])}, so it cannot be told which orders were sent before`,
		'Export the orders again, and use the file without saving it from a spreadsheet.',
	);
}

async function offersIn(table: Table, settings: Item, hints: Set<string>): Promise<Offer[]> {
	if (table.rows.length === 0) {
		throw new Problem(
			'There are no orders below the names of the columns',
			'Check that the export covers the days and the statuses that you mean.',
		);
	}
	refuseRoundedIds(table);
	const channel =
		table.header.format.shop === 'shopify'
			? undefined
			: requiredText(settings.parameter('channel'), 'Channel');
	for (const hint of table.hints()) hints.add(hint);
	const pace = pacer();
	const offers: Offer[] = [];
	for (const rows of await groupRows(table)) {
		await pace();
		const items = [...new Set(rows.map(({ item }) => item))];
		const read: Offer['read'] = () => tableOrder(table, rows, channel);
		offers.push({ items, settings, place: rows[0].place, read });
	}
	return offers;
}

/** A table that cannot be read at all comes as one faulty offer. */
async function offersOrFault(items: Item[], offers: () => Promise<Offer[]>): Promise<Offer[]> {
	const result = await settle(offers);
	if (result.status === 'done') return result.value;
	const read = (): never => {
		throw result.problem;
	};
	return [{ items, read }];
}

export const rowsSource: OrderSource = {
	checksAllFirst: true,
	offers: async (items, hints) =>
		await offersOrFault(items, async () => {
			const [first] = items;
			return await offersIn(await itemTable(items, namedColumns(first)), first, hints);
		}),
};

async function offersInFile(item: Item, isAlone: boolean, hints: Set<string>): Promise<Offer[]> {
	const field = item.parameter('binaryPropertyName');
	const { name, bytes } = await item.file(field, 'Input Binary Field', MOST_BYTES);
	const placeOf = (line: number): string => `line ${line}${isAlone ? '' : ` of ${show(name)}`}`;
	const table = await fileTable(await decode(bytes), namedColumns(item), { item, placeOf });
	return await offersIn(table, item, hints);
}

export const fileSource: OrderSource = {
	checksAllFirst: true,
	async offers(items, hints) {
		const offers: Offer[][] = [];
		for (const item of items) {
			const read = async (): Promise<Offer[]> =>
				await offersInFile(item, items.length === 1, hints);
			offers.push(await offersOrFault([item], read));
		}
		return offers.flat();
	},
};
