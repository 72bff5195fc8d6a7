import { notice, shownWhen } from '../../shared/node/fields';
import { defineOperation } from '../../shared/node/operation';
import { createOptions } from './createOptions';
import { typedOrderFields } from './fieldsSource';
import { planOrders } from './planOrders';
import { sendOrder } from './sendOrder';
import { ALL_SOURCES, identityFields, SINGLE_SOURCES, sourceField } from './sources';
import { tableFields } from './tableFields';
import { SINCE_VERSION_2 } from './versions';

const heldNotice = notice(
	'heldNotice',
	'An order that is unpaid or on hold comes out as <b>held</b>, and goes only when it is offered to this node again. Offer all open orders on a schedule: none ships twice.',
);

export const createOrder = defineOperation({
	value: 'create',
	name: 'Create',
	action: 'Create order',
	description: 'Ship an order to a customer. The same order never ships twice.',
	effect: 'ships',
	extraScopes: { inventory: 'always' },
	fields: [
		...shownWhen({ '@version': [1] }, [sourceField(SINGLE_SOURCES)]),
		...shownWhen(SINCE_VERSION_2, [sourceField(ALL_SOURCES)]),
		...identityFields('Do not change it later: an order sent again would ship again.', [
			'rows',
			'file',
		]),
		...shownWhen({ source: ['fields'] }, typedOrderFields),
		...shownWhen(SINCE_VERSION_2, tableFields),
		...shownWhen({ ...SINCE_VERSION_2, source: ['shopify', 'wooCommerce', 'rows', 'file'] }, [
			heldNotice,
		]),
	],
	options: createOptions,
	maxWaitSeconds: { 1: 300, 2: 900, 3: 900 },
	plan: planOrders,
	execute: sendOrder,
});
