// What only a row of runs can show, when nobody watches them.

import type { Problem } from '../base/problem';
import { sentence, type Concern, type Report } from './report';
import { HOUR_MS, MINUTE_MS } from './settings';
import type { Memory } from './told';

/** An outage that one run meets is often over by the next. */
const FAILURES_TO_TELL = 2;
/** A schedule never fires at exactly the same second, and an hour should not become 70 minutes. */
const SCHEDULE_SLACK = 0.05;
const LONGEST_STOCK_WAIT_MS = 3 * HOUR_MS;

export interface RunKind {
	/** As against a run for one order, which anyone may have started. */
	isWholeShop: boolean;
	isStockDue: boolean;
}

const DRY_RUN_ON: Concern = {
	problem: 'dryRunOn',
	message: 'The workflow is published with Dry Run on, so no order is sent and no stock is set.',
	advice: 'When the plan looks right, turn off Dry Run in the 3PLGuys Shop node and publish again.',
};

const STOCK_WAITS: Concern = {
	problem: 'stockFailed',
	message:
		'The stock has not been set for hours, because the orders leave too little of the 3PLGuys quota.',
	advice: 'Run the workflow less often, or ask 3PLGuys for a larger quota.',
};

function mayPass({ kind }: Problem): boolean {
	return kind === 'unavailable' || kind === 'quota' || kind === 'outcomeUnknown';
}

export function failureConcern(problem: Problem): Concern {
	return {
		problem: 'syncFailed',
		message: `The sync with 3PLGuys fails, so orders may be waiting: ${sentence(problem.message)}`,
		advice: `${problem.advice} It catches up by itself once it runs again.`.trim(),
		...(mayPass(problem) && { key: 'outage' }),
	};
}

export function isStockDue(
	{ stockAt = 0, wasDryRun }: Memory,
	settings: { stockEveryMinutes: number; dryRun: boolean },
	now: number,
): boolean {
	const waited = Math.abs(now - stockAt);
	return (
		settings.dryRun !== !!wasDryRun ||
		waited >= settings.stockEveryMinutes * MINUTE_MS * (1 - SCHEDULE_SLACK)
	);
}

/** Adds the concerns about the runs themselves to the report, and gives what to remember of this one. */
export function afterRun(
	report: Report,
	memory: Memory,
	{ isWholeShop, isStockDue }: RunKind,
	now: number,
): Memory {
	if (!isWholeShop) return memory;
	const { failure, dryRun, hasTriedStock } = report;
	const failures = failure ? Math.min(memory.failures + 1, FAILURES_TO_TELL) : 0;
	const isToTell = failure && (failures >= FAILURES_TO_TELL || !mayPass(failure));
	report.found('run', [
		...(isToTell ? [failureConcern(failure)] : []),
		...(dryRun ? [DRY_RUN_ON] : []),
	]);
	if (failure) report.unfinished.add('run');

	const stockWaitsSince =
		isStockDue && !hasTriedStock ? (memory.stockWaitsSince ?? now) : undefined;
	if (!failure && now - (stockWaitsSince ?? now) > LONGEST_STOCK_WAIT_MS) {
		report.found('stock', [STOCK_WAITS]);
		report.unfinished.add('stock');
	}
	const stock = hasTriedStock && { stockAt: now, wasDryRun: dryRun || undefined };
	return { ...memory, failures, stockWaitsSince, ...stock };
}
