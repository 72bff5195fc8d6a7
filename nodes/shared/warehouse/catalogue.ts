import { sleep } from 'n8n-workflow';

import { pacer } from '../base/pace';
import { remember } from '../base/values';
import {
	closestIn,
	matchSku,
	skuKeys,
	skuMatcher,
	unknownAmong,
	unknownSkusProblem,
	type SkuMatch,
} from '../orders/skus';
import type { ApiClient } from './api/client';
import { ListIndex } from './api/listIndex';
import { routes } from './api/routes';
import type { Product } from './api/types';

export type ProductChoice = { id: string; sku?: undefined } | { id?: undefined; sku: string };

/** Below this many requests, asking how long the list is would not pay. */
const FEW_REQUESTS = 20;
const NEAR_MATCH_SCAN = 450;
const SEARCHES_PER_NEAR_MATCH = 3;
const SKUS_AT_ONCE = 200;
/** Turns of the event loop without a new look-up, after which no more are likely to come. */
const QUIET_TURNS = 5;

/**
 * Finds products by SKU, each at most once per node run: with a request for each SKU, or from one
 * pass through the list where that takes fewer requests.
 */
export class Catalogue {
	private readonly found = new Map<string, Promise<Product | undefined>>();
	private readonly nearMatches = new Map<string, Promise<Product | undefined>>();
	/** What the list says of these may be older than a write. */
	private readonly written = new Set<string>();
	private readonly outstanding = new Set<string>();
	private index: ListIndex<Product>;
	private requestsSpent = 0;
	private lookUps = 0;
	private gathering?: Promise<void>;
	private usesList = false;
	private lengthCheck?: { pages: number; done: Promise<void> };

	constructor(
		private readonly api: ApiClient,
		private readonly includeDeleted?: true,
	) {
		this.index = this.newIndex();
	}

	/** Names the SKUs that are about to be asked for one by one, so that the first can choose the way. */
	expect(skus: string[]): void {
		for (const sku of skus) if (!this.found.has(sku)) this.outstanding.add(sku);
	}

	/** The product with exactly this SKU. */
	async find(sku: string): Promise<Product | undefined> {
		this.lookUps++;
		this.expect([sku]);
		return await this.cached(this.found, sku, async () => {
			await this.gatherLookUps();
			await this.considerList(this.outstanding.size);
			const [exact] = skuKeys({ sku });
			const isListed = this.usesList && !this.written.has(sku);
			const product = await (isListed ? this.findListed(exact) : this.askFor(sku));
			this.outstanding.delete(sku);
			return product;
		});
	}

	/** Keeps what a write made of a product. Without one, the SKU is asked for afresh. */
	remember(sku: string, product: Product | undefined): void {
		this.written.add(sku);
		if (product) this.found.set(sku, Promise.resolve(product));
		else this.found.delete(sku);
	}

	async require(sku: string): Promise<Product> {
		return (await this.requireAll([sku])).get(sku) as Product;
	}

	async idOf({ id, sku }: ProductChoice): Promise<string> {
		return id ?? String((await this.require(sku)).id);
	}

	/** Fails with every SKU that is unknown, not just the first. Asking again costs no request. */
	async requireAll(skus: string[]): Promise<Map<string, Product>> {
		const distinct = [...new Set(skus)];
		const pace = pacer();
		this.expect(distinct);
		const exact: Array<Product | undefined> = [];
		for (let start = 0; start < distinct.length; start += SKUS_AT_ONCE) {
			const some = distinct.slice(start, start + SKUS_AT_ONCE);
			exact.push(...(await Promise.all(some.map(async (sku) => await this.find(sku)))));
			await pace();
		}
		const unexplained = distinct.filter((sku, at) => !exact[at] && !this.nearMatches.has(sku));
		if (unexplained.length > 0) {
			await this.considerList(unexplained.length * SEARCHES_PER_NEAR_MATCH);
		}
		const matches: Array<SkuMatch<Product>> = [];
		const products = new Map<string, Product>();
		for (const [position, sku] of distinct.entries()) {
			const match = matchSku(sku, exact[position] ?? (await this.nearMatch(sku)));
			if (match.status === 'found') products.set(sku, match.record);
			matches.push(match);
			await pace();
		}
		if (products.size < distinct.length) throw unknownSkusProblem(unknownAmong(matches));
		return products;
	}

