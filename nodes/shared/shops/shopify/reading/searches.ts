// Searches for orders, in Shopify's search syntax.

import type { SurveyScope } from '../../shop';
import { TAGS } from '../tags';

/** Whether "unfulfilled" takes in partial, held and scheduled orders is not documented. */
const NOT_FULFILLED = '-fulfillment_status:fulfilled';

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
const instant = (time: string): string => `'${new Date(time).toISOString().slice(0, 19)}Z'`;

export const changedSince = (time: string): string => `updated_at:>=${instant(time)}`;

export function openOrEnded({ placedSince, endedSince }: SurveyScope): string {
	const ended = `status:cancelled OR financial_status:refunded OR (status:closed AND ${NOT_FULFILLED})`;
	return [
		// By last change, which takes in an older order that Sync has written to.
		`(status:open AND ${NOT_FULFILLED} AND ${changedSince(placedSince)})`,
		...[TAGS.wanted, TAGS.sent, TAGS.stopping].map((tag) => `tag:${quoted(tag)}`),
		`(${changedSince(endedSince)} AND (${ended}))`,
	].join(' OR ');
}

export const named = (reference: string): string =>
	`name:${quoted(`#${reference}`)} OR name:${quoted(reference)}`;
