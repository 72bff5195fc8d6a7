// `npm run bench [scenario…]`: this package against its targets.

import { cpus } from 'node:os';

import { N8N_VERSION } from '../test/n8n/install';
import { Stack } from '../test/n8n/stack';
import { probeEnv } from './bench/probe';
import { bursts } from './bench/scenarios/bursts';
import { orderFiles } from './bench/scenarios/orderFiles';
import { ordering } from './bench/scenarios/ordering';
import { reading } from './bench/scenarios/reading';
import { shopRequests } from './bench/scenarios/shopRequests';
import { shopScaling } from './bench/scenarios/shopScaling';

const IN_N8N = { ...reading, ...ordering, ...bursts, ...orderFiles, shopScaling };
const ON_ENGINE = shopRequests;

async function inOneN8n(scenarios: Array<(stack: Stack) => Promise<void>>): Promise<void> {
	const stack = new Stack();
	process.on('SIGINT', () => void stack.stop().then(() => process.exit(1)));
	try {
		await stack.start({ env: probeEnv(stack) });
		for (const scenario of scenarios) await scenario(stack);
	} finally {
		await stack.stop();
	}
}

async function bench(): Promise<void> {
	const known = Object.keys({ ...ON_ENGINE, ...IN_N8N });
	const names = process.argv.length > 2 ? process.argv.slice(2) : known;
	const unknown = names.find((name) => !known.includes(name));
	if (unknown) throw new Error(`No scenario "${unknown}". There are: ${known.join(', ')}`);
	const chosenOf = <T>(scenarios: Record<string, T>): T[] =>
		names.flatMap((name) => scenarios[name] ?? []);

	console.log(`n8n ${N8N_VERSION} on ${cpus().length} × ${cpus()[0].model}`);
	if (chosenOf(IN_N8N).length > 0) await inOneN8n(chosenOf(IN_N8N));
	for (const scenario of chosenOf(ON_ENGINE)) await scenario();
}

bench().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
