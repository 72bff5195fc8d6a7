import type { ApiClient } from '../../shared/api/client';
import { routes } from '../../shared/api/routes';
import type { Shipment } from '../../shared/api/types';
import { Problem } from '../../shared/problem';
import { normalReference } from '../order/identity';
import type { ShipmentKind } from './kinds';

/** Stored in shipments at 3PLGuys, so a later release must still read this form. */
export function referenceLine(reference: string): string {
	return `[ref: ${normalReference(reference)}]`;
}

export function referenceLinesIn(notes: Shipment['notes']): string[] {
	return String(notes ?? '').match(/^\[ref: .+\]/gm) ?? [];
}

export async function openShipments(api: ApiClient, { type }: ShipmentKind): Promise<Shipment[]> {
	// In this order, a shipment that moves on between the two lists is still in one of them.
	const pending = await api.list<Shipment>(routes.shipments, { status: 'pending', type });
	const processing = await api.list<Shipment>(routes.shipments, { status: 'processing', type });
	return [...new Map([...pending, ...processing].map((open) => [open.id, open])).values()];
}

/** The references that are open at the warehouse, read once per node run and kept up to date. */
export class References {
	private readonly known = new Map<string, Shipment | Problem>();
	private isLoaded = false;

	private constructor(
		private readonly api: ApiClient,
		private readonly kind: ShipmentKind,
	) {}

	static of(api: ApiClient, kind: ShipmentKind): References {
		return api.once(['references', kind.type], () => new References(api, kind));
	}

	async find(reference: string): Promise<Shipment | undefined> {
		if (!this.isLoaded) {
			for (const shipment of await openShipments(this.api, this.kind)) {
				for (const line of referenceLinesIn(shipment.notes)) this.known.set(line, shipment);
			}
			this.isLoaded = true;
		}
		const found = this.known.get(referenceLine(reference));
		if (found instanceof Problem) throw found;
		return found;
	}

	/** A problem here is a submit with an unknown outcome, which no later item may repeat. */
	note(reference: string, outcome: Shipment | Problem): void {
		this.known.set(referenceLine(reference), outcome);
	}
}
