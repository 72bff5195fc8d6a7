import type { Organization, Product } from '../../test/simulator/organization';
import { say } from './say';

const NEXT_STATUS: Record<string, string | undefined> = {
	pending: 'processing',
	processing: 'forwarded',
	pending_cancel: 'cancelled',
};

/** Moves each shipment on. Now and then stock runs low or an invoice falls due. */
export function workWarehouse(org: Organization, tote: Product, tick: number): void {
	for (const shipment of org.shipments.values()) {
		const next = NEXT_STATUS[shipment.status];
		if (!next) continue;
		org.setStatus(shipment, next);
		say('Warehouse', `Shipment ${shipment.id} is ${next}`);
	}
	if (tick % 5 === 0) org.setStock(tote, tick % 10 === 0 ? 4 : 30);
	if (tick % 10 === 0) {
		for (const invoice of org.invoices.values()) org.pay(invoice);
		org.markOverdue(org.addInvoice());
	}
}
