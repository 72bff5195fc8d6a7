// The options about orders that several nodes show. `readPolicy` and `readSkuMap` read them.

import type { INodeProperties } from 'n8n-workflow';

import { flag, textField } from './fields';

export const skuMapOption: INodeProperties = {
	displayName: 'SKU Map',
	name: 'skuMap',
	type: 'json',
	default: '',
	hint: 'e.g. [{"shopSku": "KIT", "sku": "BULB", "quantity": 2}]',
	description:
		'Which products at 3PLGuys each SKU of the shop stands for. Several entries for one shopSku are a bundle. The rows of a sheet or Data Table with these columns fit as they are.',
};

export const allowInternationalOption: INodeProperties = {
	displayName: 'Allow Addresses Outside the US',
	name: 'allowInternational',
	type: 'boolean',
	default: false,
	description:
		'Whether to send such addresses, with their country. 3PLGuys documents no country field, so ask them first.',
};

export const leaveOutLinesWithoutSkuOption: INodeProperties = flag(
	'leaveOutLinesWithoutSku',
	'Leave Out Lines Without a SKU',
	'Whether to ship the rest of an order that has such a line, in place of failing',
);

export const holdMinutesOption: INodeProperties = {
	displayName: 'Hold for Minutes',
	name: 'holdMinutes',
	type: 'number',
	typeOptions: { minValue: 0 },
	default: 0,
	description:
		'Holds a younger order, which leaves time for upsells and corrections. It goes when it is offered again after that.',
};

export const extraPaymentStatesOption: INodeProperties = {
	displayName: 'Also Ship Payment States',
	name: 'extraPaymentStates',
	type: 'multiOptions',
	options: [
		{ name: 'Authorized', value: 'authorized' },
		{ name: 'Partially Paid', value: 'partially_paid' },
		{ name: 'Pending (Also Cash on Delivery)', value: 'pending' },
	],
	default: [],
	description: 'Orders that ship although they are not paid in full',
};

export const shipRiskyOrdersOption: INodeProperties = flag(
	'shipRiskyOrders',
	'Ship Risky Orders',
	'Whether to ship orders that Shopify advises to cancel or investigate',
);

export const extraStatusesOption: INodeProperties = textField(
	'extraStatuses',
	'Also Ship Statuses',
	'ready-to-ship',
	'Statuses that ship beside Processing, separated by commas',
);

export const stockedBundlesOption: INodeProperties = textField(
	'stockedBundles',
	'Stocked Bundles',
	'GIFT-BOX',
	'The SKUs of bundles that 3PLGuys stocks whole, separated by commas. Any other bundle ships as its parts.',
);

export const shipTestOrdersOption: INodeProperties = flag(
	'shipTestOrders',
	'Ship Test Orders',
	'Whether to ship orders that were paid in test mode',
);

export const fulfillmentServicesOption: INodeProperties = textField(
	'fulfillmentServices',
	'Own Fulfillment Services',
	'3plguys',
	'The services whose lines 3PLGuys ships, separated by commas. Lines of any other are left out.',
);

export const skipSkusOption: INodeProperties = textField(
	'skipSkus',
	'SKUs to Leave Out',
	'GIFT-CARD, EBOOK',
	'Products that the warehouse does not ship, separated by commas',
);
