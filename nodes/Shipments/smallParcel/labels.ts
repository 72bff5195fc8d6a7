import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Method, Payload } from '../../shared/http/types';
import { isBlank, optionalChoice, optionalText, readId } from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { LABEL_REQUEST } from '../../shared/warehouse/api/guesses';
import { multipartPayload } from '../../shared/warehouse/api/payload';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';

const METHODS: Method[] = ['PATCH', 'POST', 'PUT'];
const UNDOCUMENTED = '3PLGuys does not document the upload, so change this if it is refused';

export interface Label {
	method: Method;
	segment: string;
	payload: Payload;
}

export const labelField: INodeProperties = {
	displayName: 'Shipping Label Field',
	name: 'labelField',
	type: 'string',
	default: 'data',
	hint: 'The input field that holds the label file, or an expression that gives a file from an earlier node',
};

export const labelOptions: INodeProperties[] = [
	{
		displayName: 'Label Upload Field Name',
		name: 'labelFieldName',
		type: 'string',
		default: 'file',
		description: UNDOCUMENTED,
	},
	{
		displayName: 'Label Upload Method',
		name: 'labelMethod',
		type: 'options',
		options: METHODS.map((method) => ({ name: method, value: method })),
		default: 'PUT',
		description: UNDOCUMENTED,
	},
	{
		displayName: 'Label Upload Path Segment',
		name: 'labelPathSegment',
		type: 'string',
		default: 'shipping-label',
		description: `The last part of the path. ${UNDOCUMENTED}.`,
	},
];

export async function readLabel(item: Item, binaryField: unknown, name: string): Promise<Label> {
	const { labelMethod, labelPathSegment, labelFieldName } = item.options;
	const method = optionalChoice(labelMethod, 'Label Upload Method', METHODS) as Method | undefined;
	const formField = optionalText(labelFieldName, 'Label Upload Field Name') ?? LABEL_REQUEST.field;
	const file = await item.file(binaryField, name);
	return {
		method: method ?? LABEL_REQUEST.method,
		segment: isBlank(labelPathSegment)
			? LABEL_REQUEST.segment
			: readId(labelPathSegment, 'Label Upload Path Segment'),
		payload: multipartPayload(formField, file, name),
	};
}

export async function uploadLabel(
	api: ApiClient,
	shipmentId: string,
	itemId: string,
	{ method, segment, payload }: Label,
): Promise<IDataObject> {
	const route = recordRoute(routes.smallParcel, shipmentId, 'items', itemId, segment);
	const subject = `label of item "${itemId}" in the ${route.subject}`;
	return await api.write(method, { ...route, subject }, payload);
}
