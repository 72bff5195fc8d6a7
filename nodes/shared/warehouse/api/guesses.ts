// Every wire shape that the vendor's documentation does not show, so that a correction is one edit.
// docs/api-assumptions.md lists them, and `npm run check:sandbox` tries them.

import type { IDataObject } from 'n8n-workflow';

import { isObject, objectsIn } from '../../base/values';
import type { Method } from '../../http/types';
import type { Address } from '../../input/address';
import { isId } from '../../input/text';
import type { Notification } from './types';

export interface NewCarton {
	name: string;
	productId: string;
	quantity: number;
	length: number;
	width: number;
	height: number;
	weight: number;
}

export interface LabelRequest {
	method: Method;
	segment: string;
	field: string;
}

export const LABEL_REQUEST: LabelRequest = {
	method: 'PUT',
	segment: 'shipping-label',
	field: 'file',
};

export function productBody(sku: string, name: string, description?: string): IDataObject {
	return { name, sku, description };
}

export function cartonBody(carton: NewCarton): IDataObject {
	const { name, productId, quantity, length, width, height, weight } = carton;
	return {
		name,
		contents: [{ productId, quantity }],
		dimensions: { length, width, height, units: 'inches' },
		weight: { value: weight, units: 'pounds' },
	};
}

export function notesBody(notes: string): IDataObject {
	return { notes };
}

export function addressBody(address: Address): IDataObject {
	const { name, company, address1, address2, city, state, zip, phone, country } = address;
	return { name, company, address1, address2, city, state, zip, phone, country };
}

/** The order intake documents no country; these are Shopify's two fields for it. */
export function orderCountryFields(country?: string): IDataObject {
	return country?.length === 2 ? { country_code: country } : { country };
}

export function productItemsBody(
	lines: Array<{ productId: string; quantity: number }>,
): IDataObject {
	return { items: lines.map(({ productId, quantity }) => ({ productId, quantity })) };
}

export function cartonItemsBody(lines: Array<{ cartonId: string; count: number }>): IDataObject {
	return { items: lines.map(({ cartonId, count }) => ({ cartonTypeId: cartonId, count })) };
}

/** The entries of an items body or reply: a list, or an object that holds one. */
export function itemsIn(body: unknown): IDataObject[] {
	return objectsIn(isObject(body) ? (body.items ?? Object.values(body).find(Array.isArray)) : body);
}

/** Whether an error's words are those of a 429. */
export function isRateLimitWording(words: string): boolean {
	return /rate.?limit|limit.(exceeded|reached)|too.many|throttl|quota|slow.down/i.test(words);
}

export interface ProductUnits {
	productId: string;
	quantity: number;
}

/** What one entry of a Pick & Pack shipment's items takes from stock, if it can be told. */
export function productUnitsIn(item: IDataObject): ProductUnits | undefined {
	const productId = String(
		item.productId ?? (isObject(item.product) ? (item.product.id ?? '') : ''),
	);
	const isCount = /^[1-9]\d*$/.test(String(item.quantity));
	return isId(productId) && isCount ? { productId, quantity: Number(item.quantity) } : undefined;
}

/** The shipment or invoice that a notification is about. */
export function subjectOf(
	notification: Notification,
): { kind: 'shipment' | 'invoice'; id: string } | undefined {
	const kind = notification.resourceType ?? notification.type;
	const id = String(notification.resourceId ?? '');
	return (kind === 'shipment' || kind === 'invoice') && isId(id) ? { kind, id } : undefined;
}
