import type { IDataObject, INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

import { type Limits } from '../http/types';
import { readPositiveNumber, readWholeNumber } from '../input/numbers';
import { isBlank } from '../input/text';
import { DEFAULT_LIMITS } from '../warehouse/api/client';

/** Longer timers overflow in Node and fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const credentials: INodeCredentialDescription[] = [
	{
		name: 'threePlGuysApi',
		required: true,
		displayOptions: { show: { authentication: ['apiKey'] } },
	},
	{
		name: 'threePlGuysOAuth2Api',
		required: true,
		displayOptions: { show: { authentication: ['oAuth2'] } },
	},
];

export const authenticationField: INodeProperties = {
	displayName: 'Authentication',
	name: 'authentication',
	type: 'options',
	noDataExpression: true,
	options: [
		{ name: 'API Key', value: 'apiKey' },
		{ name: 'OAuth2', value: 'oAuth2' },
	],
	default: 'apiKey',
};

const maxWaitOption: INodeProperties = {
	displayName: 'Max Wait for Quota (Seconds)',
	name: 'maxWaitSeconds',
	type: 'number',
	typeOptions: { minValue: 0 },
	default: 300,
	description:
		'How long to wait when the request quota is used up. If it returns later than this, the node fails at once and says when.',
};

export function maxWaitOptions(defaults?: Record<number, number>): INodeProperties[] {
	if (!defaults) return [maxWaitOption];
	return Object.entries(defaults).map(([version, seconds]) => ({
		...maxWaitOption,
		displayName: 'Max Wait (Seconds)',
		default: seconds,
		description: 'How long to keep trying when 3PLGuys is down or the request quota is used up',
		displayOptions: { show: { '@version': [Number(version)] } },
	}));
}

export const timeoutOption: INodeProperties = {
	displayName: 'Timeout (Seconds)',
	name: 'timeoutSeconds',
	type: 'number',
	typeOptions: { minValue: 1 },
	default: 60,
	description: 'How long to wait for the reply to one request',
};

export function readLimits(
	{ maxWaitSeconds, timeoutSeconds }: IDataObject,
	defaultWaitSeconds = DEFAULT_LIMITS.maxWaitMs / 1000,
): Limits {
	const toMs = (seconds: number): number => Math.min(Math.ceil(seconds * 1000), LONGEST_TIMER_MS);
	return {
		maxWaitMs: isBlank(maxWaitSeconds)
			? toMs(defaultWaitSeconds)
			: toMs(readWholeNumber(maxWaitSeconds, 'Max Wait for Quota', 0)),
		timeoutMs: isBlank(timeoutSeconds)
			? DEFAULT_LIMITS.timeoutMs
			: toMs(readPositiveNumber(timeoutSeconds, 'Timeout')),
	};
}
