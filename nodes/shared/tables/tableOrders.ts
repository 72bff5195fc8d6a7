// A table as its orders, after the checks that concern it as a whole.

import { pacer } from '../base/pace';
import { Problem } from '../base/problem';
import { requiredText, show } from '../input/text';
import type { PlainOrder } from '../orders/plainOrder';
import { groupRows } from './groups';
import { silenceOf } from './header';
import { SHEET } from './sheetFormats';
import { strayRows } from './strays';
import type { Table } from './table';
import { tableOrder } from './tableOrder';

export interface TableEntry {
	/** Which of the caller's inputs have its rows. */
	inputs: number[];
	place: string;
	/** Throws when the order cannot even be told from others. */
	read(): PlainOrder;
}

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

function describe(table: Table): Pick<PlainOrder, 'format' | 'unreadColumns'> {
	const { name, readsAsSheet } = table.header.format;
	if (!table.reading.rules.reportsReading) return { format: readsAsSheet ? SHEET.name : name };
	const filled = table.unread().filter(({ hasValues }) => hasValues);
	return { format: name, unreadColumns: filled.map((column) => column.name) };
}

export async function tableOrders(table: Table, givenChannel: unknown): Promise<TableEntry[]> {
	if (table.rows.length === 0) {
		throw new Problem(
			'There are no orders below the names of the columns',
			'Check that the export covers the days and the statuses that you mean.',
		);
	}
	const silence = silenceOf(table.header);
	if (silence && table.reading.rules.holdsDoubts) {
		throw new Problem(silence, 'Orders that have left some other way would ship again.');
	}
	refuseRoundedIds(table);
	const channel =
		table.header.format.shop === 'shopify' ? undefined : requiredText(givenChannel, 'Channel');
	const orders = await groupRows(table);
	const doubts = await strayRows(table, orders);
	const description = describe(table);
	const pace = pacer();
	const entries: TableEntry[] = [];
	for (const rows of orders) {
		await pace();
		entries.push({
			inputs: [...new Set(rows.map(({ input }) => input))],
			place: rows[0].place,
			read: () => ({ ...tableOrder(table, rows, channel, doubts.get(rows)), ...description }),
		});
	}
	return entries;
}
