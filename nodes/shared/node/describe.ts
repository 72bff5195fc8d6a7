import type { INodeProperties, INodeTypeDescription } from 'n8n-workflow';
import { NodeConnectionTypes } from 'n8n-workflow';

import { authenticationField, credentials, maxWaitOptions, timeoutOption } from './connection';
import { collection, labelExpression, notice, shownWhen } from './fields';
import type { OperationPanel, Resource } from './operation';
import { outputFields } from './output';

const shipsNotice = notice(
	'shipsNotice',
	'<b>This ships real goods</b>, also when you test the step. Use a Sandbox credential to try it out.',
);

function byName<T extends { name: string }>(entries: T[]): T[] {
	return entries.toSorted((a, b) => a.name.localeCompare(b.name));
}

function dropdown(
	displayName: string,
	options: INodeProperties['options'],
	initial: string,
): INodeProperties {
	const name = displayName.toLowerCase();
	return { displayName, name, type: 'options', noDataExpression: true, options, default: initial };
}

function operationFields(operation: OperationPanel): INodeProperties[] {
	const options = [
		...(operation.options ?? []),
		...maxWaitOptions(operation.maxWaitSeconds),
		timeoutOption,
	];
	const firstCollection = operation.fields.findIndex(({ type }) => type === 'collection');
	return [
		...(operation.effect === 'ships' ? [shipsNotice] : []),
		...operation.fields.toSpliced(
			firstCollection < 0 ? operation.fields.length : firstCollection,
			0,
			...(operation.output ? outputFields(operation.output) : []),
		),
		collection('options', 'Options', 'Add option', options),
	];
}

function resourceFields({ value, operations }: Resource<OperationPanel>): INodeProperties[] {
	const entries = byName(operations).map(({ name, value, action, description }) => ({
		name,
		value,
		action,
		description,
	}));
	const initial = operations.find((operation) => operation.value === 'getAll') ?? operations[0];
	return shownWhen({ resource: [value] }, [
		dropdown('Operation', entries, initial.value),
		...operations.flatMap((operation) =>
			shownWhen({ operation: [operation.value] }, operationFields(operation)),
		),
	]);
}

type Derived = 'group' | 'version' | 'inputs' | 'outputs' | 'credentials' | 'properties';

/** What every action node has in common, and its whole panel. The first resource is the default. */
export function describeResources(
	resources: Array<Resource<OperationPanel>>,
): Pick<INodeTypeDescription, Derived> {
	const entries = byName(resources).map(({ name, value }) => ({ name, value }));
	return {
		group: ['transform'],
		version: 1,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials,
		properties: [
			authenticationField,
			dropdown('Resource', entries, resources[0].value),
			...resources.flatMap(resourceFields),
		],
	};
}

export function subtitleOf(resources: Array<Resource<OperationPanel>>): string {
	const labels = resources.flatMap((resource) =>
		resource.operations.map(({ value, name }): [string, string] => [
			`${resource.value}.${value}`,
			`${resource.name}: ${name}`,
		]),
	);
	return labelExpression('$parameter.resource + "." + $parameter.operation', labels);
}
