import type { IDataObject, INodeProperties } from 'n8n-workflow';

import type { Problem } from '../shared/base/problem';
import type { ApiClient } from '../shared/warehouse/api/client';
import type { Budget } from '../shared/warehouse/watch/budget';

export interface Findings<Cursor> {
	events: IDataObject[];
	cursor: Cursor;
	/** A restart would lose a later event unless n8n saves this cursor, events or not. */
	mustSave?: boolean;
	/** Fails the poll if it has no result to give. The cursor moves on all the same. */
	problem?: Problem;
	/** Nothing that the cursor remembers is where it should be. */
	looksForeign?: boolean;
}

/** An event with the user's settings applied. It never changes a cursor that it is given. */
export interface Watcher<Cursor = unknown> {
	/** When these change, watching starts afresh. */
	settings: unknown;
	/** Marks everything there is now as seen. */
	start(api: ApiClient, budget: Budget): Promise<Cursor>;
	check(api: ApiClient, budget: Budget, cursor: Cursor): Promise<Findings<Cursor>>;
	/** An event for a manual test. */
	sample(api: ApiClient): Promise<IDataObject | undefined>;
}

export interface TriggerEvent {
	value: string;
	name: string;
	description: string;
	fields: INodeProperties[];
	filters: INodeProperties[];
	options?: INodeProperties[];
	watch(parameters: {
		filters: IDataObject;
		options: IDataObject;
		get(name: string): unknown;
	}): Watcher;
}