	private async askFor(sku: string): Promise<Product | undefined> {
		this.requestsSpent++;
		const query = { sku, includeDeleted: this.includeDeleted };
		const page = await this.api.page<Product>(routes.products, query, 0);
		return page.find((product) => product.sku === sku);
	}

	private async nearMatch(sku: string): Promise<Product | undefined> {
		const near = await this.cached(this.nearMatches, sku, async () => {
			const amongFirst = this.usesList ? Infinity : NEAR_MATCH_SCAN;
			const listed = await closestIn(async (key) => await this.findListed(key, amongFirst), sku);
			return listed || this.index.isComplete ? listed : await this.searchNear(sku);
		});
		return near && this.written.has(near.sku) ? await this.find(near.sku) : near;
	}

	/** A space too many or too few leaves one half of the SKU as it is. */
	private async searchNear(sku: string): Promise<Product | undefined> {
		const letters = [...sku];
		const middle = Math.ceil(letters.length / 2);
		const halves = [letters.slice(0, middle), letters.slice(middle)];
		for (const search of [sku, ...halves.map((half) => half.join('').trim())]) {
			this.requestsSpent++;
			const query = { search, includeDeleted: this.includeDeleted };
			const page = await this.api.listShared<Product>(routes.products, query, 50);
			const match = skuMatcher(page)(sku);
			if (match.status === 'found') return match.record;
			if (match.near !== undefined) return page.find((product) => product.sku === match.near);
		}
		return undefined;
	}

	private newIndex(): ListIndex<Product> {
		const query = { includeDeleted: this.includeDeleted };
		return new ListIndex(this.api.scan<Product>(routes.products, query), skuKeys);
	}

	/** A scan that failed stays failed, so a later item gets a new one. */
	private async findListed(key: string, amongFirst?: number): Promise<Product | undefined> {
		const { index } = this;
		const product = index.find(key, amongFirst);
		product.catch(() => {
			if (this.index === index) this.index = this.newIndex();
		});
		return await product;
	}

	/** Items that read side by side arrive a few at a time. Waits until it is known how many there are. */
	private async gatherLookUps(): Promise<void> {
		if (this.usesList) return;
		this.gathering ??= (async () => {
			for (let quiet = 0; quiet < QUIET_TURNS;) {
				const before = this.lookUps;
				await sleep(0);
				quiet = this.lookUps === before ? quiet + 1 : 0;
			}
			this.gathering = undefined;
		})();
		await this.gathering;
	}

	/**
	 * Turns to the list if it has fewer pages than the requests ahead, or than those already spent.
	 * A list gives no total, so this looks for a record that far down, each time the number doubles.
	 */
	private async considerList(requestsAhead: number): Promise<void> {
		this.usesList ||= this.index.isComplete;
		if (this.usesList) return;
		const pages = Math.max(requestsAhead, this.requestsSpent);
		if (pages >= Math.max(FEW_REQUESTS, 2 * (this.lengthCheck?.pages ?? 0))) {
			const query = { includeDeleted: this.includeDeleted };
			const skip = pages * (routes.products.pageSize - 1);
			const done = this.api.page(routes.products, query, skip, 1).then((beyond) => {
				this.usesList ||= beyond.length === 0;
			});
			done.catch(() => (this.lengthCheck = undefined));
			this.lengthCheck = { pages, done };
		}
		await this.lengthCheck?.done;
	}

	/** A failed look-up is forgotten, so that a later item tries again. */
	private async cached<T>(
		store: Map<string, Promise<T>>,
		sku: string,
		lookUp: () => Promise<T>,
	): Promise<T> {
		const result = remember(store, sku, lookUp);
		result.catch(() => store.delete(sku));
		return await result;
	}
}
