import type { News } from '../../shops/shop';
import type { Attempt } from '../record';
import type { PlanSettings } from '../settings';
import { follow } from './follow';
import { mark } from './mark';
import { send } from './send';
import { isOver, isStoppedBy, situationOf, tell, type Situation } from './situation';
import { routeOf, standingOf, stillToLeave } from './standing';
import type { Facts, Plan, Step } from './steps';
import { watch } from './watch';

function newsOf({ shipmentId, end }: Attempt, situation: Situation): News | undefined {
	if (!shipmentId) return undefined;
	if (end === 'forwarded')
		return { stage: 'left', text: `Shipment ${shipmentId} has left 3PLGuys.` };
	// The shop has an order with a lost parcel as fulfilled, and would not list it again.
	const isStillWanted = situation.lines.some(({ lost }) => lost > 0) && !isOver(situation);
	if (end === 'cancelled')
		return {
			stage: isStillWanted ? 'wanted' : 'stopped',
			text: `Shipment ${shipmentId} is cancelled at 3PLGuys.`,
		};
	return { stage: 'sent', text: `It is at 3PLGuys as shipment ${shipmentId}.` };
}

/** What the warehouse has shown since the record was written. */
function catchUp(situation: Situation): Step[] {
	const { order, stored, record } = situation;
	// Even an empty record says that the closed shipments need not be searched for it again.
	if (stored.status === 'none' && order.wasCompleted && record.attempts.length === 0)
		return [{ kind: 'record' }];
	const known = new Map(stored.record.attempts.map((attempt) => [attempt.number, attempt]));
	return record.attempts.flatMap((attempt): Step[] => {
		const before = known.get(attempt.number);
		if (before === attempt) return [];
		const isNews = before?.shipmentId !== attempt.shipmentId || before?.end !== attempt.end;
		return [{ kind: 'record', attempt, news: isNews ? newsOf(attempt, situation) : undefined }];
	});
}

/** Something else saw it through, and its shipment was only met in a search for another's. */
function isHistory(situation: Situation): boolean {
	const { stored, taken, live } = situation;
	const hasEnded = taken.length > 0 && live.length === 0;
	return (
		stored.status === 'none' &&
		hasEnded &&
		isStoppedBy(situation, 'finished', 'archived', 'refunded')
	);
}

function stepsFor(situation: Situation): Step[] {
	if (isHistory(situation)) return [];
	if (situation.stored.status !== 'later') {
		return [catchUp, follow, mark, send, watch].flatMap((part) => part(situation));
	}
	const says = 'has a record from a later release of this package, so it is left alone.';
	return [tell(situation, 'recordDamaged', says, 'Update n8n-nodes-3plguys.')];
}

/** What to do about one order. Pure, and the same for every shop. */
export function plan(facts: Facts, settings: PlanSettings, now: number): Plan {
	const situation = situationOf(facts, settings, now);
	return {
		facts,
		steps: stepsFor(situation),
		standing: standingOf(situation),
		stillToLeave: stillToLeave(situation),
		route: routeOf(situation),
	};
}
