import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INode, IPinData } from 'n8n-workflow';

import { shopifyOrder, wooCommerceOrder } from '../support/shopOrders';
import { ROOT } from './commands';
import {
	withCredential,
	EVERY_FIVE_SECONDS,
	type SavedCredential,
	type WorkflowJson,
} from './workflows';

export const EXAMPLES_FOLDER = join(ROOT, 'examples');
export const MAIN_EXAMPLE = 'notification-fetches-shipment';

export const EXAMPLE_NAMES = readdirSync(EXAMPLES_FOLDER)
	.filter((file) => file.endsWith('.json'))
	.map((file) => file.replace('.json', ''));

const SAMPLE_ORDERS: Record<string, object> = {
	'n8n-nodes-base.shopifyTrigger': shopifyOrder,
	'n8n-nodes-base.wooCommerceTrigger': wooCommerceOrder,
};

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

/** An example, set up for the simulator and with sample data in place of outside services. */
export function loadExample(name: string, credential: SavedCredential): WorkflowJson {
	const workflow: WorkflowJson = JSON.parse(
		readFileSync(join(EXAMPLES_FOLDER, `${name}.json`), 'utf8'),
		(key, value) => (Object.hasOwn(PICKED, key) ? { ...value, value: PICKED[key] } : value),
	);
	const pinned = workflow.nodes
		.filter(({ type }) => type in SAMPLE_ORDERS)
		.map((trigger) => [trigger.name, [{ json: SAMPLE_ORDERS[trigger.type] }]]);
	const nodes = workflow.nodes.map((node) => setUp(node, credential));
	return { ...workflow, nodes, pinData: Object.fromEntries(pinned) as IPinData };
}
