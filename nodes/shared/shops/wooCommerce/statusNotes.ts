// Only the note that WooCommerce writes on completing an order says what its status was just before.

import { objectsIn } from '../../base/values';
import type { Client } from './client';
import { decoded } from './entities';
import { readPage } from './lists';

/** Statuses by their labels. */
type Labels = Map<string, string>;

const ENGLISH_NOTE = /Order status changed from (.+) to Completed\./;
const ENGLISH: Labels = new Map([
	['Processing', 'processing'],
	['On hold', 'on-hold'],
	['Pending payment', 'pending'],
	['Cancelled', 'cancelled'],
	['Refunded', 'refunded'],
	['Failed', 'failed'],
	['trash', 'trash'],
]);

/** The longest label goes first, as "Completed" is a part of "Partly Completed". */
function statusesIn(note: string, labels: Labels): string[] {
	const statuses: string[] = [];
	let rest = note;
	for (const [label, status] of [...labels].sort(([a], [b]) => b.length - a.length)) {
		if (!rest.includes(label)) continue;
		statuses.push(status);
		rest = rest.replaceAll(label, '\n');
	}
	return statuses;
}

export class StatusNotes {
	private labels?: Promise<Labels>;

	constructor(private readonly client: Client) {}

	/** The status from which the order was last completed, or nothing if no note says. */
	async completedFrom(id: string): Promise<string | undefined> {
		const { entries } = await readPage(this.client, `orders/${id}/notes`, { _fields: 'id,note' });
		const notes = entries.sort((a, b) => b.id - a.id).map(({ note }) => decoded(String(note)));
		const english = notes.map((note) => ENGLISH_NOTE.exec(note)?.[1]).find(Boolean);
		if (english && ENGLISH.has(english)) return ENGLISH.get(english);

		// In any language, the note names both statuses.
		const labels = await (this.labels ??= this.readLabels());
		return notes
			.map((note) => statusesIn(note, labels))
			.find((statuses) => statuses.length === 2 && statuses.includes('completed'))
			?.find((status) => status !== 'completed');
	}

	private async readLabels(): Promise<Labels> {
		const { body } = await this.client.get('reports/orders/totals');
		const named = objectsIn(body).filter(({ name }) => name);
		const labels = named.map(({ name, slug }) => [decoded(String(name)), String(slug)] as const);
		// The trash has no label, so a note gives its slug.
		return new Map([...labels, ['trash', 'trash']]);
	}
}
