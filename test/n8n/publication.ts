import type { INode } from 'n8n-workflow';
import { request } from 'undici';

import { waitFor } from './commands';
import { UNFINISHED, type Execution, type RestClient } from './restClient';
import type { WorkflowJson } from './workflows';

/** Seconds between runs. `onDemand` puts a webhook in the clock's place, for `Publication.fire`. */
export type Schedule = number | 'onDemand';

export function withSchedule(clock: INode, schedule: Schedule): INode {
	if (schedule !== 'onDemand') {
		const interval = [{ field: 'seconds', secondsInterval: schedule }];
		return { ...clock, parameters: { rule: { interval } } };
	}
	const parameters = {
		httpMethod: 'POST',
		path: clock.id,
		responseMode: 'lastNode',
		responseData: 'noData',
	};
	return { ...clock, type: 'n8n-nodes-base.webhook', typeVersion: 2, parameters };
}

/** One workflow in n8n: switched on and off, set off through its webhooks, and watched. */
export class Publication {
	id = '';
	private workflow?: WorkflowJson;
	private lastSeen = '0';

	constructor(private readonly n8n: RestClient) {}

	/** The second time, it is an edit of the same workflow. */
	async publish(workflow: WorkflowJson): Promise<void> {
		this.workflow = workflow;
		this.id ||= (await this.n8n.addWorkflow(workflow)).id;
		await this.n8n.publishAgain(this.id, workflow);
	}

	async switchOff(): Promise<void> {
		if (!this.id) return;
		await this.n8n.unpublish(this.id);
		await waitFor('unpublishing', async () => {
			const { status } = await this.n8n.call('GET', `/workflows/${this.id}/publication-status`);
			return status === 'not_published';
		});
		await this.untilIdle();
	}

	/** Posts to one of its webhooks, and gives the status of the answer. */
	async fire(nodeName: string, body: object): Promise<number> {
		const path = this.workflow?.nodes.find(({ name }) => name === nodeName)?.parameters.path;
		const reply = await request(`${this.n8n.url}/webhook/${path}`, {
			method: 'POST',
			headers: { 'content-type': 'application/json' },
			body: JSON.stringify(body),
			headersTimeout: 0,
		});
		await reply.body.dump();
		return reply.statusCode;
	}

	/** The runs since the last call, oldest first, once they have ended. */
	async newRuns(): Promise<Execution[]> {
		const runs = await this.n8n.executions(this.id, this.lastSeen);
		this.lastSeen = runs.at(-1)?.id ?? this.lastSeen;
		return runs;
	}

	/** Until so many runs have begun since the last call of `newRuns`. */
	async untilStarted(count: number): Promise<void> {
		await waitFor(`${count} runs`, async () => {
			const started = await this.n8n.executionIds({ workflowId: this.id }, this.lastSeen);
			return started.length >= count;
		});
	}

	async untilIdle(): Promise<void> {
		const unfinished = { workflowId: this.id, status: UNFINISHED };
		await waitFor(
			'the runs to end',
			async () => (await this.n8n.executionIds(unfinished)).length === 0,
		);
	}
}
