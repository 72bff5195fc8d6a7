import { pacer } from '../../base/pace';
import { Problem } from '../../base/problem';
import type { Query } from '../../http/types';
import { optionalText } from '../../input/text';
import type { PlainOrder } from '../../orders/plainOrder';
import { numberedOrderId } from '../orderIds';
import type { Client } from './client';
import { listAll, listWithTrash, readPage, type Entry, type Listing } from './lists';
import type { Products } from './products';
import { RefundLines } from './refundLines';
import { ENDED, RECORD_KEY, recordOf, standingOf, type WooOrder } from './storedOrder';
import { fromWooCommerce, storeAddress } from './translate';

/** Whole fields only: naming a part of `line_items` drops the lines. */
const QUERY = {
	_fields:
		'id,number,status,date_created_gmt,date_completed_gmt,customer_note,billing,shipping,line_items,shipping_lines,refunds,meta_data,_links',
	include_meta: RECORD_KEY,
};

function textIfSound(value: unknown): string | undefined {
	try {
		return optionalText(value, 'It');
	} catch {
		return undefined;
	}
}

function refundUnread(): never {
	throw new Problem(
		"WooCommerce did not give one of the order's refunds, so what is still owed is not known",
		"It is read again on the next run. If this goes on, look at the order's refunds in the shop.",
	);
}

/** Reads orders, with all that their lines leave to be looked up. */
export class Orders {
	private readonly refunds: RefundLines;
	private linkedChannel?: string;

	constructor(
		private readonly client: Client,
		private readonly products: Products,
		private readonly namedChannel?: string,
	) {
		this.refunds = new RefundLines(client);
	}

	async list(filter: Query, isEnough?: Listing['isEnough']): Promise<Entry[]> {
		return await listAll(this.client, {
			route: 'orders',
			query: { ...QUERY, ...filter },
			isEnough,
		});
	}

	async byIds(ids: string[]): Promise<WooOrder[]> {
		const numbers = ids.flatMap((id) => numberedOrderId(id) ?? []).map(Number);
		const listing = { route: 'orders', query: QUERY };
		return await this.translated(await listWithTrash(this.client, listing, numbers));
	}

	/** Of an order that is here twice, the later look counts. */
	async translated(looks: Entry[]): Promise<WooOrder[]> {
		const entries = [...new Map(looks.map((entry) => [entry.id, entry])).values()];
		if (entries.length === 0) return [];
		this.linkedChannel ??= entries.map(storeAddress).find(Boolean);
		const channel = await this.channel();
		await this.refunds.lookUpFor(entries);
		await this.products.lookUpFor(entries);
		const pace = pacer();
		const orders: WooOrder[] = [];
		for (const entry of entries) {
			await pace();
			orders.push(this.toOrder(entry, channel));
		}
		return orders;
	}

	/** As Order → Create has it: the shop's address by its own links, which may not be the credential's. */
	async channel(): Promise<string> {
		if (this.namedChannel) return this.namedChannel;
		if (this.linkedChannel) return this.linkedChannel;
		const { entries } = await readPage(this.client, 'orders', {
			per_page: 1,
			_fields: 'id,_links',
		});
		const typed = this.homeUrl.replace(/^https?:\/\/(www\.)?/, '');
		this.linkedChannel = entries.map(storeAddress).find(Boolean) ?? typed;
		return this.linkedChannel;
	}

	private get homeUrl(): string {
		return this.client.login.shopUrl.replace(/\/index\.php$/, '');
	}

	private toPlain(entry: Entry, channel: string): PlainOrder {
		const refunds = this.refunds.of(entry);
		const order = {
			...entry,
			number: textIfSound(entry.number),
			status: textIfSound(entry.status),
			refunds: refunds ?? entry.refunds,
		};
		const plain = fromWooCommerce(order, channel, 'id', this.products.find);
		return refunds ? plain : { ...plain, readLines: refundUnread };
	}

	private toOrder(entry: Entry, channel: string): WooOrder {
		const standing = standingOf(entry);
		const isOpen = ![...ENDED, 'completed'].includes(standing.status);
		return {
			id: String(entry.id),
			plain: this.toPlain(entry, channel),
			// A shop that keeps its orders in tables of their own forwards this to their page.
			url: `${this.homeUrl}/wp-admin/post.php?post=${entry.id}&action=edit`,
			record: recordOf(entry),
			wasCompleted: isOpen && Boolean(entry.date_completed_gmt),
			completedAt: Date.parse(`${entry.date_completed_gmt}Z`) || undefined,
			standing,
		};
	}
}
