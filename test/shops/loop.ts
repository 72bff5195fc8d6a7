import type { INode, INodeParameters } from 'n8n-workflow';

import { readExample } from '../n8n/examples';
import { Publication, withSchedule, type Schedule } from '../n8n/publication';
import type { Execution } from '../n8n/restClient';
import type { Stack } from '../n8n/stack';
import { attach, withCredential, type SavedCredential, type WorkflowJson } from '../n8n/workflows';
import { OWNER, SENDER, type Mailbox } from './mailbox';
import type { TestShop } from './testShop';

export const CLOCK = 'Every 10 minutes';
export const WEBHOOK = 'Cancel at once';
export const SYNC = 'Sync the shop';
export const EMAIL = 'Email me';

/** Parameters of the Shop node, in place of the example's. */
export interface Settings {
	options?: object;
	[parameter: string]: unknown;
}

export const exampleOf = ({ platform }: TestShop): string => `${platform.toLowerCase()}-loop`;

export const doneIn = ({ output }: Execution) => output(SYNC, 0);
export const attentionIn = ({ output }: Execution) => output(SYNC, 1);

/** A shop's example in real n8n, changed only in what its owner fills in, and in its schedule. */
export class Loop extends Publication {
	private credentials?: { shop: SavedCredential; smtp: SavedCredential };

	constructor(
		private readonly stack: Stack,
		private readonly shop: TestShop,
		private readonly mailbox: Mailbox,
	) {
		super(stack.n8n);
	}

	/** Also gives any other workflow's Shop nodes this shop. */
	async load(settings: Settings, workflow = readExample(exampleOf(this.shop))) {
		const { n8n, key } = this.stack;
		const { credential } = this.shop;
		const { shop, smtp } = (this.credentials ??= {
			shop: await n8n.addCredential(credential.type, 'Stand-in shop', credential.data),
			smtp: await n8n.addCredential('smtp', 'Stand-in mail', this.mailbox.credential),
		});
		const filledIn = (node: INode, values: object): INode => ({
			...node,
			parameters: { ...node.parameters, ...(values as INodeParameters) },
		});
		const setUp = (node: INode): INode => {
			if (node.name === WEBHOOK) return { ...node, disabled: false };
			if (node.name === EMAIL) {
				return attach(filledIn(node, { fromEmail: SENDER, toEmail: OWNER }), smtp);
			}
			if (!node.type.includes('.threePlGuysShop')) return node;
			const options = { ...(node.parameters.options as object), ...settings.options };
			const ours = filledIn(node, { ...this.shop.parameters, ...settings, options });
			return attach(withCredential(ours, key), shop);
		};
		return { ...workflow, nodes: workflow.nodes.map(setUp) } satisfies WorkflowJson;
	}

	async switchOn(settings: Settings, schedule: Schedule = 'onDemand'): Promise<void> {
		const workflow = await this.load(settings);
		const nodes = workflow.nodes.map((node) =>
			node.name === CLOCK ? withSchedule(node, schedule) : node,
		);
		await this.publish({ ...workflow, nodes });
	}

	/** In place of a tick of the clock. It is over when the run is. */
	async tick(): Promise<void> {
		await this.fire(CLOCK, {});
	}

	/** One tick's run, while nothing else starts any. */
	async run(): Promise<Execution> {
		await this.tick();
		return (await this.newRuns()).at(-1) as Execution;
	}

	/** It is over when its run has begun. */
	async sendWebhook(body: object): Promise<void> {
		const status = await this.fire(WEBHOOK, body);
		if (status !== 200) throw new Error(`The webhook answered ${status}`);
		await this.untilStarted(1);
	}
}
