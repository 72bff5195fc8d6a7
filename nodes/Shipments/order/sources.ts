import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';

import { shownWhen } from '../../shared/node/fields';
import type { Item } from '../../shared/node/item';
import { fieldsSource } from './fieldsSource';
import type { OrderSource } from './offer';
import { shopify, wooCommerce } from './shopSources';
import { fileSource, rowsSource } from './tableSources';

const SOURCES: Record<string, OrderSource> = {
	fields: fieldsSource,
	shopify,
	wooCommerce,
	rows: rowsSource,
	file: fileSource,
};

/** The sources that name one order in each item, which every order operation has. */
export const SINGLE_SOURCES: INodePropertyOptions[] = [
	{ name: 'Fields Below', value: 'fields', description: 'From a form or any other shop' },
	{
		name: 'Shopify Order',
		value: 'shopify',
		description: 'From a webhook, the REST API or GraphQL',
	},
	{
		name: 'WooCommerce Order',
		value: 'wooCommerce',
		description: 'From the WooCommerce node or its trigger',
	},
];

/** The sources of Create since version 2. */
export const ALL_SOURCES: INodePropertyOptions[] = [
	...SINGLE_SOURCES,
	{
		name: 'Rows',
		value: 'rows',
		description: 'Each item is a row, as from Google Sheets, Airtable or Extract From File',
	},
	{
		name: 'File',
		value: 'file',
		description: "A CSV or tab-separated file: a marketplace's export or a sheet of your own",
	},
];

export function sourceField(options: INodePropertyOptions[]): INodeProperties {
	const common = { displayName: 'Source', name: 'source', noDataExpression: true };
	return { ...common, type: 'options', options, default: 'fields' };
}

const channelField: INodeProperties = {
	displayName: 'Channel',
	name: 'channel',
	type: 'string',
	default: '',
	placeholder: 'e.g. my-store',
	description:
		'Your name for where the orders come from. It keeps order 1042 of one store apart from order 1042 of another.',
};

/** The fields that say which order is meant. */
export function identityFields(channelHint: string, moreSources: string[] = []): INodeProperties[] {
	return [
		...shownWhen({ source: ['shopify', 'wooCommerce'] }, [
			{
				displayName: 'Order',
				name: 'order',
				type: 'json',
				required: true,
				default: '={{ $json }}',
				description: 'The whole order as the shop gives it',
			},
		]),
		...shownWhen({ source: ['wooCommerce'] }, [
			{ ...channelField, hint: `If empty, the store's web address. ${channelHint}` },
		]),
		...shownWhen({ source: ['fields'] }, [
			{
				displayName: 'Reference',
				name: 'reference',
				type: 'string',
				required: true,
				default: '',
				placeholder: 'e.g. 1042',
				description: 'Your order number. Each reference of a channel ships only once.',
			},
		]),
		...shownWhen({ source: ['fields', ...moreSources] }, [
			{ ...channelField, required: true, hint: channelHint },
		]),
	];
}

export function sourceOf(item: Item): OrderSource {
	return SOURCES[String(item.parameter('source'))];
}
