import { hash } from 'node:crypto';

export function seededRandom(seed: number) {
	let draws = 0;
	const fraction = (): number =>
		hash('md5', `${seed}/${draws++}`, 'buffer').readUInt32BE() / 2 ** 32;
	const below = (bound: number): number => Math.floor(fraction() * bound);
	return {
		below,
		chance: (probability: number): boolean => fraction() < probability,
		pick: <T>(values: T[]): T => values[below(values.length)],
	};
}

export function range(count: number): number[] {
	return Array.from({ length: count }, (_, index) => index);
}

/** How many random cases to play. `THOROUGH=1`, which CI sets, plays five times as many. */
export function cases(quick: number): number {
	return process.env.THOROUGH ? quick * 5 : quick;
}
