// WooCommerce completes an order in any status, even one that was cancelled after the last look.
// That cannot be prevented, so it is looked for afterwards.

import { settle } from '../../base/problem';
import type { Entry } from './lists';
import type { StatusNotes } from './statusNotes';
import { metaRows, standingOf, TRASH_KEY, type WooOrder } from './storedOrder';

/** Each follows "it was". */
const STOPPED_AS = new Map([
	['cancelled', 'cancelled'],
	['refunded', 'refunded'],
	['failed', 'marked as failed'],
	['trash', 'moved to the trash'],
	['on-hold', 'put on hold'],
	['pending', 'set to pending payment'],
]);

/** From the order just before and just after it was completed. Nothing if all went well. */
export async function whatCameBetween(
	notes: StatusNotes,
	{ id, standing }: WooOrder,
	[before, after]: Entry[],
): Promise<string | undefined> {
	const isTrashed = metaRows(after, TRASH_KEY).length > metaRows(before, TRASH_KEY).length;
	if (isTrashed) return STOPPED_AS.get('trash');
	const now = standingOf(after);
	if (now.refunds !== standing.refunds) return 'refunded';
	if (STOPPED_AS.has(now.status)) return STOPPED_AS.get(now.status);
	if (standing.status !== 'completed') {
		// The order is marked either way, so notes that cannot be read fail nothing.
		const read = await settle(async () => await notes.completedFrom(id));
		const from = read.status === 'done' ? read.value : undefined;
		if (from && from !== standing.status && from !== 'processing') {
			return STOPPED_AS.get(from) ?? `set to "${from}"`;
		}
	}
	return now.lines === standing.lines ? undefined : 'changed';
}
