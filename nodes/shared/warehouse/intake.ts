import type { IDataObject } from 'n8n-workflow';

import { Problem, rewording, settle } from '../base/problem';
import { isObject } from '../base/values';
import type { Payload } from '../http/types';
import type { Parcel } from '../orders/parcel';
import type { ApiClient } from './api/client';
import { orderCountryFields } from './api/guesses';
import { jsonPayload } from './api/payload';
import { routes } from './api/routes';
import type { Answer } from './api/types';
import type { Catalogue } from './catalogue';

export type Receipt =
	| { status: 'created'; reply: IDataObject }
	| { status: 'duplicate'; reply: IDataObject; replyLost: boolean };

export interface Warehouse {
	api: ApiClient;
	catalogue: Catalogue;
}

/** Throws for an order that is too large. */
export function intakePayload({ identity, address, lines, note }: Parcel): Payload {
	const { state, country, ...sameNames } = address;
	const body = {
		id: identity.id,
		order_number: identity.orderNumber,
		shipping_address: { ...sameNames, province_code: state, ...orderCountryFields(country) },
		line_items: lines.map((line, index) => ({ ...line, id: line.id ?? index + 1 })),
		note,
	};
	return jsonPayload(body, 'The order');
}

async function post({ api }: Warehouse, parcel: Parcel): Promise<Answer> {
	const payload = intakePayload(parcel);
	return await api.send({ method: 'POST', route: routes.orders, payload, repeatable: true });
}

/** SKUs are looked up only after a refusal, so that a good order costs one request. */
async function postOrExplain(warehouse: Warehouse, parcel: Parcel): Promise<Answer> {
	const sent = await settle(async () => await post(warehouse, parcel));
	if (sent.status === 'done') return sent.value;
	const refusal = sent.problem;
	if (refusal.kind !== 'refused' && refusal.kind !== 'notFound') throw refusal;
	const skus = parcel.lines.map(({ sku }) => sku);
	const products = await rewording(
		async () => await warehouse.catalogue.requireAll(skus),
		(problem) => (problem.kind === 'unknownSku' ? problem : refusal),
	);
	const lines = parcel.lines.map((line) => ({
		...line,
		sku: products.get(line.sku)?.sku ?? line.sku,
	}));
	const isStoredWithPadding = lines.some(({ sku }, index) => sku !== skus[index]);
	if (!isStoredWithPadding) throw refusal;
	return await post(warehouse, { ...parcel, lines });
}

/** The one write of an order. It is safe to repeat. */
export async function handIn(warehouse: Warehouse, parcel: Parcel): Promise<Receipt> {
	const { body, repeated } = await postOrExplain(warehouse, parcel);
	const reply = isObject(body) ? body : {};
	if (reply.duplicate === true) return { status: 'duplicate', reply, replyLost: repeated };
	if (reply.shipmentId) return { status: 'created', reply };
	throw new Problem('The reply from 3PLGuys names no shipment', 'Look for the order in 3PLGuys.');
}
