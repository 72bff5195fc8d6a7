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
		return this.scan.isDone;
	}

	async find(key: string, amongFirst = Infinity): Promise<T | undefined> {
		while (!this.byKey.has(key) && !this.scan.isDone && this.indexed < amongFirst) {
			await this.scan.advance();
			for (const record of this.scan.recordsAfter(this.indexed)) {
				for (const recordKey of this.keysOf(record)) this.byKey.set(recordKey, record);
			}
			this.indexed = this.scan.count;
		}
		return this.byKey.get(key);
	}
}
