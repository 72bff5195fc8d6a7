import { ORDER_FORM, readExample } from '../n8n/examples';
import { Publication } from '../n8n/publication';
import { attach } from '../n8n/workflows';
import { openBrowser } from './browser';
import { LIVE, SHOPS, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack();
const LOGIN = { user: 'staff', password: 'stand-in' };
const address = () => `${stack.n8n.url}/form/${ORDER_FORM}`;
let browser, page;

beforeAll(async () => {
	browser = await openBrowser();
	const httpCredentials = { username: LOGIN.user, password: LOGIN.password };
	page = await browser.newPage({ httpCredentials });
	page.setDefaultTimeout(90_000);
});
afterAll(async () => await browser?.close());

/** Gives the text of the page that answers. */
async function ask(what, number, shipmentId = '') {
	await page.goto(address());
	await page.getByLabel('Order number').fill(number);
	await page.getByLabel('Lost shipment').fill(shipmentId);
	await page.locator('select').selectOption(what);
	await page.getByRole('button', { name: 'Submit' }).click();
	await page
		.locator('h1:visible')
		.filter({ hasText: /^Order|^That did not/ })
		.waitFor();
	return await page.locator('.card:visible').innerText();
}

describe.each(SHOPS)('the form for the staff of a %s shop', (_, StandIn) => {
	const scene = useShop(stack, StandIn);
	const { place, statuses, moveOn } = scene;
	let form;

	beforeEach(async () => {
		const login = await stack.n8n.addCredential('httpBasicAuth', 'Staff', LOGIN);
		const workflow = await scene.loop.load({}, readExample(ORDER_FORM));
		const [trigger, ...others] = workflow.nodes;
		form = new Publication(stack.n8n);
		await form.publish({ ...workflow, nodes: [attach(trigger, login), ...others] });
	});
	afterEach(async () => await form.switchOff());

	test('follows an order, and sends its lost parcel again once', async () => {
		const { loop, shop } = scene;
		const order = await place();
		await loop.switchOn(LIVE);
		await loop.run();
		expect(await ask('Find it', `#${order.number}`)).toContain('2 × MUG-BLUE waits to be packed');
		expect(await ask('Send it again', order.number)).toMatch(/is not sent again\s+Wait until/);

		moveOn(order, 'forwarded');
		await loop.run();
		const [{ id }] = scene.shipments(order);
		expect(await ask('Send it again', order.number, 'shp_other')).toContain('That did not work');
		expect(await ask('Send it again', order.number, id)).toContain('will be sent again');
		expect(await ask('Send it again', order.number)).toContain('already');
		await loop.run();
		moveOn(order, 'forwarded');
		await loop.run();
		expect(statuses(order)).toEqual(['forwarded', 'forwarded']);
		expect((await shop.view(order)).isFulfilled).toBe(true);
	});

	test('needs its login, and shows what was typed as text', async () => {
		for (const method of ['GET', 'POST']) {
			const body = new FormData();
			body.set('field-0', '1001');
			const { status } = await fetch(address(), { method, body: method === 'GET' ? null : body });
			expect(status).toBe(401);
		}
		const typed = '<b>{{6*7}}</b>&amp;C:\\new';
		expect(await ask('Find it', typed)).toContain(`no order with the number ${typed}`);
		expect(await page.locator('.card b').count()).toBe(0);
	});
});
