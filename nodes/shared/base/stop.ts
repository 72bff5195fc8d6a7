import { sleep } from 'n8n-workflow';

import { Problem } from './problem';

export function assertRunning(stop?: AbortSignal): void {
	// n8n tells a stopped execution from a failed one by the word "canceled".
	if (stop?.aborted) throw new Problem('The execution was canceled', '');
}

/** Throws as soon as the execution is stopped. */
export async function pause(ms: number, stop?: AbortSignal): Promise<void> {
	assertRunning(stop);
	await new Promise<void>((resolve) => {
		const end = (): void => {
			stop?.removeEventListener('abort', end);
			resolve();
		};
		// Newer n8n clears the timer on the signal; the listener covers versions that ignore it.
		stop?.addEventListener('abort', end);
		sleep(ms, stop).then(end, end);
	});
	assertRunning(stop);
}
