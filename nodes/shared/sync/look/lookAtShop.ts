// One look at both sides.

import { markerIn, shopOrderOf, type OrderMarker } from '../../orders/marker';
import { normalChannel } from '../../orders/orderNumbers';
import type { Shop, ShopOrder, UnlistedStatus } from '../../shops/shop';
import type { ApiClient } from '../../warehouse/api/client';
import type { Shipment } from '../../warehouse/api/types';
import { readRecord } from '../record';
import type { Concern } from '../report';
import { CLOCK_SLACK_MS, DAY_MS, type SyncSettings } from '../settings';
import { Planner } from './planner';
import { ShipmentsSeen } from './shipmentsSeen';

/** How long an order that has ended stays in view, so that a parcel that left all the same is told. */
const ENDED_IN_VIEW_MS = 7 * DAY_MS;

export interface Look {
	orders: ShopOrder[];
	planner: Planner;
	/** Of shipments whose order the shop does not show. */
	concerns: Concern[];
	unlisted?: UnlistedStatus[];
}

function orderMissing({ id }: Shipment, marker: OrderMarker, shop: Shop): Concern {
	return {
		problem: 'orderMissing',
		message: `Order ${marker.reference} has the open shipment ${id}, but ${shop.name} does not show the order. It may be deleted, or too old to be read.`,
		advice:
			'The shipment goes on, and nobody marks the order. If it should not ship, cancel it in 3PLGuys. If the order is of another shop, give each shop a Channel of its own.',
		details: { shopOrder: shopOrderOf(marker), shipmentId: id },
	};
}

export async function lookAtShop(
	shop: Shop,
	api: ApiClient,
	settings: SyncSettings,
): Promise<Look> {
	const endedSince = new Date(Date.now() - ENDED_IN_VIEW_MS).toISOString();
	const survey = await shop.survey({
		placedSince: settings.startDate,
		endedSince,
		isThorough: settings.jobs.stock || settings.dryRun,
	});
	const seen = new ShipmentsSeen(api);
	await seen.readOpen();

	const planner = new Planner(seen, settings, settings.jobs.orders && !settings.dryRun);
	const orders = new Map<string, ShopOrder>();
	const add = (more: ShopOrder[]): void => {
		for (const order of more) orders.set(order.id, order);
		planner.meet(more);
	};
	add(survey.orders);

	// An order that is no longer open is found from its shipment: by the marker, or else by its record.
	const channels = [
		survey.channel,
		...survey.orders.map((order) => readRecord(order).record.channel),
	];
	const ours = new Set(channels.map(normalChannel));
	const markerOf = ({ notes }: Shipment): (OrderMarker & { shopId: string }) | undefined => {
		const marker = markerIn(notes);
		if (marker?.form !== 'order' || !ours.has(normalChannel(marker.channel))) return undefined;
		const shopId = settings.platform.orderIdIn(marker.shopId ?? '');
		return shopId ? { ...marker, shopId } : undefined;
	};
	const unseen = new Set(
		planner.unrecorded.flatMap((shipment) => markerOf(shipment)?.shopId ?? []),
	);
	for (const id of orders.keys()) unseen.delete(id);
	if (unseen.size > 0) add(await shop.byIds([...unseen]));

	const strays = planner.unrecorded.filter(
		(shipment) => !markerOf(shipment) && shipment.status !== 'processing',
	);
	if (strays.length > 0) {
		const since = strays.reduce(
			(first, { createdAt }) => Math.min(first, Date.parse(createdAt) || 0),
			Infinity,
		);
		const changed = await shop.changedSince(
			new Date(Math.max(0, since - CLOCK_SLACK_MS)).toISOString(),
		);
		const ids = new Set(strays.map(({ id }) => String(id)));
		const isOwner = (order: ShopOrder): boolean =>
			readRecord(order).record.attempts.some(({ shipmentId = '' }) => ids.has(shipmentId)) ||
			seen.namedLike(order).some(({ shipment }) => ids.has(String(shipment.id)));
		add(changed.filter((order) => !orders.has(order.id) && isOwner(order)));
	}

	const concerns = planner.unrecorded.flatMap((shipment) => {
		const marker = markerOf(shipment);
		return marker && !orders.has(marker.shopId) ? orderMissing(shipment, marker, shop) : [];
	});
	return { orders: [...orders.values()], planner, concerns, unlisted: survey.unlisted };
}
