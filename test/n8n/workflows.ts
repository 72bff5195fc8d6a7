import { randomUUID } from 'node:crypto';
import type { IConnections, INode, INodeParameters, IPinData } from 'n8n-workflow';

export interface WorkflowJson {
	name: string;
	nodes: INode[];
	connections: IConnections;
	settings?: object;
	pinData?: IPinData;
}

export interface SavedCredential {
	id: string;
	name: string;
	type: string;
}

/** n8n refuses a schedule under a minute, but not twelve of them. */
export const EVERY_FIVE_SECONDS = {
	item: Array.from({ length: 12 }, (_, n) => ({
		mode: 'custom',
		cronExpression: `${n * 5} * * * * *`,
	})),
};

export function byId(value: string): object {
	return { __rl: true, mode: 'id', value };
}

function credentialsOf({ id, name, type }: SavedCredential): INode['credentials'] {
	return { [type]: { id, name } };
}

export function node(
	name: string,
	type: string,
	typeVersion: number,
	parameters: object = {},
): INode {
	return {
		id: randomUUID(),
		name,
		type,
		typeVersion,
		position: [0, 0],
		parameters: parameters as INodeParameters,
	};
}

/** One of this package's nodes, such as `Inventory`. */
export function ourNode(
	name: string,
	kind: string,
	parameters: object,
	credential: SavedCredential,
): INode {
	return withCredential(
		node(name, `n8n-nodes-3plguys.threePlGuys${kind}`, 1, parameters),
		credential,
	);
}

export function withCredential(ours: INode, credential: SavedCredential): INode {
	const authentication = credential.type === 'threePlGuysApi' ? 'apiKey' : 'oAuth2';
	const parameters = { ...ours.parameters, authentication };
	return attach({ ...ours, parameters }, credential);
}

/** Beside those that the node has. */
export function attach(to: INode, credential: SavedCredential): INode {
	return { ...to, credentials: { ...to.credentials, ...credentialsOf(credential) } };
}

export function httpRequestNode(
	name: string,
	parameters: object,
	credential: SavedCredential,
): INode {
	const made = node(name, 'n8n-nodes-base.httpRequest', 4.2, {
		authentication: 'predefinedCredentialType',
		nodeCredentialType: credential.type,
		...parameters,
	});
	return attach(made, credential);
}

export function chain(name: string, nodes: INode[]): WorkflowJson {
	const links = nodes
		.slice(1)
		.map((next, index) => [
			nodes[index].name,
			{ main: [[{ node: next.name, type: 'main', index: 0 }]] },
		]);
	return {
		name,
		nodes: nodes.map((each, index) => ({ ...each, position: [index * 260, 0] })),
		connections: Object.fromEntries(links),
		settings: { executionOrder: 'v1' },
	};
}

/** A workflow that starts by hand, with these rows as its input. */
export function manual(nodes: INode[], rows: object[] = [{}]): WorkflowJson {
	const workflow = chain(nodes[0].name, [
		node('Start', 'n8n-nodes-base.manualTrigger', 1),
		...nodes,
	]);
	return { ...workflow, pinData: { Start: rows.map((json) => ({ json })) } as IPinData };
}
