import type { IDataObject } from 'n8n-workflow';

import { concernsOf, stepsOf, type Plan } from './plan/steps';
import { isIntent } from './record';
import { aboutOrder, nameOf } from './report';

function whatComesNext(plan: Plan): string[] {
	const [cancel] = stepsOf(plan, 'cancel');
	if (cancel) return [`It ${cancel.why}, so the next Sync asks 3PLGuys to cancel the shipment.`];
	if (stepsOf(plan, 'send').length > 0)
		return ['The next Sync sends it, unless it is from before the Start Date.'];
	return stepsOf(plan, 'fulfil').length > 0 ? ['The next Sync marks it as fulfilled.'] : [];
}

/** The answer of Order → Get, in a sentence and in fields. */
export function whereIs(plan: Plan): IDataObject {
	const { facts, standing } = plan;
	const { order, record, shipments } = facts;
	const problems = concernsOf(plan).map(({ problem, message, advice }) => ({
		problem,
		message,
		advice,
	}));
	const stands = [`${nameOf(order)} ${standing.says}.`, ...whatComesNext(plan)];
	const wrong = problems.flatMap(({ message, advice }) => [message, advice]);
	// An order that is "ready to go" and cannot would read as a contradiction.
	const isBlocked = problems.length > 0 && standing.state === 'waiting';
	return {
		state: problems.length > 0 ? 'needsAttention' : standing.state,
		message: [...(isBlocked ? [] : stands), ...wrong].join(' '),
		...(standing.reason && { reason: standing.reason }),
		problems,
		shipments: record.attempts
			.filter((attempt) => !isIntent(attempt))
			.map(
				({ attempt, shipmentId, end, at, products = [], marked = false, writtenOff = false }) => ({
					attempt,
					shipmentId: shipmentId ?? null,
					status: end ?? shipments.get(shipmentId ?? '')?.status ?? null,
					sentAt: at,
					lines: products.map((line) => ({ ...line })),
					marked,
					writtenOff,
				}),
			),
		...aboutOrder(order),
	};
}
