import { rmSync } from 'node:fs';

import { temporaryFolder } from '../n8n/commands';
import { installN8n, pack } from '../n8n/install';

/** Once for all end-to-end tests, which find the tarball in the environment. One that is there is kept. */
export default async function prepare() {
	await installN8n();
	const folder = temporaryFolder();
	process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
	process.env.PACKED_TARBALL ??= await pack(folder);
}
