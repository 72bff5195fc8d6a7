import type { IDataObject } from 'n8n-workflow';

import type { ListScan } from './listScan';

/** Finds records in a list that cannot be filtered, reading only as far as the look-ups need. */
export class ListIndex<T extends IDataObject> {
	private readonly byKey = new Map<string, T>();
	private indexed = 0;

	constructor(
		private readonly scan: ListScan<T>,
		private readonly keysOf: (record: T) => string[],
	) {}

	get isComplete(): boolean {
		return this.scan.isComplete;
	}

	async find(key: string, amongFirst = Infinity): Promise<T | undefined> {
		const isAnswered = (): boolean => this.byKey.has(key) || this.indexed >= amongFirst;
		if (isAnswered()) return this.byKey.get(key);
		let position = this.indexed;
		for await (const page of this.scan.pagesAfter(position)) {
			// Another look-up may have been given these records first.
			this.add(page.slice(this.indexed - position));
			position += page.length;
			if (isAnswered()) break;
		}
		return this.byKey.get(key);
	}

	private add(records: T[]): void {
		for (const record of records) {
			for (const key of this.keysOf(record)) this.byKey.set(key, record);
		}
		this.indexed += records.length;
	}
}
