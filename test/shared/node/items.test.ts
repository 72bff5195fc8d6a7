import { jsonLines, plainOrder, shipments, withFiles } from '../../Shipments/fixtures';
import { stockShop } from '../../simulator/sampleData';
import { byId, CONTINUE, run, sim, writes } from '../../support/world';

const LABEL = Buffer.from('%PDF-\x00\xff', 'latin1');
const asItems = (rows) => rows.map((json) => ({ json }));

beforeEach(() => {
	stockShop(sim.org);
});

describe('a blank input item', () => {
	const fromEarlier = {
		...plainOrder,
		reference: "={{ $('Earlier').item.json.number }}",
		note: "=Gift for {{ $('Earlier').item.json.friend }}",
		...jsonLines(
			"={{ [{ sku: $('Earlier').item.json.sku, quantity: $('Earlier').item.json.n }] }}",
		),
	};
	const good = { number: 1, sku: 'TOTE', n: 1 };

	test.each([false, true])(
		'is an error when its order comes from an earlier node (combined: %s)',
		async (combineRows) => {
			const earlier = asItems([good, { number: 2, sku: 'TOTE', n: 'two' }]);
			const { error } = await run(
				'order.create',
				{ ...fromEarlier, combineRows },
				{ earlier, rows: [{ ok: 1 }, {}] },
			);
			expect(error.message).toMatch(/Quantity of line 1 is not a number.+\[item 1\]/);
			expect(sim.log).toEqual([]);
		},
	);

	test('is an error when an earlier node cannot be read for it', async () => {
		const reference = "={{ $json.ref ?? $('Gone').item.json.number }}";
		const { json } = await run(
			'order.create',
			{ ...plainOrder, reference },
			{ rows: [{ ref: 1 }, {}], ...CONTINUE },
		);
		expect(json).toMatchObject([
			{ outcome: 'created' },
			{ error: expect.stringContaining('[item 1]') },
		]);
	});

	test('is passed over and counted when it evaluates to nothing', async () => {
		const parameters = {
			...fromEarlier,
			channel: "={{ $('Earlier').first().json.sku }}",
			phone: '={{ $json.phone || 5 }}',
		};
		const { json, hints } = await run('order.create', parameters, {
			earlier: asItems([good, {}, {}]),
			rows: [{ ok: 1 }, {}, { a: ' ' }],
		});
		expect(json).toMatchObject([{ outcome: 'created' }]);
		expect(hints).toMatchObject([{ message: 'Blank rows passed over: 2.' }]);
	});
});

describe('rows that are combined', () => {
	const parameters = {
		...plainOrder,
		combineRows: true,
		reference: '={{ $json.ref }}',
		lines: { line: [{ sku: '={{ $json.sku }}', quantity: 1 }] },
	};
	const rows = [
		{ ref: 1, sku: 'TOTE' },
		{ ref: 2, sku: 'TOTE' },
		{ ref: 1, sku: 'TEE-M' },
	];

	test("lead a later node back to the order's first row", async () => {
		const { later } = await run('order.create', parameters, {
			rows,
			later: "{{ $('Input').item.json }}",
		});
		expect(later).toEqual(rows.slice(0, 2));
	});

	test('all reach the error output, with their input and files', async () => {
		const items = [...rows, { ref: 1, sku: 'GONE' }].map((json) =>
			withFiles({ data: LABEL }, json),
		);
		const { json, errorOutput } = await run('order.create', parameters, {
			items,
			settings: { onError: 'continueErrorOutput' },
		});
		expect(json).toMatchObject([{ reference: '2' }]);
		expect(errorOutput.map((item) => [item.json, item.binary, item.error])).toEqual(
			[0, 2, 3].map((index) => [
				{ ...items[index].json, error: expect.stringContaining('"GONE"') },
				items[index].binary,
				undefined,
			]),
		);
	});
});

test('a failed item that goes on carries its error as plain data', async () => {
	const { output } = await run('order.create', { ...plainOrder, city: '' }, CONTINUE);
	expect(output).toMatchObject([{ error: { description: expect.stringContaining('Fill it in') } }]);
	expect(output[0].error.stack).toBeUndefined();
});

describe('a label', () => {
	const file = { data: LABEL.toString('base64'), mimeType: 'application/pdf', fileName: 'box.pdf' };
	const unnamed = (mimeType) => ({
		items: [{ json: {}, binary: { data: { data: file.data, mimeType } } }],
	});
	const combined = (json) => ({ rows: [json], binaryMode: 'combined' });

	test.each([
		[
			'from an earlier node',
			"={{ $('Earlier').item.binary.scan }}",
			{ earlier: [{ json: {}, binary: { scan: file } }] },
			'box.pdf',
		],
		['in the combined mode, by field', 'data', combined({ _files: { data: file } }), 'box.pdf'],
		[
			'in the combined mode, by path',
			'boxes[0].label',
			combined({ boxes: [{ label: file }] }),
			'box.pdf',
		],
		['as a PDF without a name', 'data', unnamed('application/pdf'), 'data.pdf'],
		['as a JPEG without a name', 'data', unnamed('image/jpeg'), 'data.jpg'],
		['as ZPL without a name', 'data', unnamed('application/x-zpl'), 'data.zpl'],
	])('%s is uploaded whole, under a fitting name', async (_, labelField, extras, name) => {
		const cartons = { carton: [{ cartonId: byId('mug-case'), count: 1, labelField }] };
		const { error } = await run(
			'smallParcel.createAndSubmit',
			{ warehouseId: byId('wh-west'), cartons },
			extras,
		);
		expect(error?.message).toBeUndefined();
		const [{ label }] = shipments()[0].items;
		expect([label.name, label.bytes.equals(LABEL)]).toEqual([name, true]);
	});
});

test('an operation that the node lacks is named', async () => {
	expect((await run('order.explode')).error.message).toBe(
		'There is no operation "explode" for "order"',
	);
});

test("an ID in the API's own reply cannot alter a path", async () => {
	sim.fail(/pnp$/, { status: 201, body: { id: '../spd' } });
	const { error } = await run('pickAndPack.createAndSubmit', {
		...plainOrder,
		reference: '',
		warehouseId: byId('wh-west'),
		...jsonLines('{"sku": "TOTE", "quantity": 1}'),
	});
	expect(error.message).toContain('"../spd" is not a valid');
	expect(writes()).toEqual(['POST /v0/shipments/pnp']);
});
