import { Problem, unless } from '../../shared/base/problem';
import { emptyProblem } from '../../shared/input/text';
import { withShopOrder } from '../../shared/orders/marker';
import { subjectOf } from '../../shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { Notification, Shipment } from '../../shared/warehouse/api/types';
import { SHIPMENT_STATUSES, SHIPMENT_TYPES } from '../../shared/warehouse/api/vocabulary';
import { cursorAfter, unseenIn, type FeedCursor } from '../../shared/warehouse/watch/feed/cursor';
import { handleInOrder, readFeed, startFeed } from '../../shared/warehouse/watch/feed/feed';
import { allows, eachOrAny, multiChoice, readChoices } from '../choices';
import type { TriggerEvent, Watcher } from '../event';

/** A shipment's ID, the status it was emitted in, and its `updatedAt` then. */
type Emitted = [string, string, number];

interface Cursor {
	feed: FeedCursor;
	/** Least recent first. */
	emitted: Emitted[];
}

const QUERY = { type: 'shipment' };
const SHIPMENTS_REMEMBERED = 1000;

/** A shipment that changed after the floor has entries still to come, so it is never dropped. */
function prune(emitted: Emitted[], { floor }: FeedCursor): Emitted[] {
	const firstRecent = emitted.length - SHIPMENTS_REMEMBERED;
	return emitted.filter(([, , updatedAt], index) => index >= firstRecent || updatedAt >= floor);
}

/** Each shipment's last entry, so that it is fetched once and emitted in the order of its changes. */
function lastEntries(entries: Notification[]): Map<Notification, string> {
	const byShipment = new Map<string, Notification>();
	for (const entry of entries) {
		const subject = subjectOf(entry);
		if (subject?.kind === 'shipment') byShipment.set(subject.id, entry);
	}
	return new Map([...byShipment].map(([id, entry]) => [entry, id]));
}

function watch(statuses: string[], types: string[]): Watcher<Cursor> {
	if (statuses.length === 0) throw emptyProblem('Statuses');
	return {
		settings: [statuses, types],

		async start(api) {
			// Without the scope, publishing should fail now, not the first event days later.
			await api.list(routes.shipments, {}, 1);
			const newest = await api.list<Notification>(routes.notifications, QUERY, 10);
			if (newest.length > 0 && lastEntries(newest).size === 0) {
				throw new Problem(
					'The notifications from 3PLGuys do not say which shipment they are about',
					'Use the Notification event instead, and report this to the maintainers of the node.',
				);
			}
			return { feed: await startFeed(api, QUERY), emitted: [] };
		},

		async check(api, budget, cursor) {
			const reading = await readFeed(api, budget, QUERY, cursor.feed, 1);
			const fresh = reading.entries.filter(unseenIn(cursor.feed));
			const shipmentIds = lastEntries(fresh);
			const emitted = new Map(cursor.emitted.map((entry) => [entry[0], entry]));
			const events: Shipment[] = [];
			const stoppedAt = await handleInOrder(
				fresh.filter((entry) => shipmentIds.has(entry)),
				budget,
				() => true,
				async (entry) => {
					const id = shipmentIds.get(entry) as string;
					const route = recordRoute(routes.shipments, id);
					const shipment = await unless(['notFound'], api.get<Shipment>(route));
					const emittedStatus = emitted.get(id)?.[1];
					emitted.delete(id);
					if (!shipment || !statuses.includes(shipment.status) || !allows(types, shipment.type))
						return;
					emitted.set(id, [id, shipment.status, Date.parse(shipment.updatedAt) || 0]);
					if (emittedStatus !== shipment.status) events.push(withShopOrder(shipment));
				},
			);
			const feed = cursorAfter(cursor.feed, reading, stoppedAt);
			const next = { feed, emitted: prune([...emitted.values()], feed) };
			return { events, cursor: next, looksForeign: reading.looksForeign };
		},

		async sample(api) {
			const candidates: Shipment[] = [];
			for (const status of statuses) {
				for (const type of eachOrAny(types)) {
					candidates.push(...(await api.list<Shipment>(routes.shipments, { status, type }, 50)));
				}
			}
			const [newest] = candidates.sort((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
			return newest && withShopOrder(newest);
		},
	};
}

export const shipmentStatus: TriggerEvent = {
	value: 'shipmentStatus',
	name: 'Shipment Status',
	description: 'A shipment is found in one of the statuses that you choose',
	fields: [
		{
			...multiChoice('statuses', 'Statuses', SHIPMENT_STATUSES),
			required: true,
			default: ['forwarded'],
			hint: 'A status that a shipment passes through between two polls may not be seen',
		},
	],
	filters: [multiChoice('shipmentTypes', 'Shipment Types', SHIPMENT_TYPES)],
	watch: ({ filters, get }) =>
		watch(
			readChoices(get('statuses'), 'Statuses', SHIPMENT_STATUSES),
			readChoices(filters.shipmentTypes, 'Shipment Types', SHIPMENT_TYPES),
		),
};
