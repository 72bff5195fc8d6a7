import type { INodeProperties } from 'n8n-workflow';

import { flag, notice, shownWhen, textField } from '../shared/node/fields';
import type { OperationPanel, Resource } from '../shared/node/operation';
import { DEFAULTS, numberOption, shippingOptions } from './options';
import { forTheirPlatforms, locationField } from './platform';

const fields: INodeProperties[] = [
	{
		displayName: 'Jobs',
		name: 'jobs',
		type: 'multiOptions',
		options: [
			{
				name: 'Orders',
				value: 'orders',
				description: 'Send, cancel and replace shipments, and mark what has left',
			},
			{ name: 'Stock', value: 'stock', description: 'Set what the shop may sell' },
		],
		default: ['orders', 'stock'],
	},
	{
		displayName: 'Start Date',
		name: 'startDate',
		type: 'dateTime',
		required: true,
		hint: "In the workflow's time zone, which is under its Settings",
		default: '',
		description:
			'Orders from before this are never sent. Choose the moment at which you stop sending orders some other way.',
	},
	...locationField({
		description:
			'The location that stands for 3PLGuys. Lines and stock of other locations are left alone.',
	}),
	{
		displayName: 'Dry Run',
		name: 'dryRun',
		type: 'boolean',
		default: true,
		description:
			'Whether to show what would be done, without changing anything in the shop or at 3PLGuys',
	},
	...shownWhen({ dryRun: [false] }, [
		notice('shipsNotice', '<b>This ships real goods</b>, also when you test the step.'),
	]),
];

const options: INodeProperties[] = [
	...shippingOptions,
	...forTheirPlatforms([
		flag(
			'notifyCustomer',
			'Notify Customer',
			'Whether Shopify emails the customer when the parcel has left. There is no tracking number.',
		),
	]),
	textField(
		'orderId',
		'Order ID',
		"{{ $json.body?.id ?? '' }}",
		'Looks only at the order with this ID in the shop, as for a webhook, and leaves the stock alone. If it is empty, the whole shop is synced.',
	),
	numberOption(
		'stockEveryMinutes',
		'Set Stock Every (Minutes)',
		DEFAULTS.stockEveryMinutes,
		'With 0 it is set in every run, as it always is in a run by hand',
	),
	numberOption('safetyStock', 'Safety Stock', 0, 'How many units of each SKU are kept off sale'),
];

export const shop: Resource<OperationPanel> = {
	value: 'shop',
	name: 'Shop',
	operations: [
		{
			value: 'sync',
			name: 'Sync',
			action: 'Sync shop',
			description: 'Send, cancel and fulfil orders, and set the stock. Run it on a schedule.',
			effect: 'writes',
			extraScopes: { inventory: 'always' },
			fields,
			options,
			maxWaitSeconds: { 1: DEFAULTS.maxWaitSeconds },
		},
	],
};
