// What the writes need to know of an order as the shop gives it.

import type { IDataObject } from 'n8n-workflow';

import { objectsIn } from '../../base/values';
import type { ShopOrder } from '../shop';
import type { Entry } from './lists';

/** The underscore hides it in wp-admin. */
export const RECORD_KEY = '_3plguys';
/** WordPress adds it on trashing, and removes it only on restoring. */
export const TRASH_KEY = '_wp_trash_meta_status';

export const ENDED = ['cancelled', 'refunded', 'failed', 'trash'];

/** All that decides whether an order may be completed, in a form that can be compared. */
export interface Standing {
	status: string;
	lines: string;
	refunds: string;
}

export interface WooOrder extends ShopOrder {
	standing: Standing;
}

/** A line's SKU is left out, as it follows a rename. */
export function standingOf(order: IDataObject): Standing {
	const lines = objectsIn(order.line_items).map((line) =>
		[line.id, line.product_id, line.variation_id, line.quantity].join(' '),
	);
	const refunds = objectsIn(order.refunds).map(({ id }) => String(id));
	return {
		status: String(order.status),
		lines: lines.sort().join(),
		refunds: refunds.sort().join(),
	};
}

export function metaRows(order: IDataObject, key: string): IDataObject[] {
	return objectsIn(order.meta_data).filter((row) => row.key === key);
}

/** Two first writes at once leave two rows. The older counts, however the shop sorts them. */
export function recordOf(order: IDataObject): string | undefined {
	const [row] = metaRows(order, RECORD_KEY).sort((a, b) => Number(a.id) - Number(b.id));
	if (!row) return undefined;
	return typeof row.value === 'string' ? row.value : JSON.stringify(row.value);
}

/** It names no row, so WooCommerce writes one and deletes any other. */
export function recordUpdate({ id }: ShopOrder, record: string): Entry {
	return { id: Number(id), meta_data: [{ key: RECORD_KEY, value: record }] };
}
