import type { INodeProperties } from 'n8n-workflow';

import { textField } from '../shared/node/fields';
import * as common from '../shared/node/orderOptions';
import { forTheirPlatforms } from './platform';

export const DEFAULTS = {
	holdMinutes: 30,
	stuckAfterHours: 72,
	stockEveryMinutes: 60,
	maxWaitSeconds: 120,
};

export function numberOption(
	name: string,
	displayName: string,
	initial: number,
	description: string,
): INodeProperties {
	return {
		displayName,
		name,
		type: 'number',
		typeOptions: { minValue: 0 },
		default: initial,
		description,
	};
}

const skuMapRows: INodeProperties = {
	displayName: 'SKU Map',
	name: 'skuMapRows',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add row',
	default: {},
	description:
		'Which products at 3PLGuys a SKU of the shop stands for. Several rows for one SKU are a bundle.',
	options: [
		{
			displayName: 'Row',
			name: 'row',
			values: [
				textField('shopSku', 'SKU in the Shop', 'KIT', 'As the order has it'),
				textField('sku', 'SKU at 3PLGuys', 'BULB', 'The product that is packed for it'),
				{
					...numberOption('quantity', 'Quantity', 1, 'How many go into one'),
					typeOptions: { minValue: 1 },
				},
			],
		},
	],
};

/** What says which orders and lines ship. Get and Send Again judge an order by the same. */
export const shippingOptions: INodeProperties[] = [
	common.allowInternationalOption,
	common.leaveOutLinesWithoutSkuOption,
	common.skipSkusOption,
	skuMapRows,
	{
		displayName: 'When an Order Changes',
		name: 'onChange',
		type: 'options',
		options: [
			{
				name: 'Replace Its Shipment',
				value: 'replace',
				description: 'Cancel it, and send the new version once 3PLGuys confirms',
			},
			{ name: 'Only Tell Me', value: 'tell', description: 'The shipment goes as it was sent' },
		],
		default: 'replace',
		description:
			'What to do about a new address or other goods while the shipment is still pending',
	},
	{ ...common.skuMapOption, displayName: 'SKU Map (JSON)' },
	{
		...common.holdMinutesOption,
		default: DEFAULTS.holdMinutes,
		description: 'How long a new order waits for upsells, corrections and cancellations',
	},
	numberOption(
		'stuckAfterHours',
		'Stuck After Hours',
		DEFAULTS.stuckAfterHours,
		'When an order that is unpaid or on hold, or a shipment that does not move, needs attention',
	),
	textField(
		'channel',
		'Channel',
		'my-store',
		'Your name for this shop at 3PLGuys. Leave it out, unless orders were sent under one before or several Shopify shops share the account.',
	),
	...forTheirPlatforms([
		common.extraPaymentStatesOption,
		common.shipRiskyOrdersOption,
		common.shipTestOrdersOption,
		common.extraStatusesOption,
		common.stockedBundlesOption,
	]),
];
