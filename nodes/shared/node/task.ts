import { pacer } from '../base/pace';
import { listProblems, MOST_LISTED, Problem, settle, type Settled } from '../base/problem';
import { remember } from '../base/values';
import type { Item } from './item';

/** The unit of work of the item loop: checked input from one item or several, or why it is invalid. */
export type Task<Input> = Settled<Input> & {
	items: Item[];
	/** Whose options apply, if not the first item's own. */
	settings?: Item;
};

export async function readTask<Input>(
	items: Item[],
	read: () => Input | Promise<Input>,
): Promise<Task<Input>> {
	return { items, ...(await settle(read)) };
}

export async function taskPerItem<Input>(
	items: Item[],
	parse: (item: Item) => Input | Promise<Input>,
): Promise<Array<Task<Input>>> {
	const tasks: Array<Task<Input>> = [];
	const pace = pacer();
	for (const item of items) {
		await pace();
		tasks.push(await readTask([item], () => parse(item)));
	}
	return tasks;
}

export function invalidTask({ items }: Task<unknown>, problem: Problem): Task<never> {
	return { items, status: 'failed', problem };
}

type Invalid = Task<never> & { status: 'failed' };

export function isInvalid(task: Task<unknown>): task is Invalid {
	return task.status === 'failed';
}

/** One problem for all, in which a fault that many items share stands once. */
export function listFaults(invalid: Invalid[], itemCount: number): Problem {
	const distinct = new Map<string, Invalid>();
	for (const task of invalid) remember(distinct, task.problem.message, () => task);
	const faults = [...distinct.values()].slice(0, MOST_LISTED).map(({ problem, items }) => {
		const itemIndex = problem.facts.itemIndex ?? items[0].index;
		return new Problem(problem.message, problem.advice, { ...problem.facts, itemIndex });
	});
	if (faults.length === 1) return faults[0];
	const lines = faults.map(({ message, facts }) =>
		itemCount > 1 ? `${message} [item ${facts.itemIndex}]` : message,
	);
	if (distinct.size > faults.length) lines.push(`and ${distinct.size - faults.length} more`);
	return new Problem(
		['Nothing was sent, because of these faults:', ...lines].join('\n'),
		listProblems(faults).advice,
	);
}
