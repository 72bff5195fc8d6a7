import type { Stack } from '../../test/n8n/stack';
import type { Contender, Measurement } from './contenders';

const RUNS = 3;

/** The run with the median time. */
export async function measure(
	stack: Stack,
	contender: Contender,
	before?: () => void,
): Promise<Measurement> {
	const runs: Measurement[] = [];
	while (runs.length < RUNS) {
		before?.();
		runs.push(await contender(stack));
	}
	return runs.sort((a, b) => a.ms - b.ms)[Math.floor(RUNS / 2)];
}

export function row(label: string, { ms, requests }: Measurement, remark = ''): void {
	const time = `${(ms / 1000).toFixed(2)} s`.padStart(8);
	console.log(`  ${label.padEnd(20)}${time}${String(requests).padStart(6)} requests  ${remark}`);
}

export function target(text: string, isMet: boolean): void {
	console.log(`  ${isMet ? 'met   ' : 'MISSED'} ${text}`);
	if (!isMet) process.exitCode = 1;
}

export function ratioTarget(what: string, value: number, base: number, atMost: number): void {
	target(
		`${what}: ${(value / base).toFixed(2)}, at most ${atMost}`,
		value > 0 && base > 0 && value / base <= atMost,
	);
}
