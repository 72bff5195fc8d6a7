import { pacer } from '../../base/pace';
import { Problem } from '../../base/problem';
import { fingerprint, remember } from '../../base/values';
import { invalidTask, type Task } from '../task';

/** A shipment that is sent at most once under its key. */
export interface Sendable {
	key?: string;
	reference?: string;
	/** Where it goes and what is in it. */
	contents?: unknown;
}

function conflictIn(group: Array<Task<Sendable>>, advice: string): Problem | undefined {
	const inputs: Sendable[] = [];
	for (const task of group) {
		if (task.status === 'failed') {
			const { message, advice: own } = task.problem;
			const itemIndex = task.items[0].index;
			return new Problem(message, `${own} Nothing with this reference was sent.`, { itemIndex });
		}
		inputs.push(task.value);
	}
	if (new Set(inputs.map(({ contents }) => fingerprint(contents))).size === 1) return undefined;
	const indexes = group.map(({ items }) => items[0].index).join(', ');
	return new Problem(
		`Items ${indexes} share the reference "${inputs[0].reference}" but differ in address or lines`,
		`None of them was sent, as all but the first would count as duplicates. ${advice}`,
	);
}

/**
 * Lasts for one run of the node: tasks that share a key go only if they are the same shipment.
 * The keys come apart from the tasks, so that even an invalid one is known by its reference.
 */
export async function refuseConflicts<Input extends Sendable>(
	tasks: Array<Task<Input>>,
	keys: Array<string | undefined>,
	advice: string,
): Promise<Array<Task<Input>>> {
	const pace = pacer();
	const groups = new Map<string | undefined, Array<Task<Input>>>();
	for (const [position, key] of keys.entries()) {
		await pace();
		if (key !== undefined) remember(groups, key, () => []).push(tasks[position]);
	}
	const conflicts = new Map<string | undefined, Problem | undefined>();
	for (const [key, group] of groups) {
		await pace();
		if (group.length > 1) conflicts.set(key, conflictIn(group, advice));
	}
	return tasks.map((task, position) => {
		const conflict = conflicts.get(keys[position]);
		return conflict ? invalidTask(task, conflict) : task;
	});
}
