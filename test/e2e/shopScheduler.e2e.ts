import { waitFor } from '../n8n/commands';
import { LIVE, SHOPS, useShop } from './useShop';
import { useStack } from './useStack';

const stack = useStack({ env: { N8N_SCHEDULER_ENABLED: 'true' } });

describe.each(SHOPS)('under the durable scheduler, the %s workflow', (_, StandIn) => {
	const scene = useShop(stack, StandIn);

	test('replaces an edited order, and tells a problem once', async () => {
		const { shop, loop, mailbox, place, statuses, moveOn } = scene;
		const order = await place();
		await place({ address: { zip: '' } });
		await loop.switchOn(LIVE, 3);
		const until = (...wanted) => waitFor(wanted, () => `${statuses(order)}` === `${wanted}`);
		await until('pending');
		await shop.changeAddress(order, { street: '9 New Road' });
		await until('pending_cancel');
		moveOn(order, 'cancelled');
		await until('cancelled', 'pending');
		await loop.switchOff();
		expect(scene.shipments(order)[1].address.address1).toBe('9 New Road');
		expect(mailbox.emails).toHaveLength(1);
	});
});
