const MAX_LIST = 250;

export interface Page {
	first?: number;
	after?: string | null;
	reverse?: boolean;
	last?: number;
	before?: string;
	query?: string;
}

export function checkSize(list: unknown[]): void {
	if (list.length <= MAX_LIST) return;
	throw new Error(
		`The input array size of ${list.length} is greater than the maximum allowed of ${MAX_LIST}.`,
	);
}

/** The cursor is the last record's place in the order, so a record that leaves shifts nothing. */
export function pageOf<T extends { id: number }>(
	records: T[],
	view: (record: T) => object,
	{ first, after, reverse, last, before, query }: Page,
	sortValue: (record: T) => number = () => 0,
) {
	if (last ?? before ?? query) throw new Error('The stand-in has no last, before or query here');
	if (!first || first < 0 || first > MAX_LIST) {
		throw new Error(`You must provide first, of at most ${MAX_LIST}`);
	}
	const direction = reverse ? -1 : 1;
	const [value, id] = after ? JSON.parse(atob(after)) : [];
	const isAhead = (record: T) => direction * (sortValue(record) - value || record.id - id) > 0;
	const rest = (after ? records.filter(isAhead) : records).toSorted(
		(a, b) => direction * (sortValue(a) - sortValue(b) || a.id - b.id),
	);
	const page = rest.slice(0, first);
	const cursor = (record?: T) =>
		record ? btoa(JSON.stringify([sortValue(record), record.id])) : null;
	return {
		nodes: () => page.map(view),
		edges: () => page.map((record) => ({ cursor: cursor(record), node: view(record) })),
		pageInfo: {
			hasNextPage: rest.length > first,
			hasPreviousPage: Boolean(after),
			startCursor: () => cursor(page[0]),
			endCursor: () => cursor(page.at(-1)),
		},
	};
}
