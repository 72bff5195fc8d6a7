import { numberedOrderId } from '../orderIds';
import type { Platform, Shop, ShopSettings } from '../shop';
import { Client } from './client';
import { byReference, changedSince, survey } from './findOrders';
import { fulfil } from './fulfil';
import { CREDENTIAL_TYPE, loginOf } from './login';
import { Orders } from './orders';
import { Products } from './products';
import { save } from './save';
import { setStock } from './setStock';
import { StatusNotes } from './statusNotes';
import { readStock, type WooLevel } from './stockLevels';
import type { WooOrder } from './storedOrder';

const NAME = 'WooCommerce';

/** It remembers what it looks up, so it serves one run. */
function shopOn(client: Client, settings: ShopSettings): Shop<WooOrder, WooLevel> {
	const products = new Products(client);
	const orders = new Orders(client, products, settings.channel);
	const notes = new StatusNotes(client);
	return {
		name: NAME,
		survey: async (scope) => await survey(client, orders, settings.extraStatuses, scope),
		changedSince: async (time) => await changedSince(orders, time),
		byIds: async (ids) => await orders.byIds(ids),
		byReference: async (reference) => await byReference(client, orders, reference),
		save: async (updates) => await save(client, updates),
		fulfil: async (marks) => await fulfil(client, notes, marks),
		readStock: async () => await readStock(products),
		setStock: async (changes) => await setStock(client, products, changes),
	};
}

export const wooCommerce: Platform = {
	value: 'wooCommerce',
	name: NAME,
	credentialType: CREDENTIAL_TYPE,
	options: ['extraStatuses', 'stockedBundles'],
	marksWholeOrders: true,
	unsurveyedStatuses: ['pending'],
	howTo: { sayNoParcel: 'make it Virtual in the shop' },
	orderIdIn: numberedOrderId,
	async open(context, settings) {
		const login = loginOf(await context.getCredentials(CREDENTIAL_TYPE));
		return shopOn(new Client(context, login, settings.limits, settings.stop), settings);
	},
};
