import type { ShopReply } from '../standIn';
import { invalid, listParameter, pick, type Call, type Fields } from './call';
import { inSeconds } from './store';

interface Listed {
	id: number;
	createdAt: number;
	modifiedAt?: number;
}

const DATE_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d(?::\d\d)?)?$/;

function whole(query: URLSearchParams, name: string, least: number, most = Infinity) {
	if (!query.has(name)) return undefined;
	const text = String(query.get(name));
	if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
	throw invalid(name, `${name} must be between ${least} (inclusive) and ${most} (inclusive)`);
}

function choice(query: URLSearchParams, name: string, values: string[]): string {
	const value = query.get(name) ?? values[0];
	if (!values.includes(value)) throw invalid(name, `${name} is not one of ${values.join(', ')}.`);
	return value;
}

export const idsParameter = (query: URLSearchParams, name: string): number[] =>
	listParameter(query, name).map((id) => parseInt(id) || 0);

/**
 * A time with a zone is turned into the shop's time first, even when it is then taken for GMT.
 * HPOS reads one with a fraction of a second as the shop's time, though it is in GMT.
 */
function instant(call: Call, name: string): number | undefined {
	const { query, store } = call;
	const text = query.get(name);
	if (text === null) return undefined;
	const [isTime, zone] = DATE_TIME.exec(text) ?? [];
	if (!isTime) throw invalid(name, 'Invalid date.');
	const offset = store.utcOffsetHours * 3_600_000;
	const onTheClock = zone ? Date.parse(text) + offset : Date.parse(`${text}Z`);
	const isGmt = ['true', '1'].includes(String(query.get('dates_are_gmt')));
	if (isHpos(call) && zone && !isGmt && text.includes('.'))
		return inSeconds(Date.parse(text) - offset);
	return inSeconds(isGmt ? onTheClock : onTheClock - offset);
}

/** Products are posts in every shop. */
const isHpos = ({ store, path }: Call): boolean =>
	store.storage === 'hpos' && /^\/(orders|refunds)/.test(path);

const modified = (record: Listed): number => record.modifiedAt ?? record.createdAt;

function find<T extends Listed>(call: Call, all: Map<number, T>, matches: (record: T) => boolean) {
	const { query } = call;
	const included = [...new Set(idsParameter(query, 'include'))];
	const mayExclude = isHpos(call) || included.length === 0;
	const excluded = new Set(mayExclude ? idsParameter(query, 'exclude') : []);
	const [after = -Infinity, before = Infinity, since = -Infinity, until = Infinity] = [
		'after',
		'before',
		'modified_after',
		'modified_before',
	].map((name) => instant(call, name));
	const candidates = included.length ? included.flatMap((id) => all.get(id) ?? []) : all.values();
	const found = [...candidates].filter(
		(record) =>
			matches(record) &&
			record.createdAt > after &&
			record.createdAt < before &&
			modified(record) > since &&
			modified(record) < until &&
			!excluded.has(record.id),
	);

	const by = choice(query, 'orderby', ['date', 'id', 'include', 'title', 'slug', 'modified']);
	const isAscending = choice(query, 'order', ['desc', 'asc']) === 'asc';
	if (by === 'include') return found;
	const key = { date: (record: T) => record.createdAt, modified }[by] ?? (() => 0);
	found.sort((a, b) => key(a) - key(b) || a.id - b.id);
	return isAscending ? found : found.reverse();
}

/** Repeats the whole query, keys included. */
function links({ api, path, query }: Call, page: number, pages: number): Record<string, string> {
	const link = (to: number, relation: string) => {
		const next = new URLSearchParams(query);
		next.set('page', String(to));
		return `<${api}${path}?${next}>; rel="${relation}"`;
	};
	const all = [page > 1 && link(page - 1, 'prev'), page < pages && link(page + 1, 'next')];
	return all.some(Boolean) ? { link: all.filter(Boolean).join(', ') } : {};
}

/** Pages by position, newest first unless told otherwise, and ignores parameters it does not know. */
export function list<T extends Listed>(
	call: Call,
	all: Map<number, T>,
	matches: (record: T) => boolean,
	view: (record: T) => Fields,
): ShopReply {
	const { query } = call;
	const [page = 1, size = 10] = [whole(query, 'page', 1), whole(query, 'per_page', 1, 100)];
	const start = whole(query, 'offset', 0) || (page - 1) * size;
	const found = find(call, all, matches);
	const names = listParameter(query, '_fields');
	const body = found.slice(start, start + size).map((record) => pick(view(record), names));
	// Past the end, only posts are counted, and only when a page was asked for.
	const total = body.length > 0 || (!isHpos(call) && page > 1) ? found.length : 0;
	const pages = Math.ceil(total / size);
	const totals = { 'x-wp-total': String(total), 'x-wp-totalpages': String(pages) };
	return { status: 200, body, headers: { ...totals, ...links(call, page, pages) } };
}
