import type { IDataObject } from 'n8n-workflow';

import { unless } from '../../base/problem';
import { objectsIn } from '../../base/values';
import type { Client } from './client';
import { isEntry, listAll, listByIds, type Entry } from './lists';

const QUERY = { _fields: 'id,amount,line_items,shipping_lines,fee_lines' };

/** An order lists its refunds without their lines. A refund never changes, so each is read once. */
export class RefundLines {
	private readonly known = new Map<number, Entry>();

	constructor(private readonly client: Client) {}

	async lookUpFor(orders: Entry[]): Promise<void> {
		const { client } = this;
		const ids = orders.flatMap((order) => this.unknownOf(order));
		if (ids.length === 0) return;
		const storeWide = { route: 'refunds', query: QUERY };
		this.keep(await client.ifItHas('refunds', async () => await listByIds(client, storeWide, ids)));
		// Before 9.0, a shop lists the refunds of only one order at a time.
		for (const order of orders.filter((each) => this.unknownOf(each).length > 0)) {
			const own = { route: `orders/${order.id}/refunds`, query: QUERY };
			this.keep(await unless(['notFound', 'refused'], listAll(client, own)));
		}
	}

	/** Nothing if one of them could not be read. */
	of(order: Entry): IDataObject[] | undefined {
		const refunds = objectsIn(order.refunds).map(({ id }) => this.known.get(Number(id)));
		return refunds.every(isEntry) ? refunds : undefined;
	}

	private unknownOf(order: Entry): number[] {
		const refunds = objectsIn(order.refunds).filter(isEntry);
		return refunds.map(({ id }) => id).filter((id) => !this.known.has(id));
	}

	private keep(refunds: Entry[] = []): void {
		for (const refund of refunds) {
			if (Array.isArray(refund.line_items)) this.known.set(refund.id, refund);
		}
	}
}
