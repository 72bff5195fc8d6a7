import { settle, type Problem } from '../../nodes/shared/base/problem';
import { generalChecks } from './generalChecks';
import { orderChecks } from './orderChecks';
import { shipmentChecks } from './shipmentChecks';
import { NotCheckable, type Checks, type Trial } from './trial';

export const CHECKS: Checks = { ...generalChecks, ...shipmentChecks, ...orderChecks };

type Verdict = 'confirmed' | 'refuted' | 'not checkable';

/** A missing scope, a used-up quota or an outage says nothing about a guess. */
function isBesideThePoint(problem: Problem): boolean {
	const kinds = [
		'missingScope',
		'badCredential',
		'quota',
		'unavailable',
		'outcomeUnknown',
		'draftLeft',
	];
	return problem instanceof NotCheckable || kinds.includes(String(problem.kind));
}

async function judge(trial: Trial, check: Checks[string]): Promise<[Verdict, string?]> {
	if (typeof check === 'string') return ['not checkable', check];
	const result = await settle(async () => await check(trial));
	if (result.status === 'done') return ['confirmed'];
	const { problem } = result;
	if (isBesideThePoint(problem)) return ['not checkable', problem.message];
	const { status, text = '' } = trial.lastReply ?? {};
	return [
		'refuted',
		`${problem.message}. The server replied ${status} ${text.replace(/\s+/g, ' ').slice(0, 600)}`,
	];
}

/** Prints a line for each guess, cleans up, and gives whether any was refuted. */
export async function runChecks(trial: Trial): Promise<boolean> {
	let isAnyRefuted = false;
	for (const [name, check] of Object.entries(CHECKS)) {
		const [verdict, detail] = await judge(trial, check);
		console.log(`${verdict.padEnd(14)}${name}${detail ? `: ${detail}` : ''}`);
		isAnyRefuted ||= verdict === 'refuted';
	}
	for (const left of await trial.cleanUp()) console.log(`Could not clean up ${left}`);
	console.log(
		`\nWhat this run made is marked ${trial.tag}. Cancelled shipments and deleted records stay visible.`,
	);
	return isAnyRefuted;
}
