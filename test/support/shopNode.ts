import { randomUUID } from 'node:crypto';
import { LoadOptionsContext } from 'n8n-core';

import type { TestShop } from '../shops/testShop';
import type { Credential } from './credentialStore';
import { buildWorkflow, runNode } from './engine';

const TYPE = 'threePlGuysShop';
const DAY_MS = 86_400_000;

/** A request that a run is about to send, to the shop or to 3PLGuys. */
export interface OutgoingRequest {
	/** From 1, in this run. */
	number: number;
	to: 'shop' | 'warehouse';
	method: string;
	path: string;
	body: string;
}

export interface Circumstances {
	/** A manual run reads the static data and never saves it. */
	byHand?: boolean;
	/** The node after this one fails if it gets an item, as when the email cannot be sent. */
	laterNodeFails?: boolean;
	/** Scheduled runs under one ID are kept apart within a process, so another worker needs another. */
	workflowId?: string;
	/** Runs before each request leaves, and may hold it back. It sees no login and no OAuth2 request. */
	onRequest?: (request: OutgoingRequest) => unknown;
	/** Ends the run at a request, given by number or by a test. Nothing is sent or saved after it. */
	kill?: { at: number | ((request: OutgoingRequest) => boolean); afterActing?: boolean };
	/** The items that the node is given. */
	rows?: object[];
	/** The node's settings, such as `onError`. */
	settings?: object;
	timezone?: string;
	asTool?: boolean;
}

const copyOf = (value) => JSON.parse(JSON.stringify(value));

const failingNode = {
	description: { name: 'failing', version: 1, inputs: ['main'], outputs: ['main'], properties: [] },
	async execute() {
		throw new Error('The mail server is down');
	},
};

/**
 * The Shop node in a published workflow, on n8n's engine. Unless the parameters say otherwise, Dry
 * Run is off, nothing is held, and the start date is 90 days back. `options` are merged.
 * Outside jest, set N8N_USER_FOLDER to a temporary folder before importing this.
 */
export class ShopNode {
	/** As n8n's database has it. */
	staticData = {};
	workflowId: string = randomUUID();
	/** Each ended execution's data, by ID. Clear it to prune them. */
	readonly executions = new Map<string, unknown>();
	shopCredential: Credential;
	warehouseCredential: Credential;
	parameters;
	private lastExecutionId = 0;

	constructor(shop: TestShop, warehouse: { url: string; key: string }, parameters = {}) {
		this.shopCredential = { id: randomUUID(), ...copyOf(shop.credential) };
		this.warehouseCredential = {
			type: 'threePlGuysApi',
			id: randomUUID(),
			data: { apiKey: warehouse.key, environment: 'custom', baseUrl: warehouse.url },
		};
		this.parameters = {
			...shop.parameters,
			startDate: new Date(Date.now() - 90 * DAY_MS).toISOString(),
			dryRun: false,
			...parameters,
			options: { holdMinutes: 0, ...parameters.options },
		};
	}

	/** The node also remembers a workflow by its ID within a process, so a new one stands for a restart. */
	loseState(): void {
		this.staticData = {};
		this.workflowId = randomUUID();
	}

	/** A run of Sync, on the schedule unless it is `byHand`. */
	async sync(parameters = {}, circumstances: Circumstances = {}) {
		return await this.run({ resource: 'shop', operation: 'sync', ...parameters }, circumstances);
	}

	/** Order → Get. Its item is `done[0]`. */
	async get(reference: unknown, parameters = {}, circumstances: Circumstances = {}) {
		const own = { resource: 'order', operation: 'get', reference, ...parameters };
		return await this.run(own, { byHand: true, ...circumstances });
	}

	async sendAgain(reference: unknown, parameters = {}, circumstances: Circumstances = {}) {
		return await this.get(reference, { operation: 'sendAgain', ...parameters }, circumstances);
	}

	/** The list that the editor shows for Location, with only the shop's credential chosen. */
	async locations(filter?: string) {
		const parameters = { resource: 'shop', operation: 'sync', ...this.parameters };
		const built = buildWorkflow(TYPE, parameters, this.shopCredential);
		const { workflow, node, nodeType, additionalData } = built;
		additionalData.currentNodeParameters = node.parameters;
		const { modes } = nodeType.description.properties.find(({ name }) => name === 'locationId');
		const method = modes.find(({ name }) => name === 'list').typeOptions.searchListMethod;
		const context = new LoadOptionsContext(workflow, node, additionalData, 'parameters');
		return (await nodeType.methods.listSearch[method].call(context, filter)).results;
	}

	private async run(own, circumstances: Circumstances) {
		const { byHand, laterNodeFails, workflowId = this.workflowId } = circumstances;
		const options = { ...this.parameters.options, ...own.options };
		const executionId = String(++this.lastExecutionId);
		const wire = new Wire(this.warehouseCredential.type, circumstances);
		const prepare = ({ additionalData }) => {
			wire.tap(additionalData.credentialsHelper);
			additionalData.getRunExecutionData = async (id) => this.executions.get(id);
			additionalData.hooks.addHandler('workflowExecuteAfter', ({ data }, changedStaticData) => {
				if (changedStaticData && !byHand) this.staticData = copyOf(changedStaticData);
				this.executions.set(executionId, data);
			});
		};
		const { execution, error, output, errorOutput, hints } = await runNode(
			TYPE,
			{ ...this.parameters, ...own, options },
			[this.warehouseCredential, this.shopCredential],
			{
				...circumstances,
				workflowId,
				executionId,
				mode: byHand ? 'manual' : 'trigger',
				staticData: copyOf(this.staticData),
				laterNode: laterNodeFails ? failingNode : undefined,
				prepare,
				onStart: (running) => (wire.stop = () => running.cancel()),
			},
		);
		const { requests, wasKilled } = wire;
		const given = (items) => (wasKilled ? [] : items.map(({ json }) => json));
		const [done, attention] = [given(output), given(errorOutput)];
		return { done, attention, error, hints, requests, wasKilled, execution, executionId };
	}
}

/** One run's requests. They are caught as n8n signs them, so this works with a real shop too. */
class Wire {
	readonly requests: OutgoingRequest[] = [];
	wasKilled = false;
	stop: () => void;

	constructor(
		private readonly warehouseType: string,
		private readonly circumstances: Circumstances,
	) {}

	tap(store): void {
		const { authenticate } = store;
		store.authenticate = async (data, type, options) => {
			await this.pass(type, options);
			return await authenticate(data, type, options);
		};
	}

	private async pass(type: string, options): Promise<void> {
		const { onRequest, kill } = this.circumstances;
		if (this.wasKilled) throw new Error('The execution was canceled');
		const request: OutgoingRequest = {
			number: this.requests.length + 1,
			to: type === this.warehouseType ? 'warehouse' : 'shop',
			method: options.method,
			path: options.url.replace(/^\w+:\/\/[^/]*/, ''),
			body: String(options.body ?? ''),
		};
		this.requests.push(request);
		if (onRequest) await onRequest(request);
		if (!kill) return;
		// What has left a process that dies still arrives.
		delete options.abortSignal;
		if (this.wasKilled) throw new Error('The execution was canceled');
		if (typeof kill.at === 'number' ? kill.at !== request.number : !kill.at(request)) return;
		this.wasKilled = true;
		this.stop();
		if (!kill.afterActing) throw new Error('The execution was canceled');
	}
}
