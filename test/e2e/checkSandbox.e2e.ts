import { execFile } from 'node:child_process';

import { ROOT } from '../n8n/commands';
import { Simulator } from '../simulator';

test('`npm run check:sandbox` stops at once for a bad key, and does not show it', async () => {
	const sim = await Simulator.start();
	const env = { ...process.env, THREEPLGUYS_BASE_URL: sim.url, THREEPLGUYS_API_KEY: '3pl_wrong' };
	const result = await new Promise((resolve) => {
		execFile('npm', ['run', '--silent', 'check:sandbox'], { cwd: ROOT, env }, (error, out, err) =>
			resolve({ code: error?.code, output: out + err }),
		);
	});
	await sim.stop();
	expect(result).toEqual({ code: 2, output: '3PLGuys did not accept the credential\n' });
	expect(sim.log).toMatchObject([{ signature: 'GET /v0/organization', status: 401 }]);
}, 60_000);
