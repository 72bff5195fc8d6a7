import { NodeHelpers } from 'n8n-workflow';

import { credentialTypes } from './packageClasses';

export interface Credential {
	type: 'threePlGuysApi' | 'threePlGuysOAuth2Api';
	id: string;
	data: Record<string, unknown>;
}

const typeNamed = (name) => credentialTypes.find((type) => type.name === name);

/** Stands in for n8n's credential database, which is not part of n8n-core. */
export function credentialsHelper(credential: Credential, workflow) {
	const resolved = new Map();
	const resolve = () => {
		const { properties } = typeNamed(credential.type);
		const known = NodeHelpers.getNodeParameters(
			properties,
			credential.data,
			true,
			false,
			null,
			null,
		);
		const node = Object.values(workflow.nodes)[0];
		const values = workflow.expression.getComplexParameterValue(
			node,
			known,
			'internal',
			{},
			undefined,
			undefined,
			known,
		);
		return { ...credential.data, ...values };
	};
	return {
		getParentTypes: (name) => typeNamed(name).extends ?? [],
		getCredentialsProperties: (name) => typeNamed(name).properties,
		isCredentialUsableByNode: () => true,
		preAuthentication: async () => undefined,
		runPreAuthentication: async () => undefined,
		authenticate: async (data, name, request) => await typeNamed(name).authenticate(data, request),
		async getDecrypted() {
			const key = JSON.stringify(credential.data);
			if (!resolved.has(key)) resolved.set(key, resolve());
			return { ...resolved.get(key) };
		},
		async updateCredentialsOauthTokenData(_credential, _type, { oauthTokenData }) {
			credential.data.oauthTokenData = oauthTokenData;
		},
	};
}
