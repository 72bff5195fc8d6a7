// What the Shopify adapter promises Sync, asked of it from a node on n8n's engine.

import { readFileSync } from 'node:fs';
import { getNamedType, getNullableType, isListType, isNonNullType, isObjectType } from 'graphql';
import ts from 'typescript';

import type { Shop } from '../../../nodes/shared/shops/shop';
import { shopify } from '../../../nodes/shared/shops/shopify/platform';
import { LOCATIONS, ShopifyStandIn } from '../../shops/shopify';
import { adminSchema } from '../../shops/shopify/schema';
import { clock } from '../../support/clock';
import { runNode } from '../../support/engine';
import { nodeTypes } from '../../support/packageClasses';

const DAY = 86_400_000;
const [OURS, STORE] = [LOCATIONS.warehouse, LOCATIONS.store].map(String);

let standIn: ShopifyStandIn;
let staff: ShopifyStandIn['shop'];
let task;

nodeTypes.set('host', {
	description: {
		...{ name: 'host', version: 1, inputs: ['main'], outputs: ['main'], properties: [] },
		credentials: [{ name: shopify.credentialType }],
	},
	async execute() {
		await task(this);
		return [[]];
	},
});

beforeEach(async () => {
	standIn = await new ShopifyStandIn().start();
	staff = standIn.shop;
	for (const sku of ['MUG', 'TEE']) await staff.addProduct(sku, { stock: 10 });
});
afterEach(async () => {
	await standIn.stop();
	expect(standIn.mistakes).toEqual([]);
});

async function withShop<T>(work: (shop: Shop) => Promise<T>, changes = {}): Promise<T> {
	const settings = {
		...{ locationId: OURS, notifyCustomer: true, extraStatuses: [] },
		writes: { orders: true, stock: true },
		limits: { maxWaitMs: 120_000, timeoutMs: 20_000 },
		...changes,
	};
	let outcome;
	task = (context) => (outcome = shopify.open(context, settings).then(work)).catch(() => {});
	await runNode('host', {}, { id: 'shop', ...staff.credential });
	return await outcome;
}

const ago = (days) => new Date(clock.now() - days * DAY).toISOString();
const survey = async (shop) =>
	(await shop.survey({ placedSince: ago(30), endedSince: ago(7) })).orders;
const read = async ({ id }) => (await withShop((shop) => shop.byIds([id])))[0];
const sortedIds = (orders) => orders.map(({ id }) => id).sort();
const SENT = { stage: 'sent', text: 'Sent' };
const LEFT = { stage: 'left', text: 'Left' };

async function placeMany(count, details = {}) {
	const orders = [];
	while (orders.length < count) orders.push(await staff.place({ MUG: 1 }, details));
	return orders;
}

/** Owed and fulfilled units, by SKU and location. */
function unitsIn({ plain }) {
	const sums = {};
	for (const { sku, location, quantity, fulfilled } of plain.readLines()) {
		const sum = (sums[location === OURS ? sku : `${sku} at ${location}`] ??= [0, 0]);
		sum[0] += quantity;
		sum[1] += fulfilled;
	}
	return sums;
}

function loseFirstReply(purpose) {
	standIn.onRequest = (each) => {
		if (each !== purpose) return;
		standIn.onRequest = undefined;
		return 'replyLost';
	};
}

test("the replies' types have the schema's fields, lists and nulls", async () => {
	const { schema } = await adminSchema();
	const path = require.resolve('../../../nodes/shared/shops/shopify/replies');
	const source = ts.createSourceFile(
		path,
		readFileSync(path, 'utf8'),
		ts.ScriptTarget.Latest,
		true,
	);
	const scalars = { Int: 'number', Boolean: 'boolean' };
	const written = (node) => node.getText().replace(/\s+/g, ' ');
	const expected = (type, node) => {
		const inner = ts.isUnionTypeNode(node) ? node.types[0] : node;
		return present(getNullableType(type), inner) + (isNonNullType(type) ? '' : ' | null');
	};
	const membersOf = (type, { members }) =>
		members.map(
			({ name, type: node }) => `${name.text}: ${expected(type.getFields()[name.text].type, node)}`,
		);
	function present(type, node) {
		if (isListType(type)) {
			const entry = expected(type.ofType, node.elementType ?? node.typeArguments[0]);
			return node.elementType ? `${entry}[]` : `Array<${entry}>`;
		}
		if (!isObjectType(type)) return scalars[type.name] ?? 'string';
		if (ts.isTypeLiteralNode(node)) return `{ ${membersOf(type, node).join('; ')} }`;
		const { nodes } = type.getFields();
		return nodes ? `Page<${getNamedType(nodes.type).name}>` : type.name;
	}
	const interfaces = source.statements.filter(ts.isInterfaceDeclaration);
	expect(interfaces.length).toBeGreaterThan(10);
	for (const declared of interfaces) {
		expect(declared.members.map((member) => written(member).replace(/;$/, ''))).toEqual(
			membersOf(schema.getType(declared.name.text), declared),
		);
	}
});

