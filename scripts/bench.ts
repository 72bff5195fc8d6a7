// `npm run bench [scenario…]`: this package against n8n's HTTP Request node, in one real n8n.

import { cpus } from 'node:os';

import { N8N_VERSION } from '../test/n8n/install';
import { Stack } from '../test/n8n/stack';
import { heapProbeEnv } from './bench/memory';
import { SCENARIOS } from './bench/scenarios';

async function bench(): Promise<void> {
	const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS);
	const unknown = names.find((name) => !Object.hasOwn(SCENARIOS, name));
	if (unknown)
		throw new Error(`No scenario "${unknown}". There are: ${Object.keys(SCENARIOS).join(', ')}`);
	const stack = new Stack();
	process.on('SIGINT', () => void stack.stop().then(() => process.exit(1)));
	try {
		await stack.start({ env: heapProbeEnv(stack) });
		console.log(`n8n ${N8N_VERSION} on ${cpus().length} × ${cpus()[0].model}`);
		for (const name of names) await SCENARIOS[name as keyof typeof SCENARIOS](stack);
	} finally {
		await stack.stop();
	}
}

bench().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
