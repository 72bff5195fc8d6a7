// An order's rows as a plain order.

import { asProblem, listProblems, Problem } from '../base/problem';
import { checkLineCount } from '../input/lines';
import { optionalReference } from '../input/reference';
import { optionalParagraphs, show } from '../input/text';
import {
	derivedIdentity,
	shopifyIdentity,
	wooCommerceIdentity,
	type Identity,
} from '../orders/identity';
import type { OrderState, PlainOrder } from '../orders/plainOrder';
import { Cells } from './cells';
import type { Format } from './format';
import type { Header } from './header';
import { ADDRESS_ROLES, orderAddress } from './orderAddress';
import { orderDate } from './orderDate';
import { closedLine, orderLines } from './orderLines';
import { endOf, orderStates } from './orderStates';
import { SHEET } from './sheetFormats';
import type { Row, Table } from './table';

function readReference(cells: Cells): string {
	if (cells.row.fault) throw cells.row.fault;
	const label = cells.label('reference');
	const reference = optionalReference(cells.value('reference'), label);
	if (reference) return reference;
	throw new Problem(
		`${label} is empty`,
		"Give each row its order's number, or remove the row if it is no order.",
	);
}

/** Even under an order that stays, such a row may be another order, so this is not put off. */
function checkRowsBelong(rows: Cells[]): void {
	const problems: Problem[] = [];
	let reference: string | undefined;
	for (const cells of rows) {
		try {
			reference = readReference(cells);
		} catch (error) {
			problems.push(asProblem(error));
		}
	}
	if (problems.length === 0) return;
	const { message, advice } = listProblems(problems);
	throw new Problem(reference ? `Order ${reference}: ${message}` : message, advice);
}

function identify(first: Cells, { shop }: Format, channel: unknown): Identity {
	const reference = readReference(first);
	if (!shop || !first.hasColumn('shopId')) return derivedIdentity(channel, reference);
	const id = first.text('shopId')?.replace(/\.0+$/, '');
	if (!id || !/^[1-9]\d{0,14}$/.test(id)) {
		throw new Problem(
			`${first.label('shopId')} is ${id ? `not an ID: ${show(id)}` : 'empty'}, so it cannot be told whether order ${reference} was sent before`,
			'Export the orders again, and use the file as the shop gives it.',
		);
	}
	return shop === 'shopify'
		? shopifyIdentity(id, reference)
		: wooCommerceIdentity(channel, id, reference);
}

/** In a sheet of one's own, equal rows one below the other are a way to write two units. */
function refuseRepeat([first, ...others]: Row[], { format, slots }: Header): void {
	const repeats = (row: Row, index: number): boolean => {
		// Such an export has one row for each order.
		if (slots.length > 0 && (format !== SHEET || row.whole === first.whole)) return true;
		if (row.part !== first.part) return row.values.sku === first.values.sku;
		const isBelowItsLike = (others[index - 1] ?? first).whole === row.whole;
		return row.whole === first.whole && !(format.readsAsSheet && isBelowItsLike);
	};
	const repeat = others.find(repeats);
	if (!repeat) return;
	throw new Problem(
		`The order is there twice: ${repeat.place} repeats ${first.place}`,
		'Remove the repeat. If both rows are meant, make them one and add up their quantities.',
	);
}

/** Where each row has a status of its own, those that are over, if any other is not. */
function closedRows(rows: Cells[]): Cells[] {
	const closed = rows[0].format.statusByLine ? rows.filter(endOf) : [];
	return closed.length < rows.length ? closed : [];
}

function notesOf(cells: Cells): Array<string | undefined> {
	const others = cells.reading.rules.holdsDoubts ? cells.others() : [];
	return [
		optionalParagraphs(cells.value('note'), cells.label('note')),
		...others.filter(({ topic }) => topic === 'note').map(({ text }) => text),
	];
}

/** `doubt` is what the rows around it say of the order. */
export function tableOrder(
	table: Table,
	rows: Row[],
	channel: unknown,
	doubt?: OrderState,
): PlainOrder {
	const { format } = table.header;
	checkLineCount(rows, `The order on ${rows[0].place}`);
	const all = rows.map((row) => new Cells(table, row));
	const [first] = all;
	checkRowsBelong(all);
	const closed = closedRows(all);
	const open = all.filter((cells) => !closed.includes(cells));

	return {
		identity: identify(first, format, channel),
		states: [...orderStates(open), ...(doubt ? [doubt] : [])],
		readCreatedAt: () => orderDate(first),
		readLines() {
			refuseRepeat(rows, table.header);
			const leftOut = closed.map((cells) => closedLine(cells, endOf(cells)?.kind === 'finished'));
			return [...orderLines(open), ...leftOut];
		},
		readAddress() {
			const hasNone = !all.some((cells) => ADDRESS_ROLES.some((role) => cells.has(role)));
			if (!hasNone) return orderAddress(all);
			// Only Shopify leaves the address out to say that an order is picked up.
			if (format.shop === 'shopify') return undefined;
			throw new Problem(
				`There is no shipping address on ${first.row.place}`,
				'Fill it in. If the row is a line of another order, give it exactly the number of that order.',
			);
		},
		readNote() {
			return [...new Set(all.flatMap(notesOf))].filter(Boolean).join('\n');
		},
	};
}
