import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

import { waitFor } from '../../test/n8n/commands';
import type { Stack } from '../../test/n8n/stack';
import type { WorkflowJson } from '../../test/n8n/workflows';

const RUNS = 5;
const SETTLE_MS = 1000;

/** Loaded into n8n. On a signal it collects garbage and writes down what is still in use. */
const PROBE = `require('node:v8').setFlagsFromString('--no-flush-bytecode');
process.on('SIGUSR2', () => {
	for (let pass = 0; pass < 3; pass++) gc();
	require('node:fs').writeFileSync('heap', String(process.memoryUsage().heapUsed));
});`;

export function heapProbeEnv({ folder }: Stack): Record<string, string> {
	writeFileSync(join(folder, 'probe.js'), PROBE);
	return { NODE_OPTIONS: `--expose-gc --require ${JSON.stringify(join(folder, 'probe.js'))}` };
}

async function heapInUse({ folder, server }: Stack): Promise<number> {
	const file = join(folder, 'heap');
	writeFileSync(file, '');
	process.kill(Number(server.pid), 'SIGUSR2');
	const bytes = await waitFor('the heap probe', () => Number(readFileSync(file, 'utf8')));
	rmSync(file);
	return bytes;
}

/** How much more n8n holds at a list's last page than at its first. The simulator pauses at both. */
async function growthDuring(stack: Stack, workflow: WorkflowJson): Promise<number> {
	const { sim } = stack;
	const total = sim.org.products.size;
	const readings: number[] = [];
	sim.latencyMs = 0;
	sim.onRequest = async ({ query }) => {
		const skip = Number(query.skip);
		const holdsLastRecord = skip < total && skip + Number(query.take) > total;
		if (skip !== 0 && !holdsLastRecord) return;
		await delay(SETTLE_MS);
		readings.push(await heapInUse(stack));
	};
	await stack.n8n.run(workflow);
	return readings[1] - readings[0];
}

/** The median of several runs, since n8n also frees and fills caches of its own. */
export async function peakHeapGrowth(stack: Stack, workflow: WorkflowJson): Promise<number> {
	const growths: number[] = [];
	while (growths.length < RUNS) growths.push(await growthDuring(stack, workflow));
	return growths.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
}
