import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { Problem } from '../../shared/base/problem';
import { readWholeNumber } from '../../shared/input/numbers';
import { isBlank } from '../../shared/input/text';
import type { Item } from '../../shared/node/item';
import type { Run } from '../../shared/node/run';
import type { Identity } from '../../shared/orders/identity';
import { placedAtOf } from '../../shared/orders/plainOrder';
import { readAttempt } from '../../shared/orders/policy';
import {
	DEFAULT_SEARCH_LIMIT,
	orderKey,
	type Search,
	type SentOrder,
} from '../../shared/warehouse/sentOrders';
import { attemptOption } from './createOptions';
import { identityFields, SINGLE_SOURCES, sourceField, sourceOf } from './sources';

export interface WantedOrder {
	identity: Identity;
	/** In Unix milliseconds, or NaN when the source does not say. */
	placedAt: number;
	attempt?: number;
	searchLimit: number;
}

export const findFields: INodeProperties[] = [
	sourceField(SINGLE_SOURCES),
	...identityFields('The same as when it was sent. For a Shopify order it is "shopify".'),
];

export const findOptions: INodeProperties[] = [
	{ ...attemptOption, description: 'Which sending of the order is meant, if not the latest' },
	{
		displayName: 'Closed Shipments to Search',
		name: 'searchLimit',
		type: 'number',
		typeOptions: { minValue: 0 },
		default: 1000,
		description:
			'How many forwarded and how many cancelled shipments to look through for an order that is not open. Each 49 cost a request, once for all items.',
	},
];

export async function readWantedOrder(item: Item): Promise<WantedOrder> {
	const [offer] = await sourceOf(item).offers([item], new Set());
	const order = offer.read();
	const { searchLimit } = item.options;
	return {
		identity: order.identity,
		placedAt: placedAtOf(order),
		attempt: readAttempt(item.options),
		searchLimit: isBlank(searchLimit)
			? DEFAULT_SEARCH_LIMIT
			: readWholeNumber(searchLimit, 'Closed Shipments to Search', 0),
	};
}

const shopIdOf = ({ marker }: SentOrder): string | undefined =>
	marker.form === 'order' ? marker.shopId : undefined;
const attemptOf = ({ marker }: SentOrder): number =>
	(marker.form === 'order' && marker.attempt) || 1;

export function isLive({ shipment }: SentOrder): boolean {
	return shipment.status === 'pending' || shipment.status === 'processing';
}

/** A number can be used again, so where both sides have the shop's ID, only that counts. */
function isMeant({ identity, placedAt, attempt }: WantedOrder, sent: SentOrder): boolean {
	if (attempt !== undefined && attemptOf(sent) !== attempt) return false;
	if (identity.shopId && shopIdOf(sent)) return identity.shopId === shopIdOf(sent);
	return !(Date.parse(sent.shipment.createdAt) < placedAt);
}

/** The order's shipments: the live ones first, and then the latest attempt. */
export async function findOrder({ sentOrders }: Run, wanted: WantedOrder): Promise<Search> {
	const { channel, reference, shopId } = wanted.identity;
	const keys = [orderKey.reference(channel, reference)];
	if (shopId) keys.push(orderKey.shopId(channel, shopId));
	const meant = (found: SentOrder[]): SentOrder[] => found.filter((sent) => isMeant(wanted, sent));
	const search = await sentOrders.search(keys, wanted.searchLimit, (found) =>
		meant(found).some(isLive),
	);
	const found = meant(search.found).sort(
		(a, b) => Number(isLive(b)) - Number(isLive(a)) || attemptOf(b) - attemptOf(a),
	);
	const shopIds = new Set(found.flatMap((sent) => shopIdOf(sent) ?? []));
	if (shopIds.size > 1) {
		throw new Problem(
			`Several orders of "${channel}" have the reference "${reference}": the shop's IDs are ${[...shopIds].join(', ')}`,
			"Set Source to the shop and pass its order, or use the shipment's ID with the Shipment resource.",
		);
	}
	return { found, isCutShort: search.isCutShort };
}

export function notFoundResult(
	{ hints }: Run,
	{ identity }: WantedOrder,
	search: Search,
): IDataObject {
	const message = search.isCutShort
		? `Order ${identity.reference} is not among the open shipments, and the search through the closed ones was cut short. It may have shipped.`
		: `No shipment at 3PLGuys is marked as order ${identity.reference} of "${identity.channel}".`;
	hints.add('Some orders were not found at 3PLGuys: see "message".');
	return { outcome: 'notFound', message };
}
