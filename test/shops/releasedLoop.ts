import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IDataObject, INode } from 'n8n-workflow';

import { Publication, withSchedule } from '../n8n/publication';
import type { Stack } from '../n8n/stack';
import { attach, withCredential } from '../n8n/workflows';
import { exampleOf } from './loop';
import { OWNER, SENDER, type Mailbox } from './mailbox';
import type { StandIn } from './standIn';

const CLOCKS = { orders: 'Orders every 10 minutes', stock: 'Stock every hour' };

function withSettings(node: INode, settings: Record<string, unknown>): INode {
	const { assignments } = node.parameters.assignments as { assignments: IDataObject[] };
	for (const [name, value] of Object.entries(settings)) {
		const field = assignments.find((each) => each.name === name);
		if (!field) throw new Error(`The workflow has no setting ${name}`);
		field.value = field.type === 'array' ? JSON.stringify(value) : (value as string);
	}
	return node;
}

/** A shop's workflow of release 0.2.0, changed only in its settings, credentials and schedule. */
export class ReleasedLoop extends Publication {
	constructor(
		private readonly stack: Stack,
		private readonly standIn: StandIn,
		private readonly mailbox: Mailbox,
	) {
		super(stack.n8n);
	}

	async switchOn(settings: Record<string, unknown>): Promise<void> {
		const { n8n, key } = this.stack;
		const { credential, settings: ofShop } = this.standIn.forReleasedWorkflow;
		const shop = await n8n.addCredential(credential.type, 'Stand-in shop', credential.data);
		const smtp = await n8n.addCredential('smtp', 'Stand-in mail', this.mailbox.credential);
		const own = { emailFrom: SENDER, emailTo: OWNER, ledger: randomUUID(), pauseMilliseconds: 20 };
		const setUp = (node: INode): INode => {
			const { name, type, parameters } = node;
			if (Object.values(CLOCKS).includes(name)) return withSchedule(node, 'onDemand');
			if (name === 'Settings') return withSettings(node, { ...ofShop, ...own, ...settings });
			if (type.startsWith('n8n-nodes-3plguys.')) return withCredential(node, key);
			if (type === 'n8n-nodes-base.emailSend') return attach(node, smtp);
			const wanted = parameters.nodeCredentialType ?? parameters.genericAuthType;
			return wanted === shop.type ? attach(node, shop) : node;
		};
		const path = join(__dirname, '../released/workflows', `${exampleOf(this.standIn.shop)}.json`);
		const file = JSON.parse(readFileSync(path, 'utf8'));
		await this.publish({ ...file, nodes: file.nodes.map(setUp) });
	}

	async run(job: keyof typeof CLOCKS): Promise<void> {
		await this.fire(CLOCKS[job], {});
		const failed = (await this.newRuns()).find(({ status }) => status !== 'success');
		if (failed) throw new Error(`The released workflow failed: ${failed.error?.message}`);
	}
}
