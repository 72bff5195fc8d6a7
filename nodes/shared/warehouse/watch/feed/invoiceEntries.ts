// An invoice's entry keeps its time and place while it changes, and may first appear far down the
// feed. So these entries are read whole at each poll and compared with how they last looked.

import { fingerprint } from '../../../base/values';
import type { ApiClient } from '../../api/client';
import { routes } from '../../api/routes';
import type { Notification } from '../../api/types';

/** Each open invoice's entry, as its ID and a fingerprint of how it looked. */
export type InvoiceMarks = Array<[string, string]>;

function markOf({ severity, title }: Notification): string {
	return fingerprint([severity, title]);
}

export async function readInvoiceEntries(api: ApiClient): Promise<Notification[]> {
	return (await api.list<Notification>(routes.notifications, { type: 'invoice' })).reverse();
}

export function changedEntries(entries: Notification[], marks: InvoiceMarks): Notification[] {
	const before = new Map(marks);
	return entries.filter((entry) => before.get(entry.id) !== markOf(entry));
}

/** Entries that are put off keep their old mark, so that a later poll finds them changed. */
export function marksOf(
	entries: Notification[],
	marks: InvoiceMarks = [],
	putOff: Notification[] = [],
): InvoiceMarks {
	const before = new Map(marks);
	return entries.flatMap((entry): InvoiceMarks => {
		const mark = putOff.includes(entry) ? before.get(entry.id) : markOf(entry);
		return mark === undefined ? [] : [[entry.id, mark]];
	});
}
