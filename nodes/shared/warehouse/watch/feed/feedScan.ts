import type { Notification } from '../../api/types';
import { isHistory, oldestFirst, timeOf, unseenIn, type FeedCursor, type Reading } from './cursor';

export interface FeedPage {
	skip: number;
	entries: Notification[];
}

export interface FeedSource {
	pageSize: number;
	/** Gives nothing once the poll has to stop. It is told how many new entries there are so far. */
	read(skip: number, found: number): Promise<FeedPage | undefined>;
}

/** Up to here, walking down page by page costs no more than bisecting. */
const PAGES_TO_WALK = 4;
const SMALLEST_STRIDE = 4;

function anchorOf(entry: Notification): string {
	return `${entry.id}@${entry.createdAt}`;
}

/**
 * Finds the old end of what is new and reads from there towards the newest page. A page joins the
 * chain only when it holds an anchor or reaches the floor. Arrivals move every entry down
 * meanwhile, which costs a miss but never leaves a gap. With the feed 9 to 1, and the floor at 3:
 *
 *   skip 0: 9 8 7 6   a miss
 *   skip 3: 6 5 4 3   a miss
 *   skip 6: 3 2 1     joins, as it reaches below the floor. The missed pages then join at 3 and 6.
 */
export class FeedScan {
	private readonly chain: Notification[] = [];
	private readonly anchors = new Set<string>();
	private readonly isUnseen: (entry: Notification) => boolean;
	/** Pages that were read too early. Each may join once the chain reaches it. */
	private waiting: FeedPage[];
	private skip: number;
	private stride: number;
	private found = 0;
	private metOlder = false;
	private isComplete = false;

	constructor(
		private readonly source: FeedSource,
		private readonly cursor: FeedCursor,
		private readonly head: FeedPage,
	) {
		this.isUnseen = unseenIn(cursor);
		this.waiting = [head];
		this.stride = source.pageSize - 1;
		this.skip = cursor.resume?.skip || this.stride;
	}

	async read(): Promise<Reading> {
		this.joinWaiting();
		let misses = 0;
		let overshoots = 0;
		while (!this.isComplete) {
			const page = await this.source.read(this.skip, this.found);
			if (!page) break;
			if (this.canJoin(page)) {
				misses = 0;
				this.join(page);
				this.joinWaiting();
				// The feed's old end was cleared away since the place was noted.
				if (this.chain.length === 0 && ++overshoots % PAGES_TO_WALK === 0) await this.bisect(0);
			} else {
				this.waiting.push(page);
				if (this.chain.length > 0) this.stride = Math.max(SMALLEST_STRIDE, this.stride - 1);
				const isFar = ++misses >= PAGES_TO_WALK && !this.isDeepEnough(page);
				if (isFar) await this.bisect(page.skip);
				else this.skip += this.source.pageSize - 1;
			}
		}
		return {
			entries: oldestFirst(this.chain),
			resumeAt: this.isComplete ? undefined : this.skip,
			looksForeign:
				this.metOlder && this.cursor.seen.length > 0 && this.found === this.chain.length,
		};
	}

	private reachesFloor({ entries }: FeedPage): boolean {
		return (
			entries.length < this.source.pageSize ||
			entries.some((entry) => isHistory(entry) && timeOf(entry) < this.cursor.floor)
		);
	}

	private canJoin(page: FeedPage): boolean {
		const bookmarked = this.cursor.resume?.frontier?.ids ?? [];
		return (
			this.reachesFloor(page) ||
			page.entries.some(
				(entry) => this.anchors.has(anchorOf(entry)) || bookmarked.includes(entry.id),
			)
		);
	}

	/** Among equal times only a walk can find the place, so bisecting stops at the first of them. */
	private isDeepEnough(page: FeedPage): boolean {
		const newest = this.chain.at(-1);
		const time = newest ? timeOf(newest) : (this.cursor.resume?.frontier?.time ?? -1);
		return this.reachesFloor(page) || page.entries.some((entry) => timeOf(entry) <= time);
	}

	/** Leaves `skip` at the first page that is deep enough, or as near as the poll got. */
	private async bisect(from: number): Promise<void> {
		const stride = this.source.pageSize - 1;
		let [shallow, deep] = [from, Infinity];
		while (deep - shallow > stride) {
			const skip = deep === Infinity ? (shallow + stride) * 3 : Math.floor((shallow + deep) / 2);
			const page = await this.source.read(skip, this.found);
			if (!page) break;
			if (this.isDeepEnough(page)) deep = skip;
			else shallow = skip;
		}
		this.skip = deep - shallow > stride ? shallow : deep;
	}

	private joinWaiting(): void {
		for (;;) {
			const page = this.waiting.findLast((candidate) => this.canJoin(candidate));
			if (!page || this.isComplete) return;
			this.waiting = this.waiting.filter((other) => other !== page);
			this.join(page);
		}
	}

	private join(page: FeedPage): void {
		for (const entry of page.entries.toReversed()) {
			if (this.anchors.has(anchorOf(entry))) continue;
			this.anchors.add(anchorOf(entry));
			if (!isHistory(entry) || this.arrivedMeanwhile(entry)) continue;
			if (timeOf(entry) < this.cursor.floor) {
				this.metOlder = true;
				continue;
			}
			this.chain.push(entry);
			if (this.isUnseen(entry)) this.found++;
		}
		this.isComplete = page.skip === 0;
		this.skip = Math.max(0, Math.min(this.skip, page.skip - this.stride));
	}

	/** Left for the next poll. Taking it could move the floor past another that was missed. */
	private arrivedMeanwhile(entry: Notification): boolean {
		const oldest = this.head.entries.at(-1);
		if (!oldest || timeOf(entry) <= timeOf(oldest)) return false;
		return !this.head.entries.some(({ id }) => id === entry.id);
	}
}
