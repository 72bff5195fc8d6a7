import { settle } from '../../../base/problem';
import type { ApiClient } from '../../api/client';
import type { Bookmark, ListScan } from '../../api/listScan';
import { routes } from '../../api/routes';
import type { Stock } from '../../api/types';
import type { Budget } from '../budget';
import { levelOf, NO_STOCK, type Level } from './levels';
import type { SkuFilter } from './skuFilter';
import { newestTimes, nextSince } from './updatedSince';

export interface StockCursor {
	/** The next `updatedSince`, in Unix milliseconds on the server's clock. */
	since: number;
	/** A product created from this time on is new. Missing until the first whole pass ends. */
	knownUpTo?: number;
	levels: Array<[id: string, level: Level]>;
	/** The filter's SKUs that no product has had so far, if there are any. */
	unmetSkus?: string[];
	/** A pass through the list that one poll could not finish. */
	unfinished?: { bookmark: Bookmark; began: number; newestTimes: number[] };
}

export interface Movement {
	stock: Stock;
	before: Level;
	after: Level;
}

export interface Sweep {
	cursor: StockCursor;
	/** Oldest first. */
	movements: Movement[];
	records: Stock[];
}

/** The Date header drops the fraction of a second, and a change is stored a little after its time. */
const CLOCK_MARGIN_MS = 1000;

function updateTime(stock: Stock): number {
	return Date.parse(stock.updatedAt) || 0;
}

function compare(
	cursor: StockCursor,
	records: Stock[],
): Pick<Sweep, 'movements'> & Pick<StockCursor, 'levels'> {
	const levels = new Map(cursor.levels);
	const movements: Movement[] = [];
	for (const stock of records.toSorted((a, b) => updateTime(a) - updateTime(b))) {
		// An old product that is met for the first time has not changed as far as anyone knows.
		const isNew = Date.parse(stock.createdAt) >= (cursor.knownUpTo ?? Infinity);
		const before = levels.get(String(stock.id)) ?? (isNew ? NO_STOCK : undefined);
		const after = levelOf(stock);
		if (before && JSON.stringify(before) !== JSON.stringify(after)) {
			movements.push({ stock, before, after });
		}
		levels.set(String(stock.id), after);
	}
	return { movements, levels: [...levels] };
}

/** Gives the first page. After that one, running out of quota only ends the reading. */
async function readWithin(budget: Budget, scan: ListScan<Stock>): Promise<Stock[]> {
	let firstPage: Stock[] | undefined;
	const reading = await settle(async () => {
		for await (const page of scan) {
			firstPage ??= page;
			if (budget.isSpent(true)) break;
		}
	});
	if (reading.status === 'failed' && !(firstPage && reading.problem.kind === 'quota')) {
		throw reading.problem;
	}
	return firstPage ?? [];
}

/** Reads the stock that was updated since the cursor, as far as the budget goes. */
export async function sweepStock(
	api: ApiClient,
	budget: Budget,
	cursor: StockCursor,
	filter: SkuFilter,
): Promise<Sweep> {
	const { since, knownUpTo, unfinished } = cursor;
	const updatedSince = since > 0 ? new Date(since).toISOString() : undefined;
	const query = { updatedSince, includeDeleted: true };
	const scan = api.scan<Stock>(routes.productStock, query, { from: unfinished?.bookmark });
	const firstPage = await readWithin(budget, scan);
	const serverTime = api.session.startedAtServerTime;
	// Without the server's clock, the first page's newest change is a time that had come by then.
	const began =
		unfinished?.began ??
		(serverTime ? serverTime - CLOCK_MARGIN_MS : Math.max(0, ...firstPage.map(updateTime)));

	const { records, bookmark } = scan;
	const { movements, levels } = compare(cursor, records.filter(filter.isWatched));
	const times = newestTimes([...(unfinished?.newestTimes ?? []), ...records.map(updateTime)]);
	const unmet = filter.missingFrom(cursor.unmetSkus ?? [], records);
	const known = { levels, ...(unmet.length > 0 && { unmetSkus: unmet }) };
	if (bookmark) {
		const rest = { bookmark, began, newestTimes: times };
		return { records, movements, cursor: { since, knownUpTo, ...known, unfinished: rest } };
	}
	const next = nextSince(since, times, began);
	return { records, movements, cursor: { since: next, knownUpTo: knownUpTo ?? next, ...known } };
}
