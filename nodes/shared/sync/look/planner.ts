import { markerIn } from '../../orders/marker';
import { placedAtOf } from '../../orders/plainOrder';
import type { ShopOrder } from '../../shops/shop';
import type { Shipment } from '../../warehouse/api/types';
import { plan } from '../plan/plan';
import { stepsOf, type Plan } from '../plan/steps';
import { readRecord, type OrderRecord } from '../record';
import type { PlanSettings } from '../settings';
import { recall } from './recall';
import type { Need, ShipmentsSeen } from './shipmentsSeen';

export function isNeed(result: Plan | OrderRecord | Need): result is Need {
	return 'need' in result;
}

/** Gathers the facts of each order, and plans it. */
export class Planner {
	private readonly recorded = new Set<string | undefined>();
	private firstSentAt = Infinity;
	private lastUnmarkedAt = 0;

	/** `asksIntake`: an order that is due will be offered to the intake, which knows if it has gone. */
	constructor(
		readonly seen: ShipmentsSeen,
		private readonly settings: PlanSettings,
		private readonly asksIntake: boolean,
	) {}

	/** Learns which shipments the records of these orders account for. */
	meet(orders: ShopOrder[]): void {
		for (const { shipmentId, at } of orders.flatMap((order) => readRecord(order).record.attempts)) {
			this.recorded.add(shipmentId);
			this.firstSentAt = Math.min(this.firstSentAt, Date.parse(at));
		}
		const unmarked = this.unrecorded.filter(({ notes }) => !markerIn(notes));
		this.lastUnmarkedAt = unmarked.reduce(
			(last, { createdAt }) => Math.max(last, Date.parse(createdAt)),
			0,
		);
	}

	/** The open shipments that no record names. */
	get unrecorded(): Shipment[] {
		return this.seen.open.filter(({ id }) => !this.recorded.has(String(id)));
	}

	/** Sends no request. */
	planOrNeed(order: ShopOrder): Plan | Need {
		const { seen, settings, lastUnmarkedAt } = this;
		const stored = readRecord(order);
		const record = recall(order, stored, seen, settings);
		if (isNeed(record)) return record;
		const shipments = new Map<string, Shipment>();
		for (const { shipmentId = '' } of record.attempts) {
			const shipment = seen.byId.get(shipmentId);
			if (shipment) shipments.set(shipmentId, shipment);
		}
		const mayHaveGone = stored.status === 'none' && this.mayHaveGone(order);
		const facts = {
			order,
			stored,
			record,
			shipments,
			isSearched: seen.isSearched(),
			mayHaveGone,
			lastUnmarkedAt,
		};
		const planned = plan(facts, settings, Date.now());
		return stepsOf(planned, 'search').length > 0 ? { need: 'closed' } : planned;
	}

	/** Reads from the warehouse whatever the order needs. */
	async readAndPlan(order: ShopOrder): Promise<Plan> {
		for (;;) {
			const result = this.planOrNeed(order);
			if (!isNeed(result)) return result;
			await this.seen.fetch(result);
		}
	}

	/**
	 * Version 1 of Order → Create, and a file, send an order under its reference where we go by its ID.
	 * The intake would take both, so an order from before Sync's time is first looked for.
	 */
	private mayHaveGone({ id, plain }: ShopOrder): boolean {
		if (!this.asksIntake) return true;
		const { identity } = plain;
		if (String(identity.id) === id || identity.reference === id) return false;
		return !(placedAtOf(plain) > this.firstSentAt);
	}
}
