// The results of a table's orders as one item, with a page for a form or an email to show.

import type { IDataObject, IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';

import { isObject, objectsIn } from '../../shared/base/values';
import { ADDRESS_PARTS } from '../../shared/input/address';
import { flag } from '../../shared/node/fields';

const MOST_SHOWN = 500;

export const reportOption = flag(
	'report',
	'Output as Report',
	'Whether to give one item that counts the outcomes and lists the orders in HTML, in place of an item for each order',
);

interface Section {
	/** As the output counts it. */
	outcome: string;
	title: string;
	cells(order: IDataObject, advice?: string | null): unknown[];
}

function goods(lines: unknown): string {
	return objectsIn(lines)
		.map(({ quantity, sku, name }) => `${quantity} × ${sku ?? name ?? 'an item without a SKU'}`)
		.join(', ');
}

function withLeftOut(text: unknown, { leftOut }: IDataObject): string {
	return objectsIn(leftOut).length > 0 ? `${text}\nLeft out: ${goods(leftOut)}` : String(text);
}

const contents = (order: IDataObject): string => withLeftOut(goods(order.lines), order);

function destination({ address }: IDataObject): string {
	const parts = ADDRESS_PARTS.filter((part) => part !== 'phone');
	return isObject(address) ? parts.flatMap((part) => address[part] ?? []).join(', ') : '';
}

const SECTIONS: Section[] = [
	{
		outcome: 'wrong',
		title: 'Wrong',
		cells: ({ error }, advice) => [
			`${String(error).replace(/ \[item \d+\]$/, '')}\n${advice ?? ''}`,
		],
	},
	{
		outcome: 'ready',
		title: 'Ready to ship',
		cells: (order) => [order.reference, contents(order), destination(order)],
	},
	{
		outcome: 'created',
		title: 'Sent to the warehouse',
		cells: (order) => [order.reference, contents(order), `Shipment ${order.shipmentId}`],
	},
	{
		outcome: 'duplicate',
		title: 'Already at the warehouse',
		cells: ({ reference, warning }) => [reference, warning],
	},
	{ outcome: 'held', title: 'Held', cells: ({ reference, message }) => [reference, message] },
	{ outcome: 'skipped', title: 'Skipped', cells: ({ reference, message }) => [reference, message] },
	{
		outcome: 'nothingToShip',
		title: 'Nothing to ship',
		cells: (order) => [order.reference, withLeftOut(order.message, order)],
	},
];

/** Text from the file stays text. n8n's form would read a backslash and an n as a line break. */
function asHtml(value: unknown): string {
	return String(value ?? '')
		.replaceAll('&', '&amp;')
		.replaceAll('<', '&lt;')
		.replaceAll('\\', '<span>\\</span>');
}

function section(title: string, count: number, rows: unknown[][]): string {
	if (count === 0) return '';
	const html = rows.map((cells) => `<tr><td>${cells.map(asHtml).join('</td><td>')}</td></tr>`);
	const more =
		count > MOST_SHOWN && rows.length === MOST_SHOWN
			? `<div>and ${count - MOST_SHOWN} more</div>`
			: '';
	return `<h3>${title} (${count})</h3><table>${html.join('')}</table>${more}`;
}

/** A fault comes once for each row that it concerns. */
function withoutRepeatedFaults(results: INodeExecutionData[]): INodeExecutionData[] {
	const seen = new Set<unknown>();
	return results.filter(({ json: { error } }) => !error || (!seen.has(error) && seen.add(error)));
}

function reportOn(all: INodeExecutionData[]): IDataObject {
	const results = withoutRepeatedFaults(all);
	const counts: IDataObject = {};
	const sections = SECTIONS.map(({ outcome, title, cells }) => {
		const items = results.filter(({ json }) => (json.outcome ?? 'wrong') === outcome);
		counts[outcome] = items.length;
		const shown = items.slice(0, MOST_SHOWN);
		return section(
			title,
			items.length,
			shown.map(({ json, error }) => cells(json, error?.description)),
		);
	});
	const lists = new Set(results.map(({ json }) => (json.unreadColumns ?? []) as string[]));
	const unreadColumns = [...new Set([...lists].flat())];
	const unread = section('Columns that were not read', unreadColumns.length, [
		[unreadColumns.join(', ')],
	]);
	// Above the orders, as it is to be seen before they are confirmed.
	return { ...counts, unreadColumns, html: unread + sections.join('') };
}

/** The node's output, as a report if the option asks for one. */
export function reportIfAsked(
	context: IExecuteFunctions,
	output: INodeExecutionData[],
): INodeExecutionData[] {
	const { onError, parameters } = context.getNode();
	const isSet = isObject(parameters.options) && 'report' in parameters.options;
	if (!isSet || output.length === 0 || !context.getNodeParameter('options.report', 0))
		return output;
	const faults = onError === 'continueErrorOutput' ? output.filter(({ json }) => json.error) : [];
	return [{ json: reportOn(output), pairedItem: { item: 0 } }, ...faults];
}
