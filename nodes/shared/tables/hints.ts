// What was passed over in a table, for the output pane.

import { show } from '../input/text';
import { silenceOf } from './header';
import type { Table } from './table';

function firstOf(entries: string[]): string {
	return entries.slice(0, 10).join(', ') + (entries.length > 10 ? ' and more' : '');
}

/** n8n shows a hint as HTML. */
function asHintText(text: string): string {
	return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

export function hintsOn(table: Table): string[] {
	const { blankRows, remarks, header } = table;
	const unread = header.format.readsAsSheet ? table.unread().map(({ name }) => show(name)) : [];
	const silence = silenceOf(header);
	return [
		silence && `${silence}.`,
		blankRows > 0 && `${blankRows} blank ${blankRows > 1 ? 'rows were' : 'row was'} passed over.`,
		remarks.length > 0 &&
			`Passed over as a title, header, description or footer: ${firstOf(remarks)}.`,
		unread.length > 0 &&
			`These columns were not read: ${firstOf(unread)}. If the parcel needs one, name it under Columns.`,
	].flatMap((hint) => (hint ? asHintText(hint) : []));
}
