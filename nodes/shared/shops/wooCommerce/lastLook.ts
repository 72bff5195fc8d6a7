// No write to WooCommerce can be made to depend on what the order is. So one that must not undo
// another's follows a last look, as closely as can be.

import type { Client } from './client';
import { listByIds, type Entry } from './lists';
import { ENDED, RECORD_KEY, recordOf, standingOf, TRASH_KEY, type WooOrder } from './storedOrder';

const LISTING = {
	route: 'orders',
	query: {
		_fields: 'id,status,line_items,refunds,meta_data',
		include_meta: `${RECORD_KEY},${TRASH_KEY}`,
	},
};

/** By ID. An order in the trash is left out. */
export async function lastLook(
	client: Client,
	writes: Array<{ order: WooOrder }>,
): Promise<Map<string, Entry>> {
	const ids = writes.map(({ order }) => Number(order.id));
	const entries = await listByIds(client, LISTING, ids);
	return new Map(entries.map((entry) => [String(entry.id), entry]));
}

export function isAsRead(order: WooOrder, now?: Entry): boolean {
	if (!now || ENDED.includes(String(now.status))) return false;
	const isSame = JSON.stringify(standingOf(now)) === JSON.stringify(order.standing);
	return isSame && recordOf(now) === order.record;
}