describe('reading', () => {
	test.each([
		['fulfilled in part', { MUG: [2, 1] }, (order) => staff.fulfilSome(order, { MUG: 1 })],
		['refunded in part', { MUG: [2, 0] }, (order) => staff.refund(order, { MUG: 1 })],
		[
			'moved in part',
			{ MUG: [2, 0], [`MUG at ${STORE}`]: [1, 0] },
			(order) => staff.move(order, 'store', { MUG: 1 }),
		],
		[
			'fulfilled in part, and the rest moved and fulfilled',
			{ MUG: [0, 1], [`MUG at ${STORE}`]: [0, 2] },
			async (order) => {
				await staff.fulfilSome(order, { MUG: 1 });
				await staff.move(order, 'store');
				await staff.fulfilByHand(order);
			},
		],
		[
			'split and merged',
			{ MUG: [3, 0] },
			(order) => staff.split(order, { MUG: 1 }).then(() => staff.merge(order)),
		],
		[
			'opened again',
			{ MUG: [3, 0] },
			(order) => staff.fulfilByHand(order).then(() => staff.reopen(order)),
		],
		[
			'fulfilled, opened again and fulfilled',
			{ MUG: [0, 3] },
			async (order) => {
				for (const step of ['fulfilByHand', 'reopen', 'fulfilByHand']) await staff[step](order);
			},
		],
		[
			'returned in part',
			{ MUG: [0, 3] },
			(order) => staff.fulfilByHand(order).then(() => staff.refund(order, { MUG: 1 })),
		],
	])('three units that are %s are owed and fulfilled as %j', async (_, units, story) => {
		const order = await staff.place({ MUG: 3 });
		await story(order);
		expect(unitsIn(await read(order))).toEqual(units);
	});

	test.each(['narrow', 'wide'])(
		'a survey has what is open or has ended, and few others, if "unfulfilled" is %s',
		async (reading) => {
			standIn.unfulfilledReading = reading;
			const place = async (story, details = {}) => {
				const order = await staff.place({ MUG: 2 }, { placedAt: clock.now() - DAY, ...details });
				await story(order);
				return order;
			};
			const tagged = await place(staff.fulfilByHand.bind(staff));
			await withShop(async (shop) => {
				const [order] = await shop.byIds([tagged.id]);
				await shop.save([{ order, record: '{}', news: { stage: 'wanted', text: '' } }]);
			});
			const wanted = [
				tagged,
				await place(() => {}),
				await place((order) => staff.fulfilSome(order, { MUG: 1 })),
				await place((order) => staff.fulfilByHand(order), { againAt: [clock.now() + DAY] }),
			];
			for (const step of ['hold', 'cancel', 'refundInFull', 'archive']) {
				wanted.push(await place((order) => staff[step](order)));
			}
			await place(() => {}, { placedAt: clock.now() - 31 * DAY });
			const ordinary = await placeMany(60);
			for (const order of ordinary) await staff.fulfilByHand(order);
			standIn.log.length = 0;
			expect(sortedIds(await withShop(survey))).toEqual(
				sortedIds([...wanted, ...ordinary.slice(-32)]),
			);
			expect(standIn.log).toEqual(['other', 'readOrders']);
		},
	);

	test.each(['fitted', 'documented'])(
		'big orders are read whole under the %s cost',
		async (rule) => {
			standIn.costRule = rule;
			const skus = Array.from({ length: 280 }, (_, index) => `SKU-${index}`);
			for (const sku of skus) await staff.addProduct(sku);
			const each = (value, some = skus) => Object.fromEntries(some.map((sku) => [sku, value]));
			const long = await staff.place(each(2));
			await staff.fulfilSome(long, each(1));
			const againAt = Array.from({ length: 29 }, (_, index) => clock.now() + (index + 1) * DAY);
			const prepaid = await staff.place({ MUG: 1 }, { againAt });
			const orders = await withShop(survey);
			const found = ({ id }) => orders.find((order) => order.id === id);
			expect(unitsIn(found(long))).toEqual(each([1, 1]));
			expect(unitsIn(found(prepaid))).toEqual({ MUG: [30, 0] });
		},
	);

	test('units that are split off between two pages are not counted twice', async () => {
		const order = await staff.place({ MUG: 9 });
		for (let part = 0; part < 4; part++) await staff.split(order, { MUG: 1 });
		standIn.onRequest = async (_, { body }) => {
			if (body.includes('LongLists')) await staff.split(order, { MUG: 1 });
		};
		expect((await read(order)).plain.readLines).toThrow('changed in Shopify while');
	});

	test.each([
		['shippingAddress', 'readAddress'],
		['note', 'readNote'],
		['metafield', 'readLines'],
		['displayFinancialStatus', 'readLines'],
		['fulfillmentOrders', 'readLines'],
		['risk', 'readLines'],
		['name', 'readLines'],
	])(
		"an error in one order's %s makes its %s throw, and spares the others",
		async (field, part) => {
			const [, bad] = await placeMany(3);
			standIn.fieldFault = (id, name) => (id === bad.id && name === field ? 'It broke' : undefined);
			const orders = await withShop(survey);
			expect(orders).toHaveLength(3);
			for (const { id, plain } of [...orders, await read(bad)]) {
				expect(plain.states).toEqual([]);
				if (id === bad.id) expect(plain[part]).toThrow('It broke');
				else expect(unitsIn({ plain })).toEqual({ MUG: [1, 0] });
			}
		},
	);

	test('a number is found exactly, and stays text in the search', async () => {
		const name = 'A" OR name:"\\1';
		const [odd, ...twins] = await Promise.all(
			[name, '#77', '77', '#177'].map((name) => staff.place({ MUG: 1 }, { name })),
		);
		await withShop(async (shop) => {
			expect(sortedIds(await shop.byReference('77'))).toEqual(sortedIds(twins.slice(0, 2)));
			expect(sortedIds(await shop.byReference(name))).toEqual([odd.id]);
			expect(await shop.byIds(['1', 'x', '9'.repeat(30)])).toEqual([]);
		});
	});

	test('a channel of its own leaves the number at the intake as it is', async () => {
		const { id } = await staff.place({ MUG: 1 });
		const [{ plain }] = await withShop(survey, { channel: 'outlet' });
		expect(plain.identity).toMatchObject({ id: Number(id), shopId: id, channel: 'outlet' });
	});
});

