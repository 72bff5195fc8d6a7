import { CONTINUE, run, sim } from '../../support/world';

beforeEach(() => {
	for (const sku of ['LAMP', 'BULB', 'DESK'])
		sim.org.addProduct({ sku, stock: { 'wh-west': 900 } });
});

export const HEADER = 'reference,sku,quantity,name,address1,city,state,zip';
export const ANN = 'Ann Lee,1 Main St,Boston,MA,02134';
export const BOB = 'Bob Ray,9 Elm St,Austin,TX,73301';

export const csv = (...lines) => `${lines.join('\n')}\n`;

export function fileItem(content, fileName = 'orders.csv') {
	const data = Buffer.from(content).toString('base64');
	return { json: {}, binary: { data: { data, mimeType: 'text/csv', fileName } } };
}

export const create = async (parameters, extras) =>
	await run('order.create', { channel: 'shop', ...parameters }, { version: 3, ...extras });

export const VERSION_2 = { version: 2 };

export const upload = async (content, parameters = {}, extras = {}) =>
	await create({ source: 'file', ...parameters }, { items: [fileItem(content)], ...extras });

export const offerRows = async (rows, parameters = {}, extras = {}) =>
	await create({ source: 'rows', ...parameters }, { rows, ...extras });

export const naming = (columns) => ({
	columns: { column: Object.entries(columns).map(([header, holds]) => ({ header, holds })) },
});

/** The bodies that reached the warehouse's intake. */
export const sent = () => sim.requests(/^POST/).map(({ bytes }) => JSON.parse(String(bytes)));

/** Each parcel in a line, as "Ann Lee, 1 Main St, Boston, MA, 02134: 2 LAMP". */
export const parcels = () =>
	sent().map(({ shipping_address: to, line_items: lines }) => {
		const address = [to.name, to.address1, to.address2, to.city, to.province_code, to.zip];
		const goods = lines.map(({ sku, quantity }) => `${quantity} ${sku}`);
		return `${address.filter(Boolean).join(', ')}: ${goods.join(', ')}`;
	});

export const TO_ANN = 'Ann Lee, 1 Main St, Boston, MA, 02134';
export const TO_BOB = 'Bob Ray, 9 Elm St, Austin, TX, 73301';

/** Each order's reference with its reason, or else its outcome. */
export function outcomes({ error, json }) {
	expect(error?.message).toBeUndefined();
	return json.map((order) => order.error ?? `${order.reference} ${order.reason ?? order.outcome}`);
}

export function refusal({ error }) {
	expect(sent()).toEqual([]);
	return error?.message;
}

/** Each order as a dry run sees it: its reason, its error, or its street and goods. */
export async function preview(content, parameters = {}, extras = {}) {
	const options = { dryRun: true, ...parameters.options };
	const { json } = await upload(content, { ...parameters, options }, { ...CONTINUE, ...extras });
	return json.map(({ error, reason, outcome, address, lines }) => {
		if (outcome !== 'ready') return error ?? reason ?? outcome;
		const goods = lines.map(({ sku, quantity }) => `${quantity} ${sku}`).join(', ');
		return `${[address.address1, address.address2].filter(Boolean).join(', ')}: ${goods}`;
	});
}

/** As `preview`, for a file that every version that takes files must read alike. */
export async function previewInEveryVersion(content, parameters = {}) {
	const orders = await preview(content, parameters);
	expect(await preview(content, parameters, VERSION_2)).toEqual(orders);
	return orders;
}
