import type { Item } from '../../shared/node/item';
import type { PlainOrder } from '../../shared/orders/plainOrder';

/** The input items that make one order. */
export interface Offer {
	items: Item[];
	/** Whose options apply, if not the first item's own. */
	settings?: Item;
	/** Where the order is in a file, such as "line 4", for errors that name no line themselves. */
	place?: string;
	/** Throws when the order cannot even be told from others. */
	read(): PlainOrder;
}

export interface OrderSource {
	/** A fault comes as an offer whose `read` throws. Hints are shown in the output pane. */
	offers(items: Item[], hints: Set<string>): Promise<Offer[]>;
	/** Every SKU is checked before the first order goes, and one error lists all faults. */
	checksAllFirst?: boolean;
}