describe('writing', () => {
	const statuses = (results) => results.map(({ status }) => status);

	test('a stale or deleted order fails only itself, and shows no news', async () => {
		const placed = await placeMany(30);
		const results = await withShop(async (shop) => {
			const orders = await shop.byIds(placed.map(({ id }) => id));
			await staff.writeRecord(placed[3], '{"by":"another run"}');
			await staff.remove(placed[7]);
			return await shop.save(
				orders.map((order) => ({ order, record: `[${order.id}]`, news: SENT })),
			);
		});
		expect(statuses(results)).toEqual(
			placed.map((_, index) => ({ 3: 'stale', 7: 'failed' })[index] ?? 'saved'),
		);
		expect(await staff.view(placed[3])).toMatchObject({
			staffSees: [],
			record: '{"by":"another run"}',
		});
		expect(await staff.view(placed[8])).toMatchObject({
			staffSees: ['3plguys-sent', 'Sent'],
			record: `[${placed[8].id}]`,
		});
	});

	test('each stage takes the place of the last, and a later delivery is left alone', async () => {
		const placed = await staff.place({ MUG: 1 }, { againAt: [clock.now() + DAY] });
		const text = `$id "x" ${'😀'.repeat(200)}`;
		const seen = await withShop(async (shop) => {
			let [order] = await shop.byIds([placed.id]);
			const stages = [];
			for (const stage of ['sent', 'stopping', 'stopped']) {
				const [saved] = await shop.save([{ order, record: `"${stage}"`, news: { stage, text } }]);
				expect(saved.unshown).toBeUndefined();
				order = saved.order;
				stages.push([(await staff.view(placed)).staffSees, await staff.openWork(placed)]);
			}
			return stages;
		});
		const note = `$id "x" ${'😀'.repeat(123)}…`;
		expect(seen).toEqual([
			[
				['3plguys-sent', note],
				['IN_PROGRESS', 'SCHEDULED'],
			],
			[
				['3plguys-stopping', note],
				['IN_PROGRESS', 'SCHEDULED'],
			],
			[['3plguys-stopped'], ['OPEN', 'SCHEDULED']],
		]);
	});

	test('a record whose reply was lost counts as saved', async () => {
		const placed = await staff.place({ MUG: 1 });
		loseFirstReply('record');
		const results = await withShop(async (shop) => {
			const [order] = await shop.byIds([placed.id]);
			return await shop.save([{ order, record: '{"b":"<&>","a":1}', news: SENT }]);
		});
		// The fault removes itself when it strikes.
		expect(standIn.onRequest).toBeUndefined();
		expect(statuses(results)).toEqual(['saved']);
		expect((await staff.view(placed)).staffSees).toContain('3plguys-sent');
	});

	/** Marks so many units of each order's first line, after `meanwhile`. */
	const fulfil = (placed, count, meanwhile = async () => {}) =>
		withShop(async (shop) => {
			const orders = await shop.byIds(placed.map(({ id }) => id));
			await meanwhile();
			const unitsOf = ({ plain }) => ({ [plain.readLines()[0].id]: count });
			return await shop.fulfil(
				orders.map((order) => ({ order, units: unitsOf(order), record: '[]', news: LEFT })),
			);
		});

	test('exactly the given units are marked, across fulfillment orders and only here', async () => {
		const order = await staff.place({ MUG: 5, TEE: 1 });
		await staff.split(order, { MUG: 2 });
		await staff.move(order, 'store', { TEE: 1 });
		expect(statuses(await fulfil([order], 6))).toEqual(['failed']);
		expect(statuses(await fulfil([order], 0))).toEqual(['failed']);
		expect(statuses(await fulfil([order], 4))).toEqual(['marked']);
		expect(await staff.view(order)).toMatchObject({
			marks: [{ MUG: 4 }],
			staffSees: ['3plguys-shipped'],
			record: '[]',
		});

		const divided = await staff.place({ MUG: 3 });
		await staff.move(divided, 'store', { MUG: 2 });
		expect(statuses(await fulfil([divided], 2))).toEqual(['failed']);
		expect(statuses(await fulfil([divided], 1))).toEqual(['marked']);
		expect(unitsIn(await read(divided))).toEqual({ MUG: [0, 1], [`MUG at ${STORE}`]: [2, 0] });
	});

	test('an order that was cancelled or held since it was read is stale', async () => {
		const orders = await placeMany(3);
		const meanwhile = () => staff.cancel(orders[0]).then(() => staff.hold(orders[2]));
		expect(statuses(await fulfil(orders, 1, meanwhile))).toEqual(['stale', 'marked', 'stale']);
		expect(await staff.view(orders[0])).toMatchObject({ marks: [], record: undefined });
	});

	test("after marking, a stale record costs neither its order's tag nor another's record", async () => {
		const orders = await placeMany(2);
		await fulfil(orders, 1, () => staff.writeRecord(orders[0], '{}'));
		expect(await Promise.all(orders.map((order) => staff.view(order)))).toMatchObject([
			{ staffSees: ['3plguys-shipped'], record: '{}' },
			{ staffSees: ['3plguys-shipped'], record: '[]' },
		]);
	});

	test('a fulfilment whose reply was lost is not sent again', async () => {
		const order = await staff.place({ MUG: 2 });
		loseFirstReply('fulfil');
		const [{ problem }] = await fulfil([order], 1);
		expect(problem.kind).toBe('outcomeUnknown');
		expect((await staff.view(order)).marks).toEqual([{ MUG: 1 }]);
	});

	test('a bundle or a sale costs only its own figure, and a lost reply none', async () => {
		await staff.addProduct('SET', { stock: 4, isBundle: true });
		await staff.addProduct('CAP', { stock: 1 });
		await staff.addProduct('UNCOUNTED');
		await staff.place({ CAP: 3 });
		const targets = { MUG: 7, TEE: 7, SET: 7, CAP: -3 };
		const results = await withShop(async (shop) => {
			const levels = await shop.readStock();
			expect(levels.map(({ lowest }) => lowest)).toEqual([0, 0, 0, -3]);
			await staff.place({ TEE: 1 });
			standIn.onRequest = () =>
				standIn.log.filter((purpose) => purpose === 'pushStock').length === 3
					? 'replyLost'
					: undefined;
			return await shop.setStock(levels.map((level) => ({ level, to: targets[level.skus[0]] })));
		});
		// The third write's reply is lost, and the fourth repeats it.
		expect(standIn.log.filter((purpose) => purpose === 'pushStock')).toHaveLength(4);
		expect(statuses(results)).toEqual(['set', 'stale', 'failed', 'set']);
		const sellable = await Promise.all(Object.keys(targets).map((sku) => staff.sellable(sku)));
		expect(sellable).toEqual([7, 9, 4, -3]);
	});

	test('no figure is right for variants that share a SKU', async () => {
		await staff.addProduct('MUG', { stock: 1 });
		const levels = await withShop((shop) => shop.readStock());
		expect(levels.filter(({ doubt }) => doubt).map(({ skus }) => skus)).toEqual([['MUG'], ['MUG']]);
	});
});
