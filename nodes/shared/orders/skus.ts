// The one rule for when a SKU that someone gave is a SKU at 3PLGuys.

import { Problem } from '../base/problem';
import { cleanText } from '../input/text';

const MOST_SKUS_NAMED = 20;

interface HasSku {
	sku: string;
}

export interface UnknownSku {
	status: 'unknown';
	sku: string;
	/** A SKU that differs only in case and spaces. It is suggested, and never taken. */
	near?: string;
}

export type SkuMatch<T> = { status: 'found'; record: T } | UnknownSku;

/** Input is trimmed, so a SKU that is stored with padding could be asked for in no other way. */
export function skuAsTyped({ sku }: HasSku): string {
	return cleanText(String(sku));
}

/** The keys to index a record under, and to look for a SKU by: the closest first. */
export function skuKeys(record: HasSku): [exact: string, trimmed: string, near: string] {
	const trimmed = skuAsTyped(record);
	const near = trimmed.normalize('NFKC').replaceAll(' ', '').toLowerCase();
	return [`sku:${record.sku}`, `trimmed:${trimmed}`, `near:${near}`];
}

/** Whether the closest record is the one that was meant. */
export function matchSku<T extends HasSku>(sku: string, closest: T | undefined): SkuMatch<T> {
	const isMeant = closest && (closest.sku === sku || skuAsTyped(closest) === sku);
	return isMeant
		? { status: 'found', record: closest }
		: { status: 'unknown', sku, near: closest?.sku };
}

/** The closest record that an index by `skuKeys` holds. */
export async function closestIn<T>(
	find: (key: string) => Promise<T | undefined>,
	sku: string,
): Promise<T | undefined> {
	for (const key of skuKeys({ sku })) {
		const record = await find(key);
		if (record) return record;
	}
	return undefined;
}

/** Matches SKUs against records that are all at hand. */
export function skuMatcher<T extends HasSku>(records: T[]): (sku: string) => SkuMatch<T> {
	const byKey = new Map<string, T>();
	for (const record of records) for (const key of skuKeys(record)) byKey.set(key, record);
	return (sku) => {
		const candidates = skuKeys({ sku }).map((key) => byKey.get(key));
		return matchSku(sku, candidates.find(Boolean));
	};
}

export function unknownAmong<T>(matches: Array<SkuMatch<T>>): UnknownSku[] {
	return matches.filter((match) => match.status === 'unknown');
}

export function unknownSkusProblem(unknown: UnknownSku[]): Problem {
	const named = unknown
		.slice(0, MOST_SKUS_NAMED)
		.map(({ sku, near }) =>
			near === undefined ? `"${sku}"` : `"${sku}" (did you mean "${near}"?)`,
		);
	const more = unknown.length > named.length ? ` and ${unknown.length - named.length} more` : '';
	return new Problem(
		`3PLGuys has no product with the SKU ${named.join(', ')}${more}`,
		'SKUs must match exactly, including case and spaces. Correct the SKU, or create or restore the product.',
		{ kind: 'unknownSku' },
	);
}
