// `npm run check:sandbox`: tries each guess of docs/api-assumptions.md against the sandbox.

import { unless } from '../nodes/shared/base/problem';
import { apiKeyOf } from '../nodes/shared/warehouse/api/environment';
import { routes } from '../nodes/shared/warehouse/api/routes';
import { runChecks } from './sandbox/runChecks';
import { sandboxUrl } from './sandbox/target';
import { Trial } from './sandbox/trial';

async function checkSandbox(): Promise<void> {
	const url = sandboxUrl(process.env.THREEPLGUYS_BASE_URL);
	const key = apiKeyOf({ apiKey: process.env.THREEPLGUYS_API_KEY ?? '' });
	if (!key) throw new Error('Set THREEPLGUYS_API_KEY to a sandbox key with every scope.');
	const trial = new Trial(url, key);
	// With a bad key or no server, every line below would say the same.
	await unless(['missingScope'], trial.api.get(routes.organization));
	process.exitCode = (await runChecks(trial)) ? 1 : 0;
}

checkSandbox().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 2;
});
