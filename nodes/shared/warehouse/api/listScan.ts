import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../../base/problem';
import { linksOf, RecordChain, type Link } from './recordChain';

/** Where a scan stopped, for a later one to go on from. */
export interface Bookmark {
	skip: number;
	anchors: string[];
}

interface Source<T> {
	pageSize: number;
	limit?: number;
	from?: Bookmark;
	read(skip: number, take: number): Promise<T[]>;
	concurrency(): number;
	onSkipIgnored(): void;
}

interface Page<T> {
	skip: number;
	take: number;
	links: Array<Link<T>>;
}

const MAX_MISSES_PER_GAP = 40;

/**
 * Reads a list that may change meanwhile. Pages overlap by one record, and a page joins the chain
 * only when it starts the list or holds an anchor: a record of the chain, met again unchanged. So no
 * record that exists throughout can fall into a gap. With pages of four and the list A to I:
 *
 *   skip 0: A B C D   joins, as the start. Then A and B are deleted.
 *   skip 3: F G H I   a miss, as E would be lost
 *   skip 1: D E F G   joins at D, and the missed page then joins at F
 */
export class ListScan<T extends IDataObject> implements AsyncIterable<T[]> {
	private complete = false;
	private readonly chain: RecordChain<T>;
	private readonly limit: number;
	private readonly ahead: Array<Promise<Page<T>>> = [];
	private nextSkip: number;
	private pagesRead = 0;
	private endInSight = false;
	private firstPage?: Page<T>;
	private lastPage?: Page<T>;
	private taking?: Promise<void>;

	constructor(private readonly source: Source<T>) {
		this.chain = new RecordChain(source.from?.anchors);
		this.nextSkip = source.from?.skip ?? 0;
		this.limit = source.limit ?? Infinity;
	}

	get records(): T[] {
		return this.chain.links.slice(0, this.limit).map(({ record }) => record);
	}

	/** Whether the list's end, or the limit, was reached. */
	get isComplete(): boolean {
		return this.complete;
	}

	get bookmark(): Bookmark | undefined {
		if (this.complete || !this.lastPage) return undefined;
		const { skip, links } = this.lastPage;
		return { skip: skip + links.length - 1, anchors: links.map(({ anchor }) => anchor) };
	}

	[Symbol.asyncIterator](): AsyncGenerator<T[]> {
		return this.pagesAfter(0);
	}

	/**
	 * Gives what each page adds, after the first `count` records. Loops over one scan share its
	 * requests: what another loop has read already comes at once, as one page.
	 */
	async *pagesAfter(count: number): AsyncGenerator<T[]> {
		for (let given = count; given < this.count || !this.complete;) {
			if (given >= this.count) await this.shareNextPage();
			const added = this.chain.met.slice(given, this.count);
			given += added.length;
			yield added.map(({ record }) => record);
		}
	}

	async readAll(): Promise<T[]> {
		while (!this.complete) await this.shareNextPage();
		return this.records;
	}

	private get count(): number {
		return Math.min(this.chain.met.length, this.limit);
	}

	/** Callers at the same time wait for the same page, and a failure stays. */
	private async shareNextPage(): Promise<void> {
		this.taking ??= this.takeNextPage().then(() => {
			this.taking = undefined;
		});
		await this.taking;
	}

	private async takeNextPage(): Promise<void> {
		this.readAhead();
		const page = await (this.ahead.shift() as Promise<Page<T>>);
		this.pagesRead++;
		if (await this.isSkipIgnored(page)) {
			this.source.onSkipIgnored();
			this.complete = true;
			return;
		}
		await this.closeGapAndJoin(page);
	}

	/** The window widens with the pages read, so a short list wastes few requests past its end. */
	private readAhead(): void {
		const { pageSize } = this.source;
		const window = Math.min(this.source.concurrency(), Math.ceil(this.pagesRead / 2) || 1);
		if (this.ahead.length === 0) this.endInSight = false;
		while (this.ahead.length < window && !this.endInSight) {
			const overlap = this.nextSkip === 0 ? 0 : 1;
			const wanted = this.limit - this.count - this.ahead.length * (pageSize - 1);
			if (wanted <= 0) break;
			const take = Math.min(pageSize, wanted + overlap);
			const page = this.read(this.nextSkip, take);
			// A failure counts when its page's turn comes, which past the end is never.
			page.then(
				({ links }) => (this.endInSight ||= links.length < take),
				() => (this.endInSight = true),
			);
			this.ahead.push(page);
			this.nextSkip += take - 1;
		}
	}

	private async read(skip: number, take = this.source.pageSize): Promise<Page<T>> {
		return { skip, take, links: linksOf(await this.source.read(skip, take)) };
	}

	private async isSkipIgnored(page: Page<T>): Promise<boolean> {
		const first = (this.firstPage ??= page);
		const startsLike = (other: Page<T>): boolean =>
			page.links.length > 1 &&
			page.links.every((link, index) => link.key === other.links[index]?.key);
		// New records can also push the first page to exactly here, so the start is read again.
		return page.skip > first.skip && startsLike(first) && startsLike(await this.read(0));
	}

	private canJoin(page: Page<T>): boolean {
		return page.skip === 0 || this.chain.hasAnchorIn(page.links);
	}

	/** Where the list shifted between two pages, reads back to an anchor and then forward again. */
	private async closeGapAndJoin(page: Page<T>): Promise<void> {
		let back = Math.ceil(this.source.pageSize / 2);
		let skip = Math.max(0, page.skip - back);
		let misses = 0;
		while (!this.canJoin(page)) {
			const earlier = await this.read(skip);
			if (this.canJoin(earlier)) {
				this.join(earlier);
				if (this.complete || skip >= page.skip) return;
				skip += this.source.pageSize - 1;
			} else if (++misses > MAX_MISSES_PER_GAP) {
				throw new Problem(
					'The list changes too fast to be read whole',
					'Try again when fewer records are being added or deleted.',
				);
			} else {
				skip = Math.max(0, skip - back);
				back *= 2;
			}
		}
		this.join(page);
	}

	private join(page: Page<T>): void {
		this.chain.add(page.links);
		this.lastPage = page;
		this.complete = page.links.length < page.take || this.count >= this.limit;
	}
}
