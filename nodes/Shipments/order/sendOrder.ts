import type { IDataObject } from 'n8n-workflow';

import type { ApiClient, Outcome } from '../../shared/api/client';
import { routes } from '../../shared/api/routes';
import { attempt, Problem } from '../../shared/problem';
import { Catalogue, UnknownSkus } from '../../shared/products';
import { isObject } from '../../shared/values';
import { orderPayload, type Order } from './orderInput';

type Contents = NonNullable<Order['contents']>;

const SAFE_TO_REPEAT = 'Sending this order again is safe: 3PLGuys takes it only once.';

async function post(api: ApiClient, order: Order, contents: Contents): Promise<Outcome | Problem> {
	const payload = orderPayload(order, contents);
	return await attempt(
		async () => await api.send({ method: 'POST', route: routes.orders, payload, repeatable: true }),
	);
}

/** SKUs are looked up only after a refusal, so that a good order costs one request. */
async function afterRefusal(
	api: ApiClient,
	order: Order,
	contents: Contents,
	refusal: Problem,
): Promise<Outcome | Problem> {
	const skus = contents.lines.map(({ sku }) => sku);
	const products = await attempt(async () => await Catalogue.of(api).requireAll(skus));
	if (products instanceof Problem) return products instanceof UnknownSkus ? products : refusal;
	const lines = contents.lines.map((line) => ({
		...line,
		sku: products.get(line.sku)?.sku ?? line.sku,
	}));
	const isStoredWithPadding = lines.some(({ sku }, index) => sku !== skus[index]);
	return isStoredWithPadding ? await post(api, order, { ...contents, lines }) : refusal;
}

function describeOutcome({ body, repeated }: Outcome): IDataObject | Problem {
	if (isObject(body) && body.duplicate === true) {
		const warning = repeated
			? 'The first reply was lost, so this run may be the one that made the shipment. There is only one.'
			: '3PLGuys already had this order. Nothing was added to it or changed.';
		return { ...body, outcome: 'duplicate', replyLost: repeated, warning };
	}
	if (isObject(body) && body.shipmentId) return { ...body, outcome: 'created', duplicate: false };
	return new Problem('The reply from 3PLGuys names no shipment', 'Look for the order in 3PLGuys.');
}

export async function sendOrder(api: ApiClient, order: Order): Promise<IDataObject> {
	const { reference, channel, id: orderId, contents } = order;
	if (!contents) return { outcome: 'nothingToShip', duplicate: false, reference, channel, orderId };
	let sent = await post(api, order, contents);
	if (sent instanceof Problem && [400, 404].includes(sent.facts.status ?? 0)) {
		sent = await afterRefusal(api, order, contents, sent);
	}
	const result = sent instanceof Problem ? sent : describeOutcome(sent);
	if (result instanceof Problem) {
		const advice = `${result.advice} ${SAFE_TO_REPEAT}`;
		throw new Problem(`Order ${reference}: ${result.message}`, advice, result.facts);
	}
	if (result.duplicate) {
		api.session.warnings.add(
			'3PLGuys already had some of these orders, and added nothing to them. They have "duplicate" set to true.',
		);
	}
	return { ...result, reference, channel, orderId };
}
