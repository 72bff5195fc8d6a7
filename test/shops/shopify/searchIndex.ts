import type { Order } from './model';

/** An order as the search last saw it. */
export type Indexed = Pick<
	Order,
	'id' | 'name' | 'createdAt' | 'updatedAt' | 'cancelledAt' | 'closedAt' | 'payment' | 'tags'
> & { progress: string; indexedAt: number };

/** Shopify's search runs on a copy of the orders, which is behind. */
export class SearchIndex {
	private readonly versions = new Map<number, Indexed[]>();

	add(order: Order, progress: string): void {
		const { id, name, createdAt, updatedAt, cancelledAt, closedAt, payment } = order;
		const versions = this.versions.get(id) ?? [];
		versions.push({
			...{ id, name, createdAt, updatedAt, cancelledAt, closedAt, payment, progress },
			...{ tags: [...order.tags], indexedAt: Date.now() },
		});
		this.versions.set(id, versions);
	}

	behind(lagMs: number, id: number): Indexed | undefined {
		const versions = this.versions.get(id);
		if (lagMs === 0) return versions?.at(-1);
		const time = Date.now() - lagMs;
		return versions?.findLast(({ indexedAt }) => indexedAt <= time);
	}
}
