import type { IDataObject } from 'n8n-workflow';

import { fingerprint } from '../values';

export interface Entry<T> {
	record: T;
	key: string;
	/** An edit can move a record, so only an unedited one shows that two pages meet. */
	anchor: string;
}

export function entriesOf<T extends IDataObject>(records: T[]): Array<Entry<T>> {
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
	readonly entries: Array<Entry<T>> = [];
	/** Every entry in the order it was met, which only ever grows at the end. */
	readonly met: Array<Entry<T>> = [];
	private readonly keys = new Set<string>();
	private readonly anchors: Set<string>;

	constructor(anchors: string[] = []) {
		this.anchors = new Set(anchors);
	}

	touches(page: Array<Entry<T>>): boolean {
		return page.some(({ anchor }) => this.anchors.has(anchor));
	}

	add(page: Array<Entry<T>>): void {
		const fresh: Array<Entry<T>> = [];
		for (const entry of page) {
			if (!this.keys.has(entry.key)) {
				this.keys.add(entry.key);
				this.met.push(entry);
				fresh.push(entry);
			} else if (fresh.length > 0 && this.anchors.has(entry.anchor)) {
				// These were added to a stretch that had been read already.
				const place = this.entries.findLastIndex(({ key }) => key === entry.key);
				if (place >= 0) this.entries.splice(place, 0, ...fresh.splice(0));
			}
			this.anchors.add(entry.anchor);
		}
		this.entries.push(...fresh);
	}
}
