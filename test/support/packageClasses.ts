import { createRequire } from 'node:module';
import type { ICredentialType, INodeType } from 'n8n-workflow';

import { n8n } from '../../package.json';

function instantiate<T>(builtPath: string): T {
	const source = builtPath.replace(/^dist/, '../..').replace(/\.js$/, '.ts');
	const [Class] = Object.values<new () => T>(createRequire(__filename)(source));
	return new Class();
}

// From the source of what package.json lists, so that no build is needed.
export const credentialTypes = n8n.credentials.map((path) => instantiate<ICredentialType>(path));
export const allNodeTypes = () => n8n.nodes.map((path) => instantiate<INodeType>(path));

/** Those in use, by name. A test may add one of its own. */
export const nodeTypes = new Map<string, INodeType>();

/** Loads only this node, which spares a test file the compiling of the others. */
export function nodeTypeNamed(name: string): INodeType {
	if (!nodeTypes.has(name)) {
		const file = `/${name[0].toUpperCase()}${name.slice(1)}.node.js`;
		const path = n8n.nodes.find((each) => each.endsWith(file));
		const type = path && instantiate<INodeType>(path);
		if (type?.description?.name !== name) throw new Error(`package.json lists no node "${name}"`);
		nodeTypes.set(name, type);
	}
	return nodeTypes.get(name);
}
