import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import type { Sendable } from '../../shared/node/guards/withinRun';
import type { Run } from '../../shared/node/run';
import type { Decision } from '../../shared/orders/decide';
import type { Identity } from '../../shared/orders/identity';
import type { Parcel } from '../../shared/orders/parcel';
import type { Receipt } from '../../shared/warehouse/intake';

/** What planning hands to sending. */
export interface DecidedOrder extends Sendable {
	identity: Identity;
	reporting: Reporting;
	dryRun: boolean;
	decision: Decision;
	/** There when the decision is to ship. */
	parcel?: Parcel;
	format?: string;
	unreadColumns?: string[];
	place?: string;
}

/** The fields of a result that depend on the node's version. */
export interface Reporting {
	/** Throws, before any order is sent, for a decision that this version has no outcome for. */
	refuseUntold(order: DecidedOrder): void;
	always(order: DecidedOrder): IDataObject;
	created(order: DecidedOrder): IDataObject;
	duplicate(
		run: Run,
		order: DecidedOrder,
		parcel: Parcel,
		receipt: Receipt & { status: 'duplicate' },
	): Promise<IDataObject>;
	nothingToShip(run: Run, order: DecidedOrder): Promise<IDataObject>;
}

/** Each line of the message names the order, as a message may list several faults. */
export function namingOrder(problem: Problem, { reference }: Identity, place?: string): Problem {
	const lines = problem.message.split('\n').map((line) => {
		const where = place && !/\b(line|row|item)s? \d/i.test(line) ? ` (${place})` : '';
		return `Order ${reference}${where}: ${line}`;
	});
	return new Problem(lines.join('\n'), problem.advice, problem.facts);
}
