import { PollContext } from 'n8n-core';

import type { Credential } from './credentialStore';
import { buildWorkflow } from './engine';

/** A trigger as n8n keeps it: state in memory, saved only at activation and when a poll gives a result. */
export class PublishedTrigger {
	saved = {};
	budgetMs = 300_000;
	private running;

	constructor(
		public parameters,
		public credential: Credential,
	) {}

	get state() {
		return this.running.workflow.getStaticData('node', this.running.node);
	}

	/** Publishing, and also a restart of n8n: both begin from the saved state. */
	async activate() {
		this.load();
		const events = await this.poll();
		this.save();
		return events;
	}

	async poll() {
		const result = await this.run('trigger');
		if (result !== null) this.save();
		return result?.[0].map(({ json }) => json) ?? [];
	}

	async test() {
		if (!this.running) this.load();
		return (await this.run('manual'))?.[0].map(({ json }) => json) ?? [];
	}

	private load() {
		const staticData = JSON.parse(JSON.stringify(this.saved));
		this.running = buildWorkflow('threePlGuysTrigger', this.parameters, this.credential, {
			staticData,
		});
	}

	private save() {
		const { staticData } = this.running.workflow;
		if (staticData.__dataChanged) this.saved = JSON.parse(JSON.stringify(staticData));
		staticData.__dataChanged = false;
	}

	private async run(mode) {
		const { workflow, node, nodeType, additionalData } = this.running;
		const context = new PollContext(workflow, node, additionalData, mode, 'init');
		context.getPollBudgetMs = () => this.budgetMs;
		return await nodeType.poll.call(context);
	}
}
