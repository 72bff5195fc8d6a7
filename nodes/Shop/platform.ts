// Which shop the node speaks to, and as whom.

import type {
	ILoadOptionsFunctions,
	INodeListSearchResult,
	INodeProperties,
	INodeTypeDescription,
} from 'n8n-workflow';

import { Problem, withNodeErrors } from '../shared/base/problem';
import type { N8nContext } from '../shared/http/n8nHelper';
import { shownWhen } from '../shared/node/fields';
import { locator } from '../shared/node/locators';
import { PLATFORMS } from '../shared/shops/platforms';
import type { Platform } from '../shared/shops/shop';

const platformField: INodeProperties = {
	displayName: 'Platform',
	name: 'platform',
	type: 'options',
	noDataExpression: true,
	options: PLATFORMS.map(({ name, value }) => ({ name, value })),
	default: 'shopify',
};

/** Puts the two credential pickers below the choices that they depend on. */
const credentialPickers: INodeProperties = {
	displayName: 'Credentials',
	name: 'credentials',
	type: 'credentials',
	default: '',
};

export function withShopConnection<
	Panel extends Pick<INodeTypeDescription, 'credentials' | 'properties'>,
>(panel: Panel): Panel {
	const [authentication, ...rest] = panel.properties;
	return {
		...panel,
		credentials: [
			...PLATFORMS.map(({ credentialType, name, value }) => ({
				name: credentialType,
				displayName: `${name} Credential`,
				required: true,
				displayOptions: { show: { platform: [value] } },
			})),
			...(panel.credentials ?? []).map((entry) => ({
				...entry,
				displayName: '3PLGuys Credential',
			})),
		],
		properties: [
			platformField,
			{ ...authentication, displayName: '3PLGuys Authentication' },
			credentialPickers,
			...rest,
		],
	};
}

export function locationField(details: Partial<INodeProperties>): INodeProperties[] {
	const platform = PLATFORMS.filter(({ locations }) => locations).map(({ value }) => value);
	return shownWhen({ platform }, [
		{ ...locator<'searchLocations'>('locationId', 'Location', 'searchLocations'), ...details },
	]);
}

/** Shows each option only for the platforms that name it. */
export function forTheirPlatforms(options: INodeProperties[]): INodeProperties[] {
	return options.flatMap((option) => {
		const theirs = PLATFORMS.filter((each) => each.options.some((name) => name === option.name));
		return shownWhen({ '/platform': theirs.map(({ value }) => value) }, [option]);
	});
}

export function platformOf(context: N8nContext): Platform {
	const { platform: chosen = platformField.default } = context.getNode().parameters;
	const platform = PLATFORMS.find(({ value }) => value === chosen);
	if (platform) return platform;
	throw new Problem(`There is no platform "${chosen}"`, 'Choose one from the list.');
}

export async function searchLocations(
	this: ILoadOptionsFunctions,
	filter = '',
): Promise<INodeListSearchResult> {
	const locations = await withNodeErrors(
		this.getNode(),
		async () => await platformOf(this).locations?.(this),
	);
	const matching = (locations ?? []).filter(({ name }) =>
		name.toLowerCase().includes(filter.trim().toLowerCase()),
	);
	return { results: matching.map(({ id, name }) => ({ name, value: id })) };
}
