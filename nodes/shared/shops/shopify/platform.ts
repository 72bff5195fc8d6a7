import { settle } from '../../base/problem';
import type { Limits } from '../../http/types';
import { numberedOrderId } from '../orderIds';
import type { Platform, Shop, ShopSettings } from '../shop';
import { Access } from './access';
import { CREDENTIAL_TYPE } from './api/address';
import { Client } from './api/client';
import { openWire, type Wire } from './api/wire';
import { listLocations } from './locations';
import type { Look } from './reading/look';
import { OrderReader } from './reading/orderReader';
import { changedSince, named } from './reading/searches';
import { surveyOrders } from './reading/survey';
import { shopOrderOf, type ShopifyOrder } from './shopOrder';
import { readLevels, setLevels } from './stock';
import { markFulfilled } from './writing/fulfil';
import { showNews, tagCalls } from './writing/news';
import { saveRecords } from './writing/records';

/** Somebody is waiting for the list in the editor. */
const LIST_LIMITS: Limits = { maxWaitMs: 10_000, timeoutMs: 30_000 };

function shopOn(wire: Wire, settings: ShopSettings): Shop<ShopifyOrder> {
	const { limits, stop, notifyCustomer, locationId } = settings;
	const channel = settings.channel || 'shopify';
	const client = new Client(wire, limits.maxWaitMs, stop);
	const access = new Access(client, settings);
	const reader = new OrderReader(client);

	const ordersOf = async (looks: Look[]): Promise<ShopifyOrder[]> => {
		const viewpoint = { shopUrl: wire.shopUrl, channel, seesOldOrders: access.seesOldOrders };
		return (await reader.finished(looks)).map((look) => shopOrderOf(look, viewpoint));
	};

	return {
		name: 'Shopify',

		async survey(scope) {
			return { orders: await ordersOf(await surveyOrders(reader, access, scope)), channel };
		},
		async changedSince(time) {
			await access.check();
			return await ordersOf(await reader.search(changedSince(time)));
		},
		async byIds(ids) {
			if (ids.length === 0) return [];
			await access.check();
			return await ordersOf(await reader.byIds(ids));
		},
		async byReference(reference) {
			await access.check();
			// The search matches loosely.
			const looks = await reader.search(named(reference));
			return await ordersOf(
				looks.filter(({ order }) => order.name.replace(/^#/, '') === reference),
			);
		},

		async save(updates) {
			const saved = await saveRecords(client, updates);
			return await showNews(client, locationId && access.locationGid(), updates, saved);
		},
		async fulfil(marks) {
			const location = access.locationGid();
			const results = await markFulfilled(reader, marks, { location, notifyCustomer });
			const marked = marks.filter((_, index) => results[index].status === 'marked');
			// Their tag is right whatever becomes of the record, so both go in one request. If that
			// fails, they keep the tag by which the next run finds them.
			const tags = marked.flatMap(({ order, news }) => tagCalls(order, news));
			await settle(async () => await saveRecords(client, marked, tags));
			return results;
		},

		async readStock() {
			await access.check('write_inventory');
			return await readLevels(client, access.locationGid());
		},
		async setStock(changes) {
			await access.check('write_inventory');
			return await setLevels(client, access.locationGid(), changes);
		},
	};
}

export const shopify: Platform = {
	value: 'shopify',
	name: 'Shopify',
	credentialType: CREDENTIAL_TYPE,
	options: ['extraPaymentStates', 'notifyCustomer', 'shipRiskyOrders', 'shipTestOrders'],
	marksWholeOrders: false,
	howTo: { showOldOrders: 'Give the app the scope read_all_orders' },
	orderIdIn: numberedOrderId,
	async open(context, settings) {
		return shopOn(await openWire(context, settings.limits, settings.stop), settings);
	},
	async locations(context) {
		const wire = await openWire(context, LIST_LIMITS);
		return await listLocations(new Client(wire, LIST_LIMITS.maxWaitMs));
	},
};
