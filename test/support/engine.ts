import { ExecutionLifecycleHooks, LoadOptionsContext, WorkflowExecute } from 'n8n-core';
import { createRunExecutionData, Workflow } from 'n8n-workflow';

import { credentialsHelper, type Credential } from './credentialStore';
import { nodeTypeNamed } from './packageClasses';

const NODE = 'Node under test';

/** Gives the node its input. A test's `loop` sends the node's output back in as the next batch. */
const feeder = (batches) => ({
	description: { name: 'feeder', version: 1, inputs: ['main'], outputs: ['main'], properties: [] },
	execute: async () => [batches.shift() ?? []],
});

/** Evaluates an expression after the node, as a user's next node would. */
const probe = (expression) => ({
	description: feeder([]).description,
	async execute() {
		const evaluate = (_, index) => ({
			json: { value: this.evaluateExpression(expression, index) },
		});
		return [this.getInputData().map(evaluate)];
	},
});

type Credentials = Credential | Credential[];

export function buildWorkflow(type: string, parameters, credential: Credentials, extras = {}) {
	const {
		batches = [],
		settings = {},
		timezone = 'UTC',
		staticData,
		asTool,
		version = 1,
		binaryMode,
		workflowId = 'workflow',
		executionId = '1',
		mode = 'manual',
	} = extras;
	const credentials = [credential].flat();
	const real = nodeTypeNamed(type);
	const nodeType = asTool
		? Object.create(real, { description: { value: { ...real.description, name: `${type}Tool` } } })
		: real;
	const others = {
		Earlier: feeder([extras.earlier]),
		Input: feeder(batches),
		Later: extras.laterNode ?? probe(extras.later),
	};
	const usesOAuth2 = credentials.some((one) => one.type === 'threePlGuysOAuth2Api');
	const authentication = usesOAuth2 ? 'oAuth2' : 'apiKey';
	const common = { typeVersion: 1, position: [0, 0] };
	const toNode = (node) => ({ main: [[{ node, type: 'main', index: 0 }]] });
	const workflow = new Workflow({
		id: workflowId,
		active: false,
		settings: { executionOrder: 'v1', timezone, binaryMode },
		staticData,
		nodes: [
			...Object.keys(others).map((name) => ({
				...common,
				id: name,
				name,
				type: name,
				parameters: {},
			})),
			{
				...common,
				...settings,
				id: 'node',
				typeVersion: version,
				name: NODE,
				type,
				parameters: { authentication, ...parameters },
				credentials: Object.fromEntries(
					credentials.map((one) => [one.type, { id: one.id, name: 'Test credential' }]),
				),
			},
		],
		connections: {
			Earlier: toNode('Input'),
			Input: toNode(NODE),
			...(extras.later && { [NODE]: toNode('Later') }),
			...(extras.laterNode && { [NODE]: { main: [0, 1].map(() => toNode('Later').main[0]) } }),
			...(batches.length > 1 && { [NODE]: toNode('Input') }),
		},
		nodeTypes: { getByNameAndVersion: (name) => others[name] ?? nodeType },
	});
	const additionalData = {
		hooks: new ExecutionLifecycleHooks(mode, executionId, workflow),
		credentialsHelper: credentialsHelper(credential, workflow),
		executionId,
		webhookWaitingBaseUrl: 'http://127.0.0.1/waiting',
		formWaitingBaseUrl: 'http://127.0.0.1/form',
		currentNodeExecutionIndex: 0,
		variables: {},
	};
	return { workflow, nodeType, additionalData, node: workflow.getNode(NODE) };
}

/**
 * Runs one node on n8n's engine. `rows` are the input items' JSON, `items` whole items, and `loop`
 * several batches of rows that pass through the node one after the other. `earlier` are the items of
 * a node before the input, and `later` is an expression for a node after this one. `prepare` is given what
 * `buildWorkflow` made, before anything runs.
 */
export async function runNode(type: string, parameters, credential: Credentials, extras = {}) {
	const { rows = [{}], loop = [rows], items, onStart, prepare, mode = 'manual' } = extras;
	const batches = items ? [items] : loop.map((batch) => batch.map((json) => ({ json })));
	const { workflow, additionalData } = buildWorkflow(type, parameters, credential, {
		...extras,
		batches,
	});
	prepare?.({ workflow, additionalData });
	const start = {
		node: workflow.getNode(extras.earlier ? 'Earlier' : 'Input'),
		data: { main: [[{ json: {} }]] },
		source: null,
	};
	const data = createRunExecutionData({ executionData: { nodeExecutionStack: [start] } });
	const running = new WorkflowExecute(additionalData, mode, data).processRunExecutionData(workflow);
	onStart?.(running);
	const execution = await running;
	const { runData, error } = execution.data.resultData;
	const tasks = runData[NODE] ?? [];
	const [output, errorOutput] = [0, 1].map((index) =>
		tasks.flatMap((task) => task.data?.main[index] ?? []),
	);
	const hints = tasks.flatMap((task) => task.hints ?? []);
	const later = runData.Later?.[0].data?.main[0].map(({ json }) => json.value);
	return {
		execution,
		error,
		later,
		output,
		errorOutput,
		hints,
		json: output.map(({ json }) => json),
	};
}

export async function searchList(type: string, method: string, credential: Credential, ...args) {
	const { workflow, node, nodeType, additionalData } = buildWorkflow(type, {}, credential);
	const context = new LoadOptionsContext(workflow, node, additionalData, 'parameters');
	return await nodeType.methods.listSearch[method].call(context, ...args);
}
