// All that an export can differ in.

import type { StateKind } from '../orders/plainOrder';
import type { Role, Spellings } from './roles';
import type { Topic } from './topics';

/** What each of a shop's words says of an order. One that is not listed holds the order. */
export type Words = Partial<Record<StateKind | 'open', string[]>>;

export interface Format {
	/** As the output gives it. */
	name: string;
	/** As a message gives it. */
	title: string;
	/** It is this format when all headers of one of these sets are there. */
	signs: string[][];
	/** For each role, the headers that may hold it, best first. */
	columns: Spellings;
	/** The columns that it cannot do without, beside those that every order needs. */
	needs?: Role[];
	/** What to do about a missing column. */
	advice?: string;
	/** Its columns are found as a sheet's are, and `columns` only settles what that leaves open. */
	readsAsSheet?: boolean;
	/** What its further columns speak of, where their names do not show it. */
	topics?: Partial<Record<Topic, string[]>>;
	/** The words of its own columns that sound as if they bore on the parcel, and do not. */
	own?: RegExp;
	/** Without one of these columns, it does not say whether an order has shipped. */
	silent?: { without: Role[]; message: string };
	statuses?: Words;
	/** If they are not Shopify's words. */
	payments?: Words;
	/** A status is that of its row alone, so the rest of the order is still owed. */
	statusByLine?: boolean;
	/** After the last of these, each column is a SKU. */
	skusAfter?: string[];
	/** The shop whose own IDs and statuses it has, so that its orders are those of that source. */
	shop?: 'shopify' | 'wooCommerce';
	/** How its long IDs look once a spreadsheet has rounded them. */
	rounded?: { role: Role; look: RegExp };
	/** With tabs between the cells, quotes are never escaped. */
	plainQuotes?: boolean;
	htmlEntities?: boolean;
	/** A quote inside a quoted cell is not doubled. */
	looseQuotes?: boolean;
	/** An order of several items begins with a row that has their total and no SKU. */
	summaryRow?: boolean;
}
