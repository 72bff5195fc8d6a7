import type { IDataObject } from 'n8n-workflow';

import { Problem } from '../shared/base/problem';
import { isObject } from '../shared/base/values';
import type { Account } from './account';

/** Version 2 only adds `unmetSkus` to a stock cursor, so a state of version 1 is read as it is. */
const KNOWN_VERSIONS: unknown[] = [1, 2];

export interface State {
	/** A fingerprint of the event and its filters. */
	settings: string;
	account: Account;
	/** The event's own. A new form of any event's cursor takes a new version, and a migration here. */
	cursor: unknown;
}

/** Gives a copy, so that nothing changes in n8n's object until the poll has succeeded. */
export function loadState(staticData: IDataObject): State | undefined {
	if (staticData.version === undefined) return undefined;
	if (!KNOWN_VERSIONS.includes(staticData.version)) {
		throw new Problem(
			`The trigger's stored state has version ${staticData.version}, which this release cannot read`,
			'Update n8n-nodes-3plguys. Or replace the trigger with one under a new name, which starts from now.',
		);
	}
	return JSON.parse(JSON.stringify(staticData)) as State;
}

export function saveState(staticData: IDataObject, { settings, account, cursor }: State): void {
	// The lowest version that holds the state, so that going back a release keeps the place.
	const version = isObject(cursor) && cursor.unmetSkus ? 2 : 1;
	const text = JSON.stringify({ version, settings, account, cursor });
	// Any assignment makes n8n write the state to its database.
	if (text !== JSON.stringify(staticData)) Object.assign(staticData, JSON.parse(text));
}
