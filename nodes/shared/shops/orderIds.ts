import { withoutGid } from '../orders/identity';
import type { ShopOrder } from './shop';

/** `orderIdIn` for a shop that numbers its orders. */
export function numberedOrderId(text: string): string | undefined {
	const id = withoutGid(text);
	return /^[1-9]\d{0,14}$/.test(id) ? id : undefined;
}

/** For sorting. Numbered orders come oldest first, and others in a sequence that stays. */
export function byOrderId({ id: a }: ShopOrder, { id: b }: ShopOrder): number {
	return a.length - b.length || Number(a > b) - Number(a < b);
}
