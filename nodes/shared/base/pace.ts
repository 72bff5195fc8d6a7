import { sleep } from 'n8n-workflow';

const LONGEST_STRETCH_MS = 40;

/**
 * Gives a function to await in each turn of a long loop. It lets n8n's other work run now and then:
 * in queue mode, a node that holds the event loop loses its job.
 */
export function pacer(): () => Promise<void> {
	let stretchBegan = Date.now();
	return async () => {
		if (Date.now() - stretchBegan < LONGEST_STRETCH_MS) return;
		await sleep(0);
		stretchBegan = Date.now();
	};
}
