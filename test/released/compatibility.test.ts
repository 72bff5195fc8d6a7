import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { publish, sim } from '../support/world';
import { publicNames } from './publicNames';

const released = readFileSync(join(__dirname, 'names.txt'), 'utf8').trim().split('\n');

test('every released name, value and default is still there', () => {
	const current = publicNames();
	expect(released.filter((line) => !current.includes(line))).toEqual([]);
});

test('every new one is added to names.txt', () => {
	expect(publicNames().filter((line) => !released.includes(line))).toEqual([]);
});

describe('trigger state of version 1 opens', () => {
	const TIME = Date.parse('2026-03-01T00:00:00Z');
	const at = (seconds) => new Date(TIME + seconds * 1000).toISOString();
	const feed = { floor: TIME, seen: [['seen', TIME + 1000]] };
	const stock = { since: TIME, knownUpTo: TIME, levels: [['p1', [30, [['wh-west', 30]]]]] };

	test.each([
		[
			'notification',
			'fiVDpIIpRMQBu1t0',
			() => ({ feed, invoices: [['invoice-i1', 'o_Sm93zuiyJGpNAv']] }),
			[{ id: 'new-1' }, { id: 'new-2' }],
		],
		[
			'shipmentStatus',
			'JCmviRbJNNBx_Tj4',
			([first]) => ({ feed, emitted: [[first.id, 'forwarded', TIME]] }),
			[{ notes: 'second' }],
		],
		['stockChanged', '8zQ4ohhscSJ1gIzL', () => stock, [{ previousQuantity: 30, quantity: 4 }]],
		[
			'lowStock',
			'ho9Z4GJsuZDrqrXw',
			() => stock,
			[{ previousWatchedQuantity: 30, watchedQuantity: 4 }],
		],
	])('for %s', async (event, settings, cursor, expected) => {
		const shipments = ['first', 'second'].map((notes) =>
			sim.org.addShipment({ status: 'forwarded', notes }),
		);
		sim.org.notifications = [];
		sim.org.addInvoice({ id: 'i1' });
		sim.org.addProduct({ id: 'p1', sku: 'A', stock: { 'wh-west': 4 } });
		for (const [id, seconds, shipment] of [
			['old', -1, 1],
			['seen', 1, 1],
			['new-1', 2, 0],
			['new-2', 3, 1],
		]) {
			sim.org.notify({
				id,
				createdAt: at(seconds),
				resourceType: 'shipment',
				resourceId: shipments[shipment].id,
			});
		}
		const trigger = await publish({ event });
		// The account's fingerprints depend on the simulator's port and key, so only their form is fixed.
		const [[place, { account }]] = Object.entries(trigger.saved);
		expect(Object.keys(account).sort()).toEqual(['host', 'login', 'organization', 'token']);
		trigger.saved = { [place]: { version: 1, settings, account, cursor: cursor(shipments) } };
		expect(await trigger.activate()).toMatchObject(expected);
	});
});
