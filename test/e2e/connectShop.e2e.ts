// docs/connect-a-shop.md, followed in the editor by a user who has no credential yet.

import { join } from 'node:path';

import { waitFor } from '../n8n/commands';
import { EXAMPLES_FOLDER } from '../n8n/examples';
import { CLOCK, EMAIL, exampleOf, SYNC } from '../shops/loop';
import { OWNER, SENDER } from '../shops/mailbox';
import { openBrowser, pictureForManual, signIn, type } from './browser';
import { SHOPS, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack();
jest.setTimeout(600_000);
let browser, page;

beforeAll(async () => {
	browser = await openBrowser();
	page = await signIn(browser, stack.n8n, { width: 1440, height: 1000 });
});
afterAll(async () => await browser?.close());

const part = (testId) => page.getByTestId(testId);
const onCanvas = (name) => page.locator(`[data-node-name="${name}"]`).first();
const menuItem = (text) => page.getByRole('menuitem').getByText(text, { exact: true });
const savedId = () => new URL(page.url()).pathname.split('/')[2];
const saved = () => stack.n8n.call('GET', `/workflows/${savedId()}`);
const field = (name, within = page) =>
	within.getByTestId(`parameter-input-${name}`).locator('input, .cm-content').last();

async function inNode(name, work) {
	await onCanvas(name).dblclick();
	await part('node-parameters').waitFor();
	await work();
	await part('ndv-close-button').click();
}

async function enter(fields) {
	for (const [name, value] of Object.entries(fields)) {
		await type(field(name, part('credential-edit-dialog')), String(value));
	}
}

/** Makes the first credential that the open node lacks. The dialog closes once it works. */
async function connect(fillIn) {
	await page
		.getByRole('button', { name: /^Connect to|^Set up/ })
		.first()
		.click();
	await fillIn();
	await part('credential-save-button').click();
	await part('credential-edit-dialog').waitFor({ state: 'hidden' });
}

async function importFile(example) {
	await page.goto(`${stack.n8n.url}/workflow/new`);
	await part('workflow-menu').click();
	await menuItem('Import').hover();
	const [chooser] = await Promise.all([
		page.waitForEvent('filechooser'),
		menuItem('From file').click(),
	]);
	await chooser.setFiles(join(EXAMPLES_FOLDER, `${example}.json`));
}

/** The secret is mistyped at first. */
async function enterShop({ credential }) {
	const typed = Object.entries(credential.data).filter(([, value]) => typeof value === 'string');
	const [secret, value] = typed.at(-1);
	await enter({ ...Object.fromEntries(typed), [secret]: value.slice(0, -1) });
	await part('credential-save-button').click();
	await page.getByText('More details').click();
	await page.getByText(/not accept the Client Secret|Consumer Secret is wrong/).waitFor();
	await enter({ [secret]: value });
}

async function enterWarehouse() {
	await part('parameter-input-environment').click();
	await page.getByRole('option').getByText('Custom', { exact: true }).click();
	await enter({ baseUrl: stack.sim.url, apiKey: stack.sim.key });
}

async function enterMail({ credential: { user, password, host, port } }) {
	await enter({ user, password, host, port });
	await part('parameter-input-secure').locator('.el-switch').click();
}

async function pictureOfCanvas() {
	await part('zoom-to-fit').click();
	await page.waitForTimeout(1000);
	const [note, lowest] = await Promise.all(
		['Note', 'Cancel at once'].map((name) => onCanvas(name).boundingBox()),
	);
	const margin = 24;
	const [x, y] = [note.x - margin, note.y - margin];
	const height = lowest.y + 1.7 * lowest.height - y;
	await pictureForManual(page, 'shop-loop', { x, y, width: note.width + 2 * margin, height });
}

describe.each(SHOPS)('a %s owner', (name, StandIn) => {
	const scene = useShop(stack, StandIn);

	test('imports, tries and publishes the workflow', async () => {
		const { shop, mailbox, place, shipments } = scene;
		for (const { id } of await stack.n8n.call('GET', '/credentials')) {
			await stack.n8n.call('DELETE', `/credentials/${id}`);
		}
		await shop.addProduct('mug-blue ');
		const order = await place();
		await place({ isPaid: false });
		const misspelt = await place({}, { 'mug-blue ': 1 });

		await importFile(exampleOf(shop));
		await inNode(SYNC, async () => {
			await connect(() => enterShop(shop));
			await connect(enterWarehouse);
			await type(field('startDate'), '2026-01-01 14:00:00');
			await page.keyboard.press('Enter');
			if (name !== 'Shopify') return;
			await part('resource-locator-locationId').getByTestId('rlc-input').click();
			await part('rlc-item').getByText('3PLGuys').click();
		});
		await inNode(EMAIL, async () => {
			await connect(() => enterMail(mailbox));
			await type(field('fromEmail'), SENDER);
			await type(field('toEmail'), OWNER);
		});
		if (name === 'Shopify') await pictureOfCanvas();

		await part('execute-workflow-button').click();
		await waitFor('the email', () => mailbox.emails.length);
		expect(mailbox.paragraphs).toEqual([
			expect.stringMatching(`${misspelt.number} cannot be sent.*did you mean "MUG-BLUE"`),
		]);
		await inNode(SYNC, async () => {
			const plan = `${order.number} would be sent: 2 × MUG-BLUE to ${order.customer}`;
			await part('output-panel').getByText(plan).waitFor();
			expect(shipments(order)).toEqual([]);
			await part('parameter-input-dryRun').locator('.el-switch').click();
			await page.getByText('This ships real goods').waitFor();
		});
		await waitFor('saving', async () => JSON.stringify(await saved()).includes('"dryRun":false'));
		await part('workflow-open-publish-modal-button').click();
		await part('workflow-publish-button').click();
		const published = await waitFor('publishing', async () => {
			const workflow = await saved();
			return workflow.active && workflow;
		});

		// In place of waiting ten minutes for the clock.
		const run = { workflowData: published, triggerToStartFrom: { name: CLOCK } };
		const { executionId } = await stack.n8n.call('POST', `/workflows/${published.id}/run`, run);
		await stack.n8n.execution(executionId);
		expect(shipments(order)).toMatchObject([{ items: [{ quantity: 2 }] }]);
		await stack.n8n.unpublish(published.id);
	});
});
