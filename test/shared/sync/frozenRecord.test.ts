import { actions, isSend, type Scene } from './battery/scene';
import { onWooCommerce } from './standIns';

// Shops hold records like this one, so it MUST NEVER CHANGE: two mugs were sent and cancelled, three
// left and were marked, and a fourth is under way.
const VERSION_1 =
	'{"version":1,"order":"900","channel":"shop.example","number":6163999900601206,"attempts":[{"attempt":1,"number":6163999900601206,"at":"2026-12-21T04:11:42.680Z","lines":{"901":2},"fulfilledByOthers":{},"products":[{"sku":"MUG","quantity":2}],"address":"a4e02209ba","check":"02ddecbe7f","shipmentId":"shp_e1f788d506","cancelAsked":true,"end":"cancelled"},{"attempt":2,"number":7381563776928323,"at":"2026-12-21T04:11:43.162Z","lines":{"901":3},"fulfilledByOthers":{},"products":[{"sku":"MUG","quantity":3}],"address":"a4e02209ba","check":"acfa348702","shipmentId":"shp_4d77347e0b","end":"forwarded","marked":true},{"attempt":3,"number":5048853711148123,"at":"2026-12-21T04:11:43.651Z","lines":{"901":1},"fulfilledByOthers":{},"products":[{"sku":"MUG","quantity":1}],"address":"a4e02209ba","check":"b2c1feef07","shipmentId":"shp_430542edee"}],"sum":"OyQo4iuit50Sv7Qi"}';

async function order900(s: Scene, { store }) {
	await s.shop.addProduct('MUG');
	s.stockUp('MUG');
	const placed = await s.place({ MUG: 4 }, { address: { name: 'Frozen Buyer' } });
	const stored = s.shop.stored(placed);
	store.orders.delete(stored.id);
	store.orders.set(900, Object.assign(stored, { id: 900, number: '900' }));
	stored.lines[0].id = 901;
	return { ...placed, id: '900', number: '900' };
}

onWooCommerce('a record of version 1 is read whole, and carried on', async (s, standIn) => {
	const order = await order900(s, standIn);
	await s.shop.writeRecord(order, VERSION_1);
	// Without notes or items, so that the record is all there is to go by.
	const { shipments } = s.sim.org;
	const underWay = s.sim.org.addShipment({ address: { name: order.address.name } });
	shipments.delete(underWay.id);
	shipments.set('shp_430542edee', Object.assign(underWay, { id: 'shp_430542edee' }));

	const quiet = await s.sync();
	expect([quiet.done, quiet.attention]).toEqual([[], []]);
	expect((await s.shop.view(order)).record).toBe(VERSION_1);

	await s.shop.changeAddress(order, { street: '9 New Rd' });
	expect(actions(await s.sync(), order)).toEqual(['cancel']);
	s.confirmCancellations();
	const { requests } = await s.sync();
	expect(s.parcels(order).at(-1)).toEqual(['pending', { MUG: 1 }]);
	expect(JSON.parse(requests.find(isSend).body).id).toBe(7386661970141980);
	expect(s.shipments(order).at(-1).notes).toContain('channel shop.example | id 900 | attempt 4');
});
