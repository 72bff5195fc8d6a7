const LOOK_BACK_MS = 60_000;
/** Fewer than a page, so that an idle poll stays one request. */
const RECORDS_READ_AGAIN = 25;

/**
 * The next `updatedSince`. It is never later than the moment the reading began, as a product may
 * change after its page was read. It looks back where that is free, for changes stored late.
 */
export function nextSince(since: number, updateTimes: number[], readingBegan: number): number {
	const newestFirst = updateTimes.toSorted((a, b) => b - a);
	if (newestFirst.length === 0) return since;
	const crowded = newestFirst[RECORDS_READ_AGAIN] ?? -1;
	const lookBack = Math.max(newestFirst[0] - LOOK_BACK_MS, crowded + 1);
	return Math.max(since, Math.min(lookBack, readingBegan));
}

export function newestTimes(times: number[]): number[] {
	return times.toSorted((a, b) => b - a).slice(0, RECORDS_READ_AGAIN + 1);
}
