import type { IDataObject } from 'n8n-workflow';

import { settleNow, type Problem } from '../../base/problem';
import { stopsOf } from '../../orders/decide';
import { mapSkus, type MappedOrder } from '../../orders/mappedOrder';
import { productsIn, summed } from '../../orders/parcel';
import { placedAtOf } from '../../orders/plainOrder';
import { REASONS, weightiest, type Reason, type Stop } from '../../orders/reasons';
import type { SkuQuantity } from '../../orders/skuMap';
import type { Shipment } from '../../warehouse/api/types';
import { askedOf, balanceOf, linesBy, type Asked, type LineBalance } from '../balance';
import { isIntent, type Attempt } from '../record';
import { concernAbout, type ProblemName } from '../report';
import { HOUR_MS, type PlanSettings } from '../settings';
import type { Facts, Step } from './steps';

export interface Live {
	attempt: Attempt;
	shipment: Shipment;
}

/** The facts of an order, worked out once for every part of the plan. */
export interface Situation extends Facts {
	settings: PlanSettings;
	now: number;
	mapped: MappedOrder;
	placedAt: number;
	/** What stops the order as a whole. */
	stop?: Stop;
	/** Why its lines or address cannot be read. It then has no `lines`. */
	fault?: Problem;
	asked: Asked;
	lines: LineBalance[];
	/** The attempts that the intake has. */
	taken: Attempt[];
	live: Live[];
	/** Taken, and not known to have ended, but there is no shipment to look at. */
	missing: Attempt[];
}

const NOTHING_ASKED: Asked = { lines: [], leftOut: [], hasAddress: false };

function lineStops({ leftOut, hasAddress }: Asked, lines: LineBalance[]): Stop[] {
	const isPickup =
		lines.length > 0 ? !hasAddress : leftOut.some(({ reason }) => reason === 'pickup');
	if (isPickup) return [{ kind: 'pickup' }];
	// Other held lines go later by themselves, but this leaves doubt about the whole order.
	return lines.some(({ hold, later }) => hold === 'unitsUnknown' && later > 0)
		? [{ kind: 'unitsUnknown' }]
		: [];
}

export function situationOf(facts: Facts, settings: PlanSettings, now: number): Situation {
	const { order, record, shipments } = facts;
	const mapped = mapSkus(order.plain, settings.skuMap);
	const taken = record.attempts.filter((attempt) => !isIntent(attempt));
	const open = taken.filter(({ end }) => !end);
	const reading = settleNow(() => askedOf(mapped, settings.policy));
	const asked = reading.status === 'done' ? reading.value : NOTHING_ASKED;
	const lines = balanceOf(asked, record.attempts);

	const policy = {
		...settings.policy,
		// An order's age matters only until it is first sent.
		...((record.attempts.length > 0 || record.vouched || record.riskAccepted) && {
			holdMinutes: 0,
			createdAfter: undefined,
		}),
		...(record.riskAccepted && { shipRiskyOrders: true }),
		resendFulfilled: lines.some(({ lost }) => lost > 0),
	};
	const judging = settleNow(() => stopsOf(mapped, policy, now));
	const stops = [...(judging.status === 'done' ? judging.value : []), ...lineStops(asked, lines)];
	return {
		...facts,
		settings,
		now,
		mapped,
		placedAt: placedAtOf(mapped),
		stop: weightiest(stops, 'skipped') ?? weightiest(stops, 'held'),
		fault: [reading, judging].find((result) => result.status === 'failed')?.problem,
		asked,
		lines,
		taken,
		live: open.flatMap((attempt) => {
			const shipment = shipments.get(attempt.shipmentId ?? '');
			return shipment ? { attempt, shipment } : [];
		}),
		missing: open.filter(
			({ shipmentId = '', writtenOff }) => !shipments.has(shipmentId) && !writtenOff,
		),
	};
}

export function isStoppedBy({ stop }: Situation, ...kinds: Reason[]): boolean {
	return stop !== undefined && kinds.includes(stop.kind);
}

/** It will not ship, as against being held. */
export function isOver({ stop }: Situation): boolean {
	return stop !== undefined && REASONS[stop.kind].outcome === 'skipped';
}

export function saysOf(stop: Stop): string {
	if (stop.kind === 'tooOld') return 'was placed before the Start Date';
	if (stop.kind === 'notAssigned') return 'has no line at this location';
	if (stop.kind === 'finished') return 'is marked as fulfilled in the shop';
	if (stop.kind === 'onHold') return 'is on hold';
	if (stop.kind === 'pickup') return 'is for pickup, or has no shipping address';
	return REASONS[stop.kind].says(stop);
}

export function isStuckSince({ settings, now }: Situation, time: number): boolean {
	return now - time > settings.stuckAfterHours * HOUR_MS;
}

export function goodsBy({ lines }: Situation, count: (line: LineBalance) => number): SkuQuantity[] {
	return summed(productsIn(linesBy(lines, count)));
}

export function tell(
	{ order }: Situation,
	problem: ProblemName,
	says: string,
	advice: string,
	details?: IDataObject,
): Step & { kind: 'tell' } {
	return { kind: 'tell', concern: concernAbout(order, problem, says, advice, details) };
}
