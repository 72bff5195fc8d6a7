import type { Units } from '../testShop';

export interface PlacedLine {
	id: number;
	product: { id: number; name: string; sku: string; isVirtual: boolean };
	quantity: number;
	refunded: number;
	marked: number;
}

/**
 * What the check did to an order. WooCommerce notes that an order was completed, but not by whom or
 * with which goods, so the ledger must be told of completions before the goods change.
 */
export class Ledger {
	lines: PlacedLine[] = [];
	readonly marks: Units[] = [];
	private completions = 0;

	linesOf(productId: number): PlacedLine[] {
		return this.lines.filter(({ product }) => product.id === productId);
	}

	/** `notes` are all that the order has. Completions that are new among them were made `by`. */
	count(notes: string[], by: 'api' | 'staff'): void {
		const total = notes.filter((note) =>
			/status changed from .+ to Completed\.$/.test(note),
		).length;
		for (; this.completions < total; this.completions++) {
			const units = this.markAll();
			if (by === 'api') this.marks.push(units);
		}
	}

	private markAll(): Units {
		const units: Units = {};
		for (const line of this.lines) {
			const { sku, isVirtual } = line.product;
			const added = line.quantity - line.refunded - line.marked;
			if (isVirtual || added <= 0) continue;
			units[sku] = (units[sku] ?? 0) + added;
			line.marked += added;
		}
		return units;
	}
}
