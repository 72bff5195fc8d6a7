import type { IDataObject } from 'n8n-workflow';

import { unless } from '../../shared/base/problem';
import { readFlag } from '../../shared/input/text';
import { withShopOrder } from '../../shared/orders/marker';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { subjectOf } from '../../shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { Notification } from '../../shared/warehouse/api/types';
import { NOTIFICATION_TYPES, SEVERITIES } from '../../shared/warehouse/api/vocabulary';
import { withDecimalAmounts } from '../../shared/warehouse/invoices';
import {
	cursorAfter,
	isHistory,
	oldestFirst,
	timeOf,
	unseenIn,
	type FeedCursor,
} from '../../shared/warehouse/watch/feed/cursor';
import { handleInOrder, readFeed, startFeed } from '../../shared/warehouse/watch/feed/feed';
import {
	changedEntries,
	marksOf,
	readInvoiceEntries,
	type InvoiceMarks,
} from '../../shared/warehouse/watch/feed/invoiceEntries';
import { allows, eachOrAny, multiChoice, readChoices } from '../choices';
import type { TriggerEvent, Watcher } from '../event';

/** Each part is there only if the filters can match its entries. */
interface Cursor {
	feed?: FeedCursor;
	invoices?: InvoiceMarks;
}

async function withRecord(api: ApiClient, entry: Notification): Promise<IDataObject> {
	const subject = subjectOf(entry);
	if (!subject) return entry;
	const { kind, id } = subject;
	const route = recordRoute(kind === 'invoice' ? routes.invoices : routes.shipments, id);
	const record = await unless(['notFound'], api.getShared(route));
	if (!record) return { ...entry, [kind]: null };
	return {
		...entry,
		[kind]: kind === 'invoice' ? withDecimalAmounts(record) : withShopOrder(record),
	};
}

function onlyOne(values: string[]): string | undefined {
	return values.length === 1 ? values[0] : undefined;
}

function watch(types: string[], severities: string[], attach: boolean): Watcher<Cursor> {
	const historyTypes = types.filter((type) => type !== 'invoice');
	const wantsHistory = types.length === 0 || historyTypes.length > 0;
	const query = { type: onlyOne(historyTypes), severity: onlyOne(severities) };
	const matches = (entry: Notification): boolean =>
		allows(types, entry.type) && allows(severities, entry.severity);
	const present = async (api: ApiClient, entry: Notification): Promise<IDataObject> =>
		attach ? await withRecord(api, entry) : entry;

	return {
		settings: [types, severities],

		start: async (api) => ({
			feed: wantsHistory ? await startFeed(api, query) : undefined,
			invoices: allows(types, 'invoice') ? marksOf(await readInvoiceEntries(api)) : undefined,
		}),

		async check(api, budget, { feed, invoices }) {
			const open = invoices ? await readInvoiceEntries(api) : [];
			const changed = changedEntries(open, invoices ?? []);
			const reading = feed && (await readFeed(api, budget, query, feed, attach ? 1 : 0));
			const fresh = feed && reading ? reading.entries.filter(unseenIn(feed)) : [];
			// While a backlog drains, an invoice's entry waits for its turn in time.
			const newest = reading?.entries.at(-1);
			const reached = reading?.resumeAt === undefined ? Infinity : newest ? timeOf(newest) : 0;
			const due = oldestFirst([...changed.filter((entry) => timeOf(entry) <= reached), ...fresh]);

			const events: IDataObject[] = [];
			const stoppedAt = await handleInOrder(
				due,
				budget,
				(entry) => attach && matches(entry),
				async (entry) => {
					if (matches(entry)) events.push(await present(api, entry));
				},
			);
			const left = stoppedAt ? due.slice(due.indexOf(stoppedAt)) : [];
			const putOff = changed.filter((entry) => !due.includes(entry) || left.includes(entry));
			const cursor = {
				feed: feed && reading && cursorAfter(feed, reading, left.find(isHistory)),
				invoices: invoices && marksOf(open, invoices, putOff),
			};
			return { events, cursor, looksForeign: reading?.looksForeign };
		},

		async sample(api) {
			const candidates: Notification[] = [];
			for (const type of eachOrAny(types)) {
				for (const severity of eachOrAny(severities)) {
					const found = await api.list<Notification>(routes.notifications, { type, severity }, 1);
					candidates.push(...found);
				}
			}
			const newest = oldestFirst(candidates).at(-1);
			return newest && (await present(api, newest));
		},
	};
}

export const notification: TriggerEvent = {
	value: 'notification',
	name: 'Notification',
	description: 'A notification about a shipment, an invoice or the system appears',
	fields: [],
	filters: [
		multiChoice('types', 'Types', NOTIFICATION_TYPES),
		multiChoice('severities', 'Severities', SEVERITIES),
	],
	options: [
		{
			displayName: 'Attach Shipment or Invoice',
			name: 'attachRecord',
			type: 'boolean',
			default: false,
			description:
				'Whether to add the record that each notification is about. Costs a request each, and needs the scopes "shipments" and "invoices".',
		},
	],
	watch: ({ filters, options }) =>
		watch(
			readChoices(filters.types, 'Types', NOTIFICATION_TYPES),
			readChoices(filters.severities, 'Severities', SEVERITIES),
			readFlag(options.attachRecord, 'Attach Shipment or Invoice'),
		),
};
