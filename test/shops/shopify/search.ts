// Shopify's search syntax. Shopify ignores a term that it does not know, and so gives too much.
// Here that is a mistake.

import type { Indexed } from './searchIndex';

type Filter = (order: Indexed) => boolean;

/** Whether `fulfillment_status:unfulfilled` takes in partial, held and scheduled orders. */
export type Reading = 'narrow' | 'wide';

const TOKEN = /\s*([()]|-|(?:[^\s()'"\\]|\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')+)/y;
const TERM = /^(\w+):(<=|>=|<|>)?(?:"(.*)"|'(.*)'|((?:[^:'"\\]|\\.)+))$/s;
const TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d))?$/;

const STATUSES: Record<string, Filter> = {
	open: (order) => !order.closedAt && !order.cancelledAt,
	closed: (order) => Boolean(order.closedAt),
	cancelled: (order) => Boolean(order.cancelledAt),
	not_closed: (order) => !order.closedAt,
};

const PAYMENTS =
	'paid pending authorized partially_paid partially_refunded refunded voided expired'.split(' ');

const progressOf = (reading: Reading): Record<string, string[]> => ({
	unfulfilled:
		reading === 'narrow'
			? ['UNFULFILLED']
			: ['UNFULFILLED', 'IN_PROGRESS', 'PARTIALLY_FULFILLED', 'ON_HOLD', 'SCHEDULED'],
	unshipped: ['UNFULFILLED'],
	shipped: ['FULFILLED'],
	fulfilled: ['FULFILLED'],
	partial: ['PARTIALLY_FULFILLED'],
	on_hold: ['ON_HOLD'],
	scheduled: ['SCHEDULED'],
	request_declined: [],
});

function compare(figure: (order: Indexed) => number, sign: string, to: number): Filter {
	return (order) => {
		const difference = figure(order) - to;
		if (difference === 0) return sign === '' || sign.endsWith('=');
		return sign.startsWith(difference < 0 ? '<' : '>');
	};
}

function termFilter(term: string, reading: Reading): Filter | undefined {
	const [, field, sign = '', ...texts] = TERM.exec(term) ?? [];
	const text = texts.find((each) => each !== undefined)?.replace(/\\(.)/gs, '$1') ?? '';
	const value = text.toLowerCase();
	if (field === 'id' && /^\d+$/.test(text)) return compare(({ id }) => id, sign, Number(text));
	if (field === 'created_at' || field === 'updated_at') {
		const key = field === 'created_at' ? 'createdAt' : 'updatedAt';
		if (!sign || !TIME.test(text)) return undefined;
		return compare((order) => order[key], sign, Date.parse(text));
	}
	if (sign || !value) return undefined;
	if (field === 'status') return STATUSES[value];
	// A name matches loosely: 1001 also finds #1001-A and #10010.
	if (field === 'name') return ({ name }) => name.toLowerCase().includes(value.replace(/^#/, ''));
	if (field === 'tag' || field === 'tag_not') {
		return ({ tags }) => tags.some((tag) => tag.toLowerCase() === value) === (field === 'tag');
	}
	if (field === 'financial_status' && PAYMENTS.includes(value)) {
		return ({ payment }) => payment.toLowerCase() === value;
	}
	const wanted = field === 'fulfillment_status' ? progressOf(reading)[value] : undefined;
	return wanted && (({ progress }) => wanted.includes(progress));
}

function tokensOf(search: string): string[] {
	const tokens: string[] = [];
	for (TOKEN.lastIndex = 0; TOKEN.lastIndex < search.length;) {
		const token = TOKEN.exec(search)?.[1];
		if (!token) throw new Error(`A quote is not closed in the search ${search}`);
		tokens.push(token);
	}
	return tokens;
}

/** As Shopify documents it, OR binds more tightly than AND, and a space is AND. */
export function parseSearch(search: string, reading: Reading): Filter {
	const tokens = tokensOf(search.trim());
	const take = (...words: string[]) => words.includes(tokens[0]) && tokens.shift();

	function single(): Filter {
		if (take('-', 'NOT')) {
			const inner = single();
			return (order) => !inner(order);
		}
		if (take('(')) {
			const inner = all();
			if (!take(')')) throw new Error(`A bracket is not closed in the search ${search}`);
			return inner;
		}
		const term = tokens.shift() ?? '';
		const filter = termFilter(term, reading);
		if (!filter) throw new Error(`The stand-in does not know the search term "${term}"`);
		return filter;
	}

	function any(): Filter {
		const filters = [single()];
		while (take('OR')) filters.push(single());
		return (order) => filters.some((filter) => filter(order));
	}

	function all(): Filter {
		const filters = [any()];
		while (take('AND') || (tokens.length > 0 && tokens[0] !== ')')) filters.push(any());
		return (order) => filters.every((filter) => filter(order));
	}

	const filter = tokens.length > 0 ? all() : () => true;
	if (tokens.length > 0) throw new Error(`A bracket is not opened in the search ${search}`);
	return filter;
}
