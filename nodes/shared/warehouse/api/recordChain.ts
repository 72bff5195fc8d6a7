import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../../base/values';

/** A record, with what tells it from others. */
export interface Link<T> {
	record: T;
	key: string;
	/** An edit can move a record, so only an unedited one shows that two pages meet. */
	anchor: string;
}

export function linksOf<T extends IDataObject>(records: T[]): Array<Link<T>> {
	const copies = new Map<string, number>();
	return records.map((record) => {
		let key = String(record.id);
		if (record.id === undefined || record.id === null) {
			// Without an ID, equal records on one page are still separate records.
			const content = fingerprint(record);
			copies.set(content, (copies.get(content) ?? 0) + 1);
			key = `${content}#${copies.get(content)}`;
		}
		return { record, key, anchor: `${key}@${record.updatedAt}` };
	});
}

/** Pages joined into one list, with each record once. */
export class RecordChain<T> {
	readonly links: Array<Link<T>> = [];
	/** Every link in the order it was met, which only ever grows at the end. */
	readonly met: Array<Link<T>> = [];
	private readonly keys = new Set<string>();
	private readonly anchors: Set<string>;

	constructor(anchors: string[] = []) {
		this.anchors = new Set(anchors);
	}

	hasAnchorIn(page: Array<Link<T>>): boolean {
		return page.some(({ anchor }) => this.anchors.has(anchor));
	}

	add(page: Array<Link<T>>): void {
		const fresh: Array<Link<T>> = [];
		for (const link of page) {
			if (!this.keys.has(link.key)) {
				this.keys.add(link.key);
				this.met.push(link);
				fresh.push(link);
			} else if (fresh.length > 0 && this.anchors.has(link.anchor)) {
				// These were added to a stretch that had been read already.
				const place = this.links.findLastIndex(({ key }) => key === link.key);
				if (place >= 0) this.links.splice(place, 0, ...fresh.splice(0));
			}
			this.anchors.add(link.anchor);
		}
		this.links.push(...fresh);
	}
}
