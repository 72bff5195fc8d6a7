// For mutations that take a list, and refuse all of it over one entry.

import { Problem } from '../../../base/problem';
import { chunksOf } from '../../chunks';
import type { Client } from '../api/client';
import type { Call, Job, Payload, UserError } from '../api/types';
import { assertReached, payloadOf } from './results';

export interface ListMutation<Entry> {
	job: Job;
	entriesPerCall: number;
	/** The codes that say that an entry has changed since it was read. */
	staleCodes: string[];
	callFor(entries: Entry[]): Call;
	refusal(entry: Entry, errors: UserError[]): Problem;
}

export type Written<Value> =
	/** `position` is the entry's place in the list that `payload` answers. */
	| { status: 'written'; payload: Value; position: number }
	| { status: 'stale'; wasResent: boolean }
	| { status: 'failed'; problem: Problem };

/** From a field such as ["input", "quantities", "3", "locationId"]. */
function positionOf({ field }: UserError): number {
	return Number(field?.find((step) => /^\d+$/.test(step)));
}

/**
 * Takes out the entries at fault and sends the rest again, so that each fails only itself.
 * The calls `alongside` go once, in the first request, and their answers are not read.
 */
export async function writeEachAlone<Entry, Value extends Payload>(
	client: Client,
	mutation: ListMutation<Entry>,
	entries: Entry[],
	alongside: Call[] = [],
): Promise<Array<Written<Value>>> {
	const outcomes = new Array<Written<Value>>(entries.length);
	const isStale = ({ code }: UserError): boolean => mutation.staleCodes.includes(code ?? '');

	/** Gives the groups that are still to be sent. */
	const settleGroup = (group: number[], payload: Value, wasResent: boolean): number[][] => {
		const errors = payload.userErrors;
		const namesEntries = errors.some((error) => positionOf(error) < group.length);
		if (!namesEntries && group.length > 1 && errors.some(isStale)) {
			return chunksOf(group, Math.ceil(group.length / 2));
		}
		group.forEach((index, position) => {
			const own = namesEntries ? errors.filter((error) => positionOf(error) === position) : errors;
			if (errors.length === 0) outcomes[index] = { status: 'written', payload, position };
			else if (own.some(isStale)) outcomes[index] = { status: 'stale', wasResent };
			else if (own.length > 0) {
				outcomes[index] = { status: 'failed', problem: mutation.refusal(entries[index], own) };
			}
		});
		const rest = group.filter((index) => !outcomes[index]);
		return rest.length > 0 ? [rest] : [];
	};

	let groups = chunksOf([...entries.keys()], mutation.entriesPerCall);
	let wasResent = false;
	for (let round = 0; groups.length > 0; round++) {
		const calls = groups.map((group) => mutation.callFor(group.map((index) => entries[index])));
		const results = await client.writeEach<Value>(
			mutation.job,
			round === 0 ? [...calls, ...alongside] : calls,
		);
		if (round === 0) assertReached(results);
		wasResent ||= results.some((result) => result.status === 'done' && result.value.wasResent);
		groups = groups.flatMap((group, call) => {
			const payload = payloadOf(results[call]);
			if (!(payload instanceof Problem)) return settleGroup(group, payload, wasResent);
			for (const index of group) outcomes[index] = { status: 'failed', problem: payload };
			return [];
		});
	}
	return outcomes;
}
