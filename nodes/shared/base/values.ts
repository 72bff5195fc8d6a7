import { createHash } from 'node:crypto';
import type { IDataObject } from 'n8n-workflow';

export function isObject(value: unknown): value is IDataObject {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectsIn(value: unknown): IDataObject[] {
	return Array.isArray(value) ? value.filter(isObject) : [];
}

/** A short stand-in for a value that only has to be compared later. */
export function fingerprint(value: unknown): string {
	return createHash('sha256')
		.update(JSON.stringify([value]))
		.digest('base64url')
		.slice(0, 16);
}

/** A Map or a WeakMap. */
interface Store<K, V> {
	has(key: K): boolean;
	get(key: K): V | undefined;
	set(key: K, value: V): unknown;
}

/** Computes each key's value once. A stored promise is shared while it is still pending. */
export function remember<K, V>(store: Store<K, V>, key: K, compute: () => V): V {
	if (!store.has(key)) store.set(key, compute());
	return store.get(key) as V;
}

/** Adds up the amounts of each key, in the order the keys first appear. */
export function totals(amounts: Array<[key: string, amount: number]>): Map<string, number> {
	const sums = new Map<string, number>();
	for (const [key, amount] of amounts) sums.set(key, (sums.get(key) ?? 0) + amount);
	return sums;
}
