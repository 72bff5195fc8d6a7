import { randomBytes } from 'node:crypto';
import { parse } from 'flatted';
import { CREDENTIAL_BLANKING_VALUE, type IDataObject, type IRunData } from 'n8n-workflow';
import { request, type Dispatcher } from 'undici';

import { waitFor } from './commands';
import type { SavedCredential, WorkflowJson } from './workflows';

export interface Execution {
	id: string;
	status: string;
	error?: { message: string; description?: string };
	runData: IRunData;
	/** As n8n stores it. */
	text: string;
	output(nodeName: string, outputIndex?: number): IDataObject[];
}

export const UNFINISHED = ['new', 'running'];

/** The API that n8n's own editor uses. */
export class RestClient {
	readonly login = {
		email: 'owner@example.com',
		password: `Pw1-${randomBytes(6).toString('hex')}`,
	};
	private cookie = '';

	constructor(readonly url: string) {}

	async call<T = IDataObject>(
		method: Dispatcher.HttpMethod,
		path: string,
		body?: object,
	): Promise<T> {
		const reply = await request(`${this.url}/rest${path}`, {
			method,
			headers: { cookie: this.cookie, 'content-type': 'application/json' },
			body: body && JSON.stringify(body),
		});
		const text = await reply.body.text();
		if (reply.statusCode >= 300) throw new Error(`${method} ${path}: ${reply.statusCode} ${text}`);
		this.cookie = /n8n-auth=[^;]+/.exec(String(reply.headers['set-cookie']))?.[0] ?? this.cookie;
		return JSON.parse(text).data;
	}

	async setUpOwner(): Promise<void> {
		// n8n reports ready a moment before its routes answer.
		const owner = { ...this.login, firstName: 'Shop', lastName: 'Owner' };
		await waitFor(
			'the owner set-up',
			async () => await this.call('POST', '/owner/setup', owner).catch(() => false),
			{ seconds: 30 },
		);
	}

	async addCredential(type: string, name: string, data: object): Promise<SavedCredential> {
		const { id } = await this.call<SavedCredential>('POST', '/credentials', { type, name, data });
		return { id, name, type };
	}

	async testCredential(credential: SavedCredential): Promise<{ status: string; message: string }> {
		const { data } = await this.call('GET', `/credentials/${credential.id}?includeData=true`);
		const stored = data as IDataObject;
		// n8n hands out `true` for the tokens, and puts them back only in place of this marker.
		if (stored.oauthTokenData) stored.oauthTokenData = CREDENTIAL_BLANKING_VALUE;
		return await this.call('POST', '/credentials/test', { credentials: { ...credential, data } });
	}

	/** Follows the redirects as the pop-up would, and gives the last page. */
	async connectOAuth2({ id }: SavedCredential): Promise<string> {
		const consent = await request(
			await this.call<string>('GET', `/oauth2-credential/auth?id=${id}`),
		);
		const refusal = await consent.body.text();
		if (!consent.headers.location) return refusal;
		const callback = await request(String(consent.headers.location), {
			headers: { cookie: this.cookie },
		});
		return await callback.body.text();
	}

	async addWorkflow(workflow: WorkflowJson): Promise<{ id: string; versionId: string }> {
		return await this.call('POST', '/workflows', workflow);
	}

	async publish(workflow: WorkflowJson): Promise<string> {
		const { id } = await this.addWorkflow(workflow);
		return await this.publishAgain(id);
	}

	/** Publishes a saved workflow, with the changes if there are any. */
	async publishAgain(id: string, changes?: WorkflowJson): Promise<string> {
		const { versionId } = await this.call(changes ? 'PATCH' : 'GET', `/workflows/${id}`, changes);
		await this.call('POST', `/workflows/${id}/activate`, { versionId });
		// The call above answers 200 even when publishing fails.
		await waitFor('publishing', async () => {
			const state = await this.call('GET', `/workflows/${id}/publication-status`);
			if (['failed', 'partial'].includes(String(state.status)))
				throw new Error(JSON.stringify(state));
			return state.status === 'published';
		});
		return id;
	}

	async unpublish(id: string): Promise<void> {
		await this.call('POST', `/workflows/${id}/deactivate`, {});
	}

	/** Starts the workflow from its first node, as the editor's button does. */
	async start(workflow: WorkflowJson): Promise<string> {
		const saved = await this.addWorkflow(workflow);
		const body = { workflowData: saved, triggerToStartFrom: { name: workflow.nodes[0].name } };
		return (await this.call<{ executionId: string }>('POST', `/workflows/${saved.id}/run`, body))
			.executionId;
	}

	async run(workflow: WorkflowJson): Promise<Execution> {
		return await this.execution(await this.start(workflow));
	}

	/** Waits until the execution has ended. */
	async execution(id: string): Promise<Execution> {
		const { status, data: text } = await waitFor(`execution ${id}`, async () => {
			const found = await this.call<{ status: string; data: string }>('GET', `/executions/${id}`);
			return !UNFINISHED.includes(found.status) && found;
		});
		const { runData, error } = parse(text).resultData as Execution;
		const output = (name: string, index = 0) =>
			(runData[name] ?? [])
				.flatMap(({ data }) => data?.main?.[index] ?? [])
				.map(({ json }) => json);
		return { id, status, error, runData, text, output };
	}

	/** The workflow's executions after the one with the given ID, oldest first. */
	async executions(workflowId: string, after = '0'): Promise<Execution[]> {
		const ids = await this.executionIds({ workflowId }, after);
		return await Promise.all(ids.map(async (id) => await this.execution(String(id))));
	}

	/** As `executions`, but only the IDs, and without waiting for any to end. */
	async executionIds(
		filter: { workflowId: string; status?: string[] },
		after = '0',
	): Promise<number[]> {
		const { results } = await this.call<{ results: Execution[] }>(
			'GET',
			`/executions?filter=${encodeURIComponent(JSON.stringify(filter))}&limit=100`,
		);
		const ids = results.map(({ id }) => Number(id)).filter((id) => id > Number(after));
		return ids.sort((a, b) => a - b);
	}
}
