import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INode } from 'n8n-workflow';

import { ROOT } from './commands';
import {
	withCredential,
	EVERY_FIVE_SECONDS,
	type SavedCredential,
	type WorkflowJson,
} from './workflows';

export const EXAMPLES_FOLDER = join(ROOT, 'examples');
export const MAIN_EXAMPLE = 'notification-fetches-shipment';
export const ORDER_FORM = 'order-form';

export const EXAMPLE_NAMES = readdirSync(EXAMPLES_FOLDER)
	.filter((file) => file.endsWith('.json'))
	.map((file) => file.replace('.json', ''));

/** What a user picks from the lists, with the simulator's sample data. */
const PICKED: Record<string, string> = { warehouseId: 'wh-west', cartonId: 'mug-case' };

function setUp(node: INode, credential: SavedCredential): INode {
	const { type, parameters } = node;
	if (type === 'n8n-nodes-base.emailSend') return { ...node, disabled: true };
	if (type === 'n8n-nodes-base.formTrigger') {
		return { ...node, parameters: { ...parameters, authentication: 'none' } };
	}
	if (!type.startsWith('n8n-nodes-3plguys.')) return node;
	const often = type.endsWith('Trigger') && { pollTimes: EVERY_FIVE_SECONDS };
	return withCredential({ ...node, parameters: { ...parameters, ...often } }, credential);
}

export function readExample(name: string): WorkflowJson {
	return JSON.parse(readFileSync(join(EXAMPLES_FOLDER, `${name}.json`), 'utf8'));
}

/** An example, set up for the simulator. `Loop` gives a shop to those that need one. */
export function loadExample(name: string, credential: SavedCredential): WorkflowJson {
	const workflow: WorkflowJson = JSON.parse(JSON.stringify(readExample(name)), (key, value) =>
		Object.hasOwn(PICKED, key) ? { ...value, value: PICKED[key] } : value,
	);
	return { ...workflow, nodes: workflow.nodes.map((node) => setUp(node, credential)) };
}
