import { runNode } from '../../../support/engine';
import type { Scene } from './scene';

/** As much of the shop's own order as Order → Create reads. */
function asTheShopGivesIt(s: Scene, { id, number, address }) {
	const { name, street, city, state, zip } = address;
	const line = { id: 1, sku: s.mug, quantity: 2 };
	if (s.shop.platform === 'shopify') {
		const to = { name, address1: street, city, province_code: state, zip, country_code: 'US' };
		const names = { id: Number(id), name: `#${number}`, order_number: Number(number) };
		return { ...names, financial_status: 'paid', shipping_address: to, line_items: [line] };
	}
	const href = `${s.shop.credential.data.shopUrl}/wp-json/wc/v3/orders/${id}`;
	const shipping = {
		first_name: name,
		address_1: street,
		city,
		state,
		postcode: zip,
		country: 'US',
	};
	const names = { id: Number(id), number, _links: { self: [{ href }] } };
	return { ...names, status: 'processing', shipping, line_items: [line] };
}

/** For orders of two mugs. Gives the outcomes. */
export async function sendByOrderCreate(s: Scene, orders, { version = 2, ...parameters } = {}) {
	const { json, error } = await runNode(
		'threePlGuysShipments',
		{ resource: 'order', operation: 'create', source: s.shop.platform, ...parameters },
		s.node.warehouseCredential,
		{ version, rows: orders.map((order) => asTheShopGivesIt(s, order)) },
	);
	expect(error?.message).toBeUndefined();
	return json.map(({ outcome }) => outcome);
}
