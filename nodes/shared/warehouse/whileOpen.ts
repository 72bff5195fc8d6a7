import type { Problem } from '../base/problem';
import { normalReference } from '../input/reference';
import { referenceIn } from '../orders/marker';
import type { ApiClient } from './api/client';
import type { Shipment } from './api/types';
import { liveShipments } from './openShipments';

/** Lasts while the first shipment is pending or processing: its notes hold the reference. */
export class WhileOpen {
	/** Made by this run, so never the shipment that a later draft of it became. */
	readonly submittedIds = new Set<string>();
	private byReference?: Map<string | undefined, Shipment>;
	private readonly inDoubt = new Map<string, Problem>();

	constructor(private readonly api: ApiClient) {}

	/** A run ships one type, and reads its open shipments once. */
	async find(type: string, reference: string): Promise<Shipment | undefined> {
		const doubt = this.inDoubt.get(normalReference(reference));
		if (doubt) throw doubt;
		this.byReference ??= new Map(
			(await liveShipments(this.api, type)).map((open) => [referenceIn(open.notes), open]),
		);
		return this.byReference.get(normalReference(reference));
	}

	rememberSubmitted(shipment: Shipment, reference?: string): void {
		this.submittedIds.add(String(shipment.id));
		if (reference) this.byReference?.set(normalReference(reference), shipment);
	}

	/** No later item may repeat a submit whose outcome is unknown. */
	rememberDoubt(reference: string, problem: Problem): void {
		this.inDoubt.set(normalReference(reference), problem);
	}
}
