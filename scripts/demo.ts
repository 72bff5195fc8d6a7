// `npm start`: real n8n with this package, a simulated warehouse, and the examples.

import { setTimeout as delay } from 'node:timers/promises';

import { EXAMPLE_NAMES, loadExample, MAIN_EXAMPLE } from '../test/n8n/examples';
import { installN8n } from '../test/n8n/install';
import type { Execution } from '../test/n8n/restClient';
import { Stack } from '../test/n8n/stack';
import type { Organization, Product } from '../test/simulator/organization';
import { stockShop } from '../test/simulator/sampleData';

const TICK_MS = 8000;
const NEXT_STATUS: Record<string, string | undefined> = {
	pending: 'processing',
	processing: 'forwarded',
	pending_cancel: 'cancelled',
};

/** Moves one shipment on, or takes a new one. Now and then stock runs low or an invoice falls due. */
function workWarehouse(org: Organization, tote: Product, tick: number): void {
	const open = [...org.shipments.values()].find(({ status }) => NEXT_STATUS[status]);
	if (open) org.setStatus(open, String(NEXT_STATUS[open.status]));
	else org.addShipment({ notes: `Order ${2000 + tick} (demo)` });
	if (tick % 5 === 0) org.setStock(tote, tick % 10 === 0 ? 4 : 30);
	if (tick % 10 === 0) {
		for (const invoice of org.invoices.values()) org.pay(invoice);
		org.markOverdue(org.addInvoice());
	}
}

function report({ id, status, error, output }: Execution): void {
	const shipments = output('Get the shipment').map(
		(found) => `shipment ${found.id} is ${found.status}`,
	);
	console.log(`Run ${id} (${status}): ${error?.message ?? shipments.join(', ')}`);
}

async function demo(stack: Stack): Promise<never> {
	await installN8n();
	console.log('Building the package and starting n8n…');
	await stack.start({ port: 5678 });
	const { n8n, sim, key } = stack;
	const { tote } = stockShop(sim.org);
	for (const name of EXAMPLE_NAMES.filter((each) => each !== MAIN_EXAMPLE)) {
		await n8n.addWorkflow(loadExample(name, key));
	}
	const workflowId = await n8n.publish(loadExample(MAIN_EXAMPLE, key));
	console.log(`
  Open       ${n8n.url}
  Email      ${n8n.login.email}
  Password   ${n8n.login.password}
  Simulator  ${sim.url} (API key ${sim.key})

Nothing is really shipped, and nothing is kept. Ctrl-C stops it all.
`);
	let lastRun = '0';
	for (let tick = 0; ; tick++) {
		workWarehouse(sim.org, tote, tick);
		await delay(TICK_MS);
		for (const execution of await n8n.executions(workflowId, lastRun)) {
			report(execution);
			lastRun = execution.id;
		}
	}
}

const stack = new Stack();
let isStopping = false;

async function stop(error?: Error): Promise<void> {
	if (isStopping) return;
	isStopping = true;
	console.log(error ? error.message : '\nStopping…');
	await stack.stop();
	process.exit(error ? 1 : 0);
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void stop());
demo(stack).catch(stop);
