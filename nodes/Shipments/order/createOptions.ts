import type { INodeProperties } from 'n8n-workflow';

import { flag, shownWhen, textField } from '../../shared/node/fields';
import {
	allowInternationalOption,
	extraPaymentStatesOption,
	extraStatusesOption,
	fulfillmentServicesOption,
	holdMinutesOption,
	leaveOutLinesWithoutSkuOption,
	shipRiskyOrdersOption,
	shipTestOrdersOption,
	skipSkusOption,
	skuMapOption,
	stockedBundlesOption,
} from '../../shared/node/orderOptions';
import { reportOption } from './report';
import { SINCE_VERSION_2, SINCE_VERSION_3 } from './versions';

const TABLES = ['rows', 'file'];

function forSources(sources: string[], options: INodeProperties[]): INodeProperties[] {
	return shownWhen({ '/source': sources }, options);
}

export const attemptOption: INodeProperties = {
	displayName: 'Attempt',
	name: 'attempt',
	type: 'number',
	typeOptions: { minValue: 1 },
	default: 1,
	description:
		'Raise it to send an order again on purpose, after a cancellation or a lost parcel. Each attempt ships once.',
};

const decisionOptions: INodeProperties[] = [
	attemptOption,
	leaveOutLinesWithoutSkuOption,
	...forSources(
		['shopify', 'wooCommerce', ...TABLES],
		[
			holdMinutesOption,
			{
				displayName: 'Created After',
				name: 'createdAfter',
				type: 'dateTime',
				default: '',
				description: 'Skips older orders, such as those that you sent some other way',
			},
			flag(
				'resendFulfilled',
				'Send Fulfilled Lines Again',
				'Whether an Attempt of 2 or more also sends what the shop has as fulfilled or completed, to replace a lost parcel',
			),
		],
	),
	...forSources(['shopify', ...TABLES], [extraPaymentStatesOption, shipRiskyOrdersOption]),
	...forSources(['wooCommerce', ...TABLES], [extraStatusesOption]),
	...forSources(['wooCommerce'], [stockedBundlesOption]),
	...forSources(
		['shopify'],
		[
			shipTestOrdersOption,
			textField(
				'locationId',
				'Location ID',
				'70412345678',
				'The Shopify location that stands for 3PLGuys. Needs the order from GraphQL, with its fulfillmentOrders.',
			),
			fulfillmentServicesOption,
		],
	),
];

export const createOptions: INodeProperties[] = [
	allowInternationalOption,
	flag(
		'dryRun',
		'Dry Run',
		'Whether to check everything and show what would go, without sending anything',
	),
	skuMapOption,
	skipSkusOption,
	...shownWhen(SINCE_VERSION_2, decisionOptions),
	...shownWhen(SINCE_VERSION_3, forSources(TABLES, [reportOption])),
];
