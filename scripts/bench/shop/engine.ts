// n8n's engine in this process, on a clock that jumps over waits.

import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

import { temporaryFolder } from '../../../test/n8n/commands';
import { clock } from '../../../test/support/clock';
import type { ShopNode } from '../../../test/support/shopNode';

const load = createRequire(__filename);

let loaded: typeof ShopNode | undefined;

/** The nodes must be loaded after `sleep` is replaced, and only a scenario that needs them does so. */
function loadShopNode(): typeof ShopNode {
	const folder = temporaryFolder();
	process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
	Object.assign(process.env, { N8N_USER_FOLDER: folder, N8N_LOG_LEVEL: 'silent' });
	const real = load('n8n-workflow');
	Object.assign(load.cache[load.resolve('n8n-workflow')] as object, {
		exports: new Proxy(real, { get: (all, name) => (name === 'sleep' ? clock.jump : all[name]) }),
	});
	return load('../../../test/support/shopNode').ShopNode;
}

export async function onEngine<T>(work: (Node: typeof ShopNode) => Promise<T>): Promise<T> {
	const realNow = Date.now;
	Date.now = clock.now;
	try {
		return await work((loaded ??= loadShopNode()));
	} finally {
		Date.now = realNow;
		clock.offsetMs = 0;
	}
}
