import type { IDataObject } from 'n8n-workflow';

import { concernsOf, stepsOf, type Plan } from './plan/steps';
import { isIntent } from './record';
import { aboutOrder, concernAbout, nameOf, type Concern } from './report';
import { MINUTE_MS } from './settings';

const LONGEST_SENDING_MS = 30 * MINUTE_MS;

function whatComesNext(plan: Plan): string[] {
	const [cancel] = stepsOf(plan, 'cancel');
	if (cancel) return [`It ${cancel.why}, so the next Sync asks 3PLGuys to cancel the shipment.`];
	if (stepsOf(plan, 'send').length > 0)
		return ['The next Sync sends it, unless it is from before the Start Date.'];
	return stepsOf(plan, 'fulfil').length > 0 ? ['The next Sync marks it as fulfilled.'] : [];
}

/** Only Sync hears why the intake refuses an order. Here it shows as an intent that has grown old. */
function notTaken(plan: Plan): Concern[] {
	const [send] = stepsOf(plan, 'send');
	if (!send || Date.now() - Date.parse(send.attempt.at) < LONGEST_SENDING_MS) return [];
	const says = `is due, but 3PLGuys has not taken it, though Sync has tried since ${send.attempt.at}.`;
	return [
		concernAbout(
			plan.facts.order,
			'cannotSend',
			says,
			'Run Sync by hand: its output Attention says why.',
		),
	];
}

/** The answer of Order → Get, in a sentence and in fields. */
export function whereIs(plan: Plan): IDataObject {
	const { facts, standing } = plan;
	const { order, record, shipments } = facts;
	const problems = [...concernsOf(plan), ...notTaken(plan)].map(({ problem, message, advice }) => ({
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
			.map(({ attempt, shipmentId, end, at, products = [], marked = false, writtenOff }) => ({
				attempt,
				shipmentId: shipmentId ?? null,
				status: end ?? shipments.get(shipmentId ?? '')?.status ?? null,
				sentAt: at,
				lines: products.map((line) => ({ ...line })),
				marked,
				writtenOff: writtenOff !== undefined,
			})),
		...aboutOrder(order),
	};
}
