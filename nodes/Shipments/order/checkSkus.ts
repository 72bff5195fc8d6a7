import { pacer } from '../../shared/base/pace';
import { listProblems, settle, unless, type Problem } from '../../shared/base/problem';
import { readLimits } from '../../shared/node/connection';
import type { Run } from '../../shared/node/run';
import { invalidTask, type Task } from '../../shared/node/task';
import type { Catalogue } from '../../shared/warehouse/catalogue';
import { namingOrder, type DecidedOrder } from './decidedOrder';

type Order = Task<DecidedOrder> & { status: 'done' };

/** One for each line with an unknown SKU. In a file, each names its own row. */
async function faultsOf(catalogue: Catalogue, order: DecidedOrder): Promise<Problem[]> {
	const faults: Problem[] = [];
	for (const { products, place } of order.decision.outcome === 'ship' ? order.decision.ours : []) {
		const found = await settle(
			async () => await catalogue.requireAll(products.map(({ sku }) => sku)),
		);
		if (found.status === 'failed') {
			faults.push(namingOrder(found.problem, order.identity, order.place && place));
		}
	}
	return faults;
}

/** Fails each order that has an unknown SKU, before any is sent. */
export async function checkSkus(
	tasks: Array<Task<DecidedOrder>>,
	run: Run,
	isDue: (order: DecidedOrder) => boolean,
): Promise<Array<Task<DecidedOrder>>> {
	const due = tasks.filter(
		(task): task is Order => task.status === 'done' && !!task.value.parcel && isDue(task.value),
	);
	if (due.length === 0) return tasks;
	const pace = pacer();
	const skus = new Set<string>();
	for (const { value } of due) {
		await pace();
		for (const { sku } of value.parcel?.lines ?? []) skus.add(sku);
	}
	// Asked for all at once, the catalogue can choose the cheaper way.
	const reading = await settle(async () => {
		const { catalogue } = run.withLimits(readLimits((due[0].settings ?? due[0].items[0]).options));
		return await unless(['unknownSku'], catalogue.requireAll([...skus]));
	});
	if (reading.status === 'done' && reading.value) return tasks;

	const problems = new Map<Task<DecidedOrder>, Problem>();
	for (const task of due) {
		await pace();
		const faults =
			reading.status === 'failed' ? [reading.problem] : await faultsOf(run.catalogue, task.value);
		if (faults.length > 0) problems.set(task, listProblems(faults));
	}
	return tasks.map((task) => {
		const problem = problems.get(task);
		return problem ? invalidTask(task, problem) : task;
	});
}
