import type { ShopReply } from '../standIn';
import type { Store } from './store';

/** A request that has passed the login. */
export interface Call {
	store: Store;
	/** The API's address, which ends in `/wc/v3`. */
	api: string;
	/** The part after `api`. */
	path: string;
	/** The numbers in the path. */
	ids: number[];
	query: URLSearchParams;
	body: Record<string, unknown>;
}

export type Fields = Record<string, unknown>;
export type Routes = Record<string, (call: Call) => ShopReply>;

export class Refusal extends Error {
	constructor(
		readonly status: number,
		readonly code: string,
		message: string,
		/** The shop would never accept the request, whatever its data. */
		readonly isMistake = false,
		readonly data: Fields = {},
	) {
		super(message);
	}

	get body() {
		return { code: this.code, message: this.message, data: { status: this.status, ...this.data } };
	}
}

export const invalid = (name: string, why: string, isMistake = true): Refusal =>
	new Refusal(400, 'rest_invalid_param', `Invalid parameter(s): ${name}`, isMistake, {
		params: { [name]: why },
	});

/** From `name=a,b`, `name[]=a` or `name[0]=a`. Of a plain name that is repeated, PHP keeps the last. */
export function listParameter(query: URLSearchParams, name: string): string[] {
	const entries = [...query].filter(([key]) => key.startsWith(`${name}[`));
	if (entries.length > 0) return entries.map(([, value]) => value);
	return (query.getAll(name).at(-1) ?? '').split(/[\s,]+/).filter(Boolean);
}

/** Applies `_fields`. `shipping.city` picks from an object, but `line_items.sku` drops the list. */
export function pick(record: Fields, names: string[]): Fields {
	if (names.length === 0) return record;
	const picked: Fields = {};
	for (const [name, value] of Object.entries(record)) {
		if (names.includes(name)) picked[name] = value;
		else if (value && typeof value === 'object' && !Array.isArray(value)) {
			const inner = names.flatMap((each) =>
				each.startsWith(`${name}.`) ? each.slice(name.length + 1) : [],
			);
			if (inner.length > 0) picked[name] = pick(value as Fields, inner);
		}
	}
	return picked;
}

/** Unlike those in a list, a single record keeps its links. */
export function one({ query }: Call, record: Fields, status = 200): ShopReply {
	const names = listParameter(query, '_fields');
	return { status, body: pick(record, names.length > 0 ? [...names, '_links'] : []) };
}

/** Answers 200 whatever becomes of the entries, and does not validate them. */
export function batch({ body, query }: Call, update: (entry: Fields) => Fields): ShopReply {
	const entries = (body.update ?? []) as Fields[];
	if (entries.length > 100) {
		const message = 'Unable to accept more than 100 items for this request.';
		throw new Refusal(413, 'woocommerce_rest_request_entity_too_large', message, true);
	}
	const results = entries.map((entry) => {
		try {
			return update(entry);
		} catch (error) {
			if (error instanceof Refusal) return { id: entry.id, error: error.body };
			throw error;
		}
	});
	const reply = pick(
		entries.length > 0 ? { update: results } : {},
		listParameter(query, '_fields'),
	);
	return { status: 200, body: reply.update ? reply : [] };
}
