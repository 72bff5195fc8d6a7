import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { Problem } from '../shared/base/problem';
import { optionalText, requiredText } from '../shared/input/text';
import { notice, textField } from '../shared/node/fields';
import type { Item } from '../shared/node/item';
import { defineOperation, type Resource } from '../shared/node/operation';
import type { Run } from '../shared/node/run';
import type { Shop } from '../shared/shops/shop';
import { withKnownSkus } from '../shared/sync/apply/checkSkus';
import { planByReference } from '../shared/sync/oneOrder';
import type { Plan } from '../shared/sync/plan/steps';
import { aboutOrder, goodsText, nameOf } from '../shared/sync/report';
import { sendAgain } from '../shared/sync/sendAgain';
import type { PlanSettings } from '../shared/sync/settings';
import { whereIs } from '../shared/sync/whereIs';
import { shippingOptions } from './options';
import { locationField } from './platform';
import { openShop, readPlanSettings } from './settings';

interface Question {
	reference: string;
	settings: PlanSettings;
}

const fields: INodeProperties[] = [
	{
		displayName: 'Order Number',
		name: 'reference',
		type: 'string',
		required: true,
		default: '',
		placeholder: 'e.g. #1042',
		description: 'The number as staff and the customer see it, with or without #',
	},
	...locationField({
		required: false,
		description: 'The same as in Sync. It is needed if the shop ships from more than one.',
	}),
];

function parse(item: Item): Question {
	const reference = requiredText(item.parameter('reference'), 'Order Number').replace(
		/^#\s*(?=.)/,
		'',
	);
	return { reference, settings: readPlanSettings(item) };
}

async function find(
	{ reference, settings }: Question,
	{ api }: Run,
	item: Item,
	writes: boolean,
): Promise<{ shop: Shop; plan?: Plan }> {
	const shop = await openShop(item, settings, { orders: writes, stock: false });
	return { shop, plan: await planByReference(reference, shop, api, settings) };
}

function notFound({ name }: Shop, { reference }: Question): string {
	return `${name} shows no order with the number ${reference}`;
}

async function getOrder(question: Question, run: Run, item: Item): Promise<IDataObject> {
	const { shop, plan } = await find(question, run, item, false);
	if (plan) return whereIs((await withKnownSkus([plan], run.catalogue, true))[0]);
	return {
		state: 'notFound',
		message: `${notFound(shop, question)}.`,
		problems: [],
		shipments: [],
	};
}

async function sendOrderAgain(question: Question, run: Run, item: Item): Promise<IDataObject> {
	const { shop, plan } = await find(question, run, item, true);
	if (!plan)
		throw new Problem(
			notFound(shop, question),
			'Check the number. A very old order may be hidden from the app.',
		);
	const { order } = plan.facts;
	const { outcome, goods } = await sendAgain(
		plan.facts,
		shop,
		question.settings,
		optionalText(item.parameter('shipmentId'), 'Shipment ID'),
	);
	const asked = outcome === 'requested' ? 'will be sent again' : 'was asked for again already';
	const message = `${nameOf(order)} ${asked}: the next Sync sends ${goodsText(goods)}, once.`;
	return { outcome, message, lines: goods.map((line) => ({ ...line })), ...aboutOrder(order) };
}

export const order: Resource = {
	value: 'order',
	name: 'Order',
	operations: [
		defineOperation({
			value: 'get',
			name: 'Get',
			action: 'Get order',
			description:
				'Say where an order is: waiting and why, at the warehouse, on its way, or what is wrong',
			effect: 'reads',
			extraScopes: { inventory: 'always' },
			fields,
			options: shippingOptions,
			parse,
			execute: getOrder,
		}),
		defineOperation({
			value: 'sendAgain',
			name: 'Send Again',
			action: 'Send order again',
			description:
				'Have the next Sync replace a lost parcel, or a shipment that the warehouse cancelled',
			effect: 'writes',
			extraScopes: { inventory: 'always' },
			fields: [
				notice(
					'shipsNotice',
					'<b>This ships real goods</b> with the next Sync, also when you test the step.',
				),
				...fields,
				textField(
					'shipmentId',
					'Shipment ID',
					'42',
					'Which parcel is lost, if the order has left in several. Order → Get lists them.',
				),
			],
			options: shippingOptions,
			parse,
			execute: sendOrderAgain,
		}),
	],
};
