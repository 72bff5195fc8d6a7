import type { DecidedOrder } from './decidedOrder';

const HINTS: Record<string, string | undefined> = {
	held: 'Some orders are held: see "reason" and "message". A held order goes only when it is offered to this node again.',
	skipped: 'Some orders were skipped, and will not ship: see "reason" and "message".',
	duplicate:
		'3PLGuys already had some of these orders, and added nothing to them. They have "duplicate" set to true.',
	ready: 'Dry Run is on, so nothing was sent. The orders that would go have the outcome "ready".',
};
const LEFT_OUT_HINT = 'Some lines that are still owed were left out: see "leftOut".';
const OWED_BY_OTHERS = ['otherService', 'otherLocation', 'notAssigned', 'noSku'];

/** What the output pane says above the results. */
export function hintsFor({ decision }: DecidedOrder, outcome: string): string[] {
	const isOwedByOthers =
		'leftOut' in decision && decision.leftOut.some(({ reason }) => OWED_BY_OTHERS.includes(reason));
	return [HINTS[outcome] ?? [], isOwedByOthers ? LEFT_OUT_HINT : []].flat();
}
