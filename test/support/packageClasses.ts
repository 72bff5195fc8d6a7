import { createRequire } from 'node:module';
import type { ICredentialType, INodeType } from 'n8n-workflow';

import { n8n } from '../../package.json';

function instantiate<T>(builtPath: string): T {
	const source = builtPath.replace(/^dist/, '../..').replace(/\.js$/, '.ts');
	const [Class] = Object.values<new () => T>(createRequire(__filename)(source));
	return new Class();
}

/** From the source of what package.json lists, so that no build is needed. */
export const nodeTypes = n8n.nodes.map((path) => instantiate<INodeType>(path));
export const credentialTypes = n8n.credentials.map((path) => instantiate<ICredentialType>(path));
