// `npm run check:woocommerce`: runs the Shop node's battery against a real, empty WooCommerce shop,
// with the simulated warehouse. Arguments go to jest, as in `-- -t stock`.

import { spawnSync } from 'node:child_process';

import { Rest } from '../test/shops/realWooCommerce/rest';
import { targetOf } from '../test/shops/realWooCommerce/target';

const BATTERY = '**/realWooCommerce/battery.check.ts';

async function checkWooCommerce(): Promise<void> {
	const rest = new Rest(targetOf(process.env));
	// With a bad key, or a shop that is in use, every test would say the same.
	await rest.empty();
	console.log(await rest.describe());

	const jest = [require.resolve('jest/bin/jest'), '--selectProjects', 'engine'];
	const options = ['--testMatch', BATTERY, '--runInBand', '--verbose', ...process.argv.slice(2)];
	const { status } = spawnSync(process.execPath, [...jest, ...options], { stdio: 'inherit' });
	process.exitCode = status === 0 ? 0 : 1;
}

checkWooCommerce().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 2;
});
