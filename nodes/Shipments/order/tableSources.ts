// The sources Rows and File: each gives a table, and a table gives orders.

import { settle } from '../../shared/base/problem';
import { show } from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import { decode } from '../../shared/tables/decode';
import { fileTable } from '../../shared/tables/fileTable';
import { hintsOn } from '../../shared/tables/hints';
import { isSheetRow, itemTable } from '../../shared/tables/itemTable';
import type { Reading } from '../../shared/tables/reading';
import type { Table } from '../../shared/tables/table';
import { tableOrders } from '../../shared/tables/tableOrders';
import type { Offer, OrderSource } from './offer';
import { namedColumns } from './tableFields';
import { versionOf } from './versions';

const MOST_BYTES = 50_000_000;

function readingOf(item: Item): Reading {
	const { timeZone } = item;
	return { named: namedColumns(item), rules: versionOf(item).tables, timeZone, now: Date.now() };
}

/** The table was made of `items`, and the first one's parameters hold for all. */
async function offersIn(table: Table, items: Item[], hints: Set<string>): Promise<Offer[]> {
	const [settings] = items;
	const entries = await tableOrders(table, settings.parameter('channel'));
	for (const hint of hintsOn(table)) hints.add(hint);
	return entries.map(({ inputs, place, read }) => ({
		items: inputs.map((input) => items[input]),
		settings,
		place,
		read,
	}));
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

async function offersInRows(items: Item[], hints: Set<string>): Promise<Offer[]> {
	const rows = items.map(({ data }) => data);
	return await offersIn(await itemTable(rows, readingOf(items[0])), items, hints);
}

export const rowsSource: OrderSource = {
	checksAllFirst: true,
	offers: async (items, hints) =>
		await offersOrFault(items, async () => await offersInRows(items, hints)),
};

async function offersInFile(item: Item, isAlone: boolean, hints: Set<string>): Promise<Offer[]> {
	const field = item.parameter('binaryPropertyName');
	const { name, bytes } = await item.file(field, 'Input Binary Field', MOST_BYTES);
	const placeOf = (line: number): string => `line ${line}${isAlone ? '' : ` of ${show(name)}`}`;
	const table = await fileTable(await decode(bytes), readingOf(item), { input: 0, placeOf });
	return await offersIn(table, [item], hints);
}

export const fileSource: OrderSource = {
	checksAllFirst: true,
	async offers(items, hints) {
		// So that one node, with one set of options, takes both text files and workbooks.
		if (versionOf(items[0]).takesSheetRows && items.every(({ data }) => isSheetRow(data))) {
			return await rowsSource.offers(items, hints);
		}
		const offers: Offer[][] = [];
		for (const item of items) {
			const read = async (): Promise<Offer[]> =>
				await offersInFile(item, items.length === 1, hints);
			offers.push(await offersOrFault([item], read));
		}
		return offers.flat();
	},
};
