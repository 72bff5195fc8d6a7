import { NodeHelpers } from 'n8n-workflow';

import { credentialTypes } from './packageClasses';

export interface Credential {
	type: string;
	id: string;
	/** As stored. Tokens that n8n keeps are written here. */
	data: Record<string, unknown>;
}

/** Of the fields that n8n's own OAuth2 credential hands down, those that ours does not restate. */
const OAUTH2_FIELDS = [
	{ name: 'clientSecret', type: 'string', default: '' },
	{ name: 'oauthTokenData', type: 'json', default: {} },
];
/** When one of these is hidden, n8n takes its default and not what is stored. */
const PINNED_FIELDS = ['authUrl', 'accessTokenUrl', 'grantType', 'authentication'];

const copyOf = (value) => JSON.parse(JSON.stringify(value));
const typeNamed = (name) => credentialTypes.find((type) => type.name === name);

function fieldsOf(name: string) {
	const type = typeNamed(name);
	return [...(type.extends?.includes('oAuth2Api') ? OAUTH2_FIELDS : []), ...type.properties];
}

/** A node sees only the fields that the credential declares and shows, with their defaults. */
function resolve({ type, data }: Credential, workflow) {
	const fields = fieldsOf(type);
	const stored = copyOf(data);
	for (const { name, type: kind } of fields) {
		if (kind === 'hidden' && PINNED_FIELDS.includes(name)) delete stored[name];
	}
	const known = NodeHelpers.getNodeParameters(fields, stored, true, false, null, null);
	for (const name of ['oauthTokenData', 'allowedHttpRequestDomains', 'allowedDomains']) {
		if (stored[name] !== undefined) known[name] = stored[name];
	}
	const node = Object.values(workflow.nodes)[0];
	const { expression } = workflow;
	return expression.getComplexParameterValue(
		node,
		known,
		'internal',
		{},
		undefined,
		undefined,
		known,
	);
}

/** By the credential as it is stored, both as JSON. */
const resolved = new Map<string, string>();

/** Stands in for n8n's credential database, which is not part of n8n-core, and is no kinder. */
export function credentialsHelper(credentials: Credential | Credential[], workflow) {
	const find = ({ id }, type): Credential => {
		const stored = [credentials].flat().find((one) => one.id === id && one.type === type);
		if (!stored) throw new Error(`Credential with ID "${id}" does not exist for type "${type}".`);
		return stored;
	};
	/** A login can make plain requests, and nothing else. */
	const logIn = async ({ helpers: { httpRequest } }, data, type) =>
		await typeNamed(type).preAuthentication?.call({ helpers: { httpRequest } }, data);

	return {
		getParentTypes: (type) => typeNamed(type).extends ?? [],
		getCredentialsProperties: fieldsOf,
		isCredentialUsableByNode: () => true,
		runPreAuthentication: logIn,

		/** Logs in only when the expirable field is empty, or after a 401. */
		async preAuthentication(context, data, type, node, hasExpired) {
			const expirable = typeNamed(type).properties.find(
				(field) => field.type === 'hidden' && field.typeOptions?.expirable === true,
			)?.name;
			if (!expirable || !typeNamed(type).preAuthentication) return undefined;
			if (data[expirable] !== '' && !hasExpired) return undefined;
			const output = await logIn(context, data, type);
			if (output[expirable] === undefined) return undefined;
			Object.assign(find(node.credentials[type], type).data, copyOf(output));
			return Object.assign(data, output);
		},

		async authenticate(data, type, request) {
			return await typeNamed(type).authenticate(data, request);
		},

		async getDecrypted(_additionalData, reference, type, _mode, _executeData, isRaw) {
			const credential = find(reference, type);
			if (isRaw) return copyOf(credential.data);
			const key = JSON.stringify(credential);
			if (!resolved.has(key)) resolved.set(key, JSON.stringify(resolve(credential, workflow)));
			return JSON.parse(resolved.get(key));
		},

		async updateCredentialsOauthTokenData(reference, type, { oauthTokenData }) {
			find(reference, type).data.oauthTokenData = copyOf(oauthTokenData);
		},
	};
}
