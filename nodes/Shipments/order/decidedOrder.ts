import { Problem } from '../../shared/base/problem';
import type { Sendable } from '../../shared/node/guards/withinRun';
import type { Decision } from '../../shared/orders/decide';
import type { Identity } from '../../shared/orders/identity';
import type { Parcel } from '../../shared/orders/parcel';
import type { Version } from './versions';

/** What planning hands to sending. */
export interface DecidedOrder extends Sendable {
	identity: Identity;
	version: Version;
	dryRun: boolean;
	decision: Decision;
	/** There when the decision is to ship. */
	parcel?: Parcel;
	format?: string;
	place?: string;
}

/** Each line of the message names the order, as a message may list several faults. */
export function namingOrder(problem: Problem, { reference }: Identity, place?: string): Problem {
	const lines = problem.message.split('\n').map((line) => {
		const where = place && !/\b(line|row|item)s? \d/i.test(line) ? ` (${place})` : '';
		return `Order ${reference}${where}: ${line}`;
	});
	return new Problem(lines.join('\n'), problem.advice, problem.facts);
}
