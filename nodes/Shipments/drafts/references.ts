import type { ApiClient } from '../../shared/api/client';
import { routes } from '../../shared/api/routes';
import type { Shipment } from '../../shared/api/types';
import { normalReference } from '../../shared/input/reference';
import { Problem } from '../../shared/problem';
import type { ShipmentKind } from './kinds';

/** Stored in shipments at 3PLGuys, so a later release must still read this form. */
export function referenceLine(reference: string): string {
	return `[ref: ${reference}]`;
}

/** The references in the notes, in their normal spelling. */
export function referencesIn(notes: Shipment['notes']): string[] {
	const lines = String(notes ?? '').matchAll(/^\[ref: (.+)\]/gm);
	return [...lines].map(([, reference]) => normalReference(reference));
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
				for (const key of referencesIn(shipment.notes)) this.known.set(key, shipment);
			}
			this.isLoaded = true;
		}
		const found = this.known.get(normalReference(reference));
		if (found instanceof Problem) throw found;
		return found;
	}

	/** A problem here is a submit with an unknown outcome, which no later item may repeat. */
	note(reference: string, outcome: Shipment | Problem): void {
		this.known.set(normalReference(reference), outcome);
	}
}
