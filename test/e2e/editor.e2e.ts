import { waitFor } from '../n8n/commands';
import { manual, ourNode } from '../n8n/workflows';
import { ALL_SCOPES } from '../simulator/auth';
import { shopifyOrder } from '../support/shopOrders';
import { openBrowser, pictureForManual, signIn, type } from './browser';
import { useStack } from './useStack';

const stack = useStack();
let browser;
let page;

beforeAll(async () => {
	// A new user has no credential yet.
	await stack.n8n.call('DELETE', `/credentials/${stack.key.id}`);
	browser = await openBrowser();
	page = await signIn(browser, stack.n8n);
});
afterAll(async () => await browser?.close());

const part = (testId) => page.getByTestId(testId);

const enter = (name, text) => type(part(`parameter-input-${name}`).locator('input').last(), text);

async function untilSaved(text) {
	await waitFor(`the editor to save ${text}`, async () => {
		const id = new URL(page.url()).pathname.split('/')[2];
		const saved = await stack.n8n.call('GET', `/workflows/${id}`).catch(() => ({}));
		return JSON.stringify(saved).includes(text);
	});
}

async function searchPicker() {
	await page.goto(`${stack.n8n.url}/workflow/new`);
	await part('canvas-plus-button').first().click();
	await part('node-creator-search-bar').fill('3plguys');
	await part('node-creator-item-name').getByText('3PLGuys Account').waitFor();
}

async function addNode(name, action) {
	await searchPicker();
	for (const text of [name, action])
		await part('node-creator-item-name').getByText(text, { exact: true }).click();
	await part('node-parameters').waitFor();
}

async function choose(name, option) {
	await part(`parameter-input-${name}`).click();
	await page.getByRole('option').getByText(option, { exact: true }).click();
}

async function pickFromList(name, search, entry) {
	await part(`resource-locator-${name}`).getByTestId('rlc-input').click();
	await part('rlc-search').locator('visible=true').fill(search);
	await part('rlc-item').getByText(entry).click();
}

async function pointAtSimulator() {
	await choose('environment', 'Custom');
	await enter('baseUrl', stack.sim.url);
}

/** The dialog closes by itself once the credential works. */
const credentialAccepted = () => part('credential-edit-dialog').waitFor({ state: 'hidden' });

async function executeAndRead(text) {
	await part('node-execute-button').first().click();
	await part('output-panel').getByText(text).first().waitFor();
	return await part('output-panel').innerText();
}

test('the picker finds all nine nodes, with an icon for each theme', async () => {
	for (const [colorScheme, file] of [
		['dark', 'warehouse.dark.svg'],
		['light', 'warehouse.svg'],
	]) {
		await page.emulateMedia({ colorScheme });
		await searchPicker();
		const icons = await part('item-iterator-item')
			.locator('img')
			.evaluateAll((images) =>
				Promise.all(images.map((image) => image.decode().then(() => image.src.split('/').pop()))),
			);
		expect(new Set(icons)).toEqual(new Set([file]));
		expect(await part('node-creator-item-name').count()).toBe(9);
	}
});

test('a key is entered, a product is picked, the step runs, and an error is read', async () => {
	await addNode('3PLGuys Inventory', 'Get stock of product');
	await page.getByRole('button', { name: 'Connect to 3PLGuys' }).click();
	await pointAtSimulator();
	await enter('apiKey', '3pl_wrong');
	await part('credential-save-button').click();
	await page.getByText('More details').click();
	await page.getByText('3PLGuys did not accept the credential').waitFor();
	await enter('apiKey', stack.sim.key);
	await part('credential-save-button').click();
	await credentialAccepted();

	await pickFromList('productId', 'tote', 'Tote bag (TOTE)');
	expect(await executeAndRead('West Warehouse')).toContain('30');

	await part('rlc-mode-selector').click();
	await page.getByRole('option').getByText('By SKU').click();
	await untilSaved('"mode":"sku"');
	await enter('productId', 'mug-blue');
	await untilSaved('mug-blue');
	expect(await executeAndRead('did you mean "MUG-BLUE"?')).toContain('SKUs must match exactly');
	await pictureForManual(page, 'error');
});

test('OAuth2 is connected through the pop-up, and a warehouse is picked', async () => {
	const { sim } = stack;
	await addNode('3PLGuys Shipments', 'Create draft pick & pack shipment');
	await part('node-credentials-select').click();
	await part('node-credentials-select-item-new').click();
	await part('credential-mode-dropdown-trigger').click();
	await page.getByRole('menuitem').getByText('OAuth2').click();
	await enter('clientId', sim.auth.app.clientId);
	await enter('clientSecret', sim.auth.app.clientSecret);
	await pointAtSimulator();
	await pictureForManual(page, 'oauth2-credential');
	await Promise.all([
		page.waitForEvent('popup'),
		page.getByRole('button', { name: 'Connect' }).first().click(),
	]);
	await credentialAccepted();

	await pickFromList('warehouseId', 'east', 'East Warehouse');
	await executeAndRead('outbound-pickpack');
	expect([...sim.org.shipments.values()]).toMatchObject([
		{ status: 'draft', warehouse: { id: 'wh-east' } },
	]);
	expect(
		sim
			.requests(/authorize/)[0]
			.query.scope.split(' ')
			.sort(),
	).toEqual(ALL_SCOPES.toSorted());
	expect(sim.requests(/oauth\/token/)).toMatchObject([{ status: 200 }]);
});

test('the trigger is tested', async () => {
	const { id } = stack.sim.org.addShipment();
	await addNode('3PLGuys', 'On notification');
	expect(await executeAndRead('Shipment pending')).toContain(id);
	await pictureForManual(page, 'trigger');
});

test('a new Order node is version 3, warns that it ships goods, and lists Max Wait once', async () => {
	await addNode('3PLGuys Shipments', 'Create order');
	expect(await part('node-parameters').innerText()).toContain('This ships real goods');
	await untilSaved('"type":"n8n-nodes-3plguys.threePlGuysShipments","typeVersion":3');
	await part('collection-parameter-add').last().click();
	const maxWait = page.getByText(/^Max Wait/).locator('visible=true');
	await maxWait.first().waitFor();
	expect(await maxWait.count()).toBe(1);
	await maxWait.click();
	expect(await part('parameter-input-maxWaitSeconds').locator('input').inputValue()).toBe('900');
});

test('a paid order ships, and the output pane explains the one that is held', async () => {
	const parameters = { resource: 'order', operation: 'create', source: 'shopify' };
	const node = ourNode(
		'Ship the order',
		'Shipments',
		parameters,
		await stack.addKey(stack.sim.key),
	);
	const unpaid = {
		id: 5912345678902,
		order_number: 1043,
		name: '#1043',
		financial_status: 'pending',
	};
	const orders = [{ financial_status: 'paid' }, unpaid].map((own) => ({ ...shopifyOrder, ...own }));
	const { id } = await stack.n8n.addWorkflow(manual([{ ...node, typeVersion: 2 }], orders));
	await page.goto(`${stack.n8n.url}/workflow/${id}`);
	await part('canvas-node').getByText('Order: Create').waitFor();
	await page.locator('[data-node-name="Ship the order"]').first().dblclick();
	const before = stack.sim.org.shipments.size;
	expect(await executeAndRead('created')).toContain('A held order goes only when it is offered');
	expect(stack.sim.org.shipments.size).toBe(before + 1);
	await pictureForManual(page, 'ship-an-order');
});
