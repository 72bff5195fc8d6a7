import { waitFor } from '../n8n/commands';
import { loadExample } from '../n8n/examples';
import { useStack } from './useStack';

const stack = useStack();
const example = (name) => loadExample(name, stack.key);

/** Publishes a trigger's example, makes something happen, and gives the runs up to the first email. */
async function runsAfter(name, happen) {
	const workflowId = await stack.n8n.publish(example(name));
	await happen(workflowId);
	const runs = await waitFor('an email', async () => {
		const all = await stack.n8n.executions(workflowId);
		return all.some(({ output }) => output('Send email').length > 0) && all;
	});
	await stack.n8n.unpublish(workflowId);
	return runs.map(({ status, output }) => [status, ...output('Send email')]);
}

test('low-stock-alert sends nothing for a recovery, and alerts on the next fall', async () => {
	const { org } = stack.sim;
	const tote = org.productBySku('TOTE');
	org.setStock(tote, 2);
	const runs = await runsAfter('low-stock-alert', async (workflowId) => {
		org.setStock(tote, 30);
		await waitFor('the recovery', async () => (await stack.n8n.executions(workflowId)).length);
		await stack.server.stop();
		org.setStock(tote, 4);
		await stack.restart();
	});
	expect(runs).toEqual([
		['success'],
		['success', { subject: 'Low stock: TOTE', text: 'Tote bag is down from 30 to 4.' }],
	]);
});

test('overdue-invoice-alert gives the amount', async () => {
	const invoice = stack.sim.org.addInvoice({
		name: 'March storage',
		dueDate: '2026-04-01T00:00:00Z',
	});
	expect(
		await runsAfter('overdue-invoice-alert', () => stack.sim.org.markOverdue(invoice)),
	).toEqual([
		['success', { subject: 'Invoice overdue', text: 'March storage: 123.45 USD, due 2026-04-01' }],
	]);
});
