// A shop that the package has never heard of: held in memory, with IDs that are no numbers.

import { ADDRESS_LABELS } from '../../../nodes/shared/input/address';
import { derivedIdentity } from '../../../nodes/shared/orders/identity';
import { PLATFORMS } from '../../../nodes/shared/shops/platforms';
import type { Platform, Shop, ShopOrder } from '../../../nodes/shared/shops/shop';
import { nodeTypeNamed } from '../../support/packageClasses';
import { ShopNode } from '../../support/shopNode';
import { sim } from '../../support/world';
import { allProblems } from './standIns';

const ID = 'c0ffee-7';
const CHANNEL = 'market-stall';
const CREDENTIAL = { type: 'threePlGuysWooCommerceApi', data: {} };

let stall: { state?: string; zip: string; record?: string; sellable: number };
let node: ShopNode;

function order(): ShopOrder {
	const { state, zip, record } = stall;
	const typed = { name: 'Ann Lee', address1: '1 Main St', city: 'Salem', state: 'MA', zip };
	const fulfilled = state === 'finished' ? 2 : 0;
	return {
		id: ID,
		url: `http://127.0.0.1/orders/${ID}`,
		record,
		plain: {
			identity: { ...derivedIdentity(CHANNEL, ID), reference: 'A-7', shopId: ID },
			states: state ? [{ kind: state }] : [],
			readCreatedAt: () => new Date(Date.now() - 3_600_000).toISOString(),
			readLines: () => [{ place: 'line 1', id: 'first', sku: 'MUG', quantity: 2, fulfilled }],
			readAddress: () => ({ typed, labels: ADDRESS_LABELS }),
			readNote: () => undefined,
		},
	};
}

const shop: Shop = {
	name: 'Stall',
	survey: async () => ({ orders: stall.state ? [] : [order()], channel: CHANNEL }),
	changedSince: async () => [],
	byIds: async (ids) => (ids.includes(ID) ? [order()] : []),
	byReference: async (reference) => (reference === 'A-7' ? [order()] : []),
	save: async (updates) =>
		updates.map(({ record }) => {
			stall.record = record;
			return { status: 'saved', order: order() };
		}),
	fulfil: async (marks) =>
		marks.map(({ record }) => {
			Object.assign(stall, { record, state: 'finished' });
			return { status: 'marked' };
		}),
	readStock: async () => [{ id: 'mug', skus: ['MUG'], sellable: stall.sellable, setAside: 0 }],
	setStock: async (changes) =>
		changes.map(({ to }) => {
			stall.sellable = to;
			return { status: 'set' };
		}),
};

const platform: Platform = {
	value: 'stall',
	name: 'Stall',
	credentialType: CREDENTIAL.type,
	options: ['shipTestOrders'],
	marksWholeOrders: true,
	howTo: {},
	orderIdIn: (text) => /^[\da-f]+-\d+$/.exec(text)?.[0],
	open: async () => shop,
};

beforeAll(() => void PLATFORMS.push(platform));
afterAll(() => void PLATFORMS.pop());
beforeEach(() => {
	stall = { zip: '01970', sellable: 0 };
	sim.org.setStock(sim.org.addProduct({ sku: 'MUG' }), 10);
	node = new ShopNode({ credential: CREDENTIAL, parameters: { platform: 'stall' } }, sim);
});

const shipments = () => [...sim.org.shipments.values()];
const parcels = () => shipments().map(({ status, address }) => [status, address.zip]);

test('its order is sent, replaced, marked and found, and its stock is set', async () => {
	expect((await node.sync()).attention).toEqual([]);
	expect(stall.sellable).toBe(8);
	stall.zip = '01971';
	await node.sync();
	sim.org.setStatus(shipments()[0], 'cancelled');
	await node.sync();
	sim.org.setStatus(shipments()[1], 'forwarded');
	await node.sync();
	expect(parcels()).toEqual([
		['cancelled', '01970'],
		['forwarded', '01971'],
	]);
	expect(stall.state).toBe('finished');
	expect((await node.get('A-7')).done).toMatchObject([{ state: 'left' }]);
});

test.each([
	['the marker', {}],
	['a webhook', { orderId: ID }],
])('a cancelled order that it no longer lists is stopped by way of %s', async (_, options) => {
	await node.sync();
	stall.state = 'cancelled';
	await node.sync({ options });
	expect(parcels()).toEqual([['pending_cancel', '01970']]);
});

test("an order's problem is told once, and again if it comes back after being out of sight", async () => {
	stall.zip = '';
	const told = async () => allProblems(await node.sync({ jobs: ['orders'] }));
	expect([await told(), await told()]).toEqual([['cannotSend'], []]);
	stall.state = 'cancelled';
	expect(await told()).toEqual([]);
	stall.state = undefined;
	expect(await told()).toEqual(['cannotSend']);
});

test('the panel shows it the options that it names, and none of the other shops', () => {
	const { properties } = nodeTypeNamed('threePlGuysShop').description;
	const shown = properties
		.flatMap(({ options = [] }) => options)
		.filter(({ displayOptions }) => displayOptions?.show['/platform']?.includes('stall'));
	expect([...new Set(shown.map(({ name }) => name))]).toEqual(['shipTestOrders']);
});
