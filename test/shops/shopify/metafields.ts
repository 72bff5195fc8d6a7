import { createHash } from 'node:crypto';

import { needOneOf } from './access';
import { findOrder, refusal, type Context } from './context';
import { gid, type Metafield, type Order } from './model';
import type { Store } from './store';

type Entry = Omit<Metafield, 'id'>;
type Input = Entry & { ownerId: string; compareDigest?: string | null };

const MOST_IN_A_CALL = 25;
const MOST_BYTES = 131_072;

const digestOf = (value: string) => createHash('sha256').update(value).digest('hex');

export const findMetafield = (order: Order, name: Pick<Entry, 'namespace' | 'key'>) =>
	order.metafields.find(({ namespace, key }) => namespace === name.namespace && key === name.key);

export function isJson(text: string): boolean {
	try {
		JSON.parse(text);
		return true;
	} catch {
		return false;
	}
}

/** Shopify keeps the value, not the text: spaces, escapes and the order of keys may all change. */
function reserialised(text: string): string {
	const sorted = (_: string, value: unknown) =>
		value && typeof value === 'object' && !Array.isArray(value)
			? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
			: value;
	return JSON.stringify(JSON.parse(text), sorted).replace(
		/[<>&]/g,
		(sign) => `\\u00${sign.charCodeAt(0).toString(16)}`,
	);
}

export function putMetafield(store: Store, order: Order, { namespace, key, type, value }: Entry) {
	const old = findMetafield(order, { namespace, key });
	const stored = type === 'json' ? reserialised(value) : value;
	const metafield = { id: old?.id ?? store.nextId(), namespace, key, type, value: stored };
	order.metafields = [...order.metafields.filter((each) => each !== old), metafield];
	store.changed(order);
	return metafield;
}

export const metafieldView = (order: Order, { id, ...entry }: Metafield) => ({
	...entry,
	id: gid('Metafield', id),
	jsonValue: () => (entry.type === 'json' ? JSON.parse(entry.value) : entry.value),
	compareDigest: () => digestOf(entry.value),
	owner: { __typename: 'Order', id: gid('Order', order.id), legacyResourceId: String(order.id) },
});

function faultOf(order: Order | undefined, input: Input): [string, string, string?] | undefined {
	const { namespace, key, type, value, compareDigest } = input;
	if (!/^[\w-]{3,255}$/.test(namespace ?? '') || !/^[\w-]{2,64}$/.test(key) || !type) {
		throw new Error('A metafield needs a plain namespace, a key and a type');
	}
	if (!order) return ['Owner does not exist.', 'INVALID_VALUE', 'ownerId'];
	if (type === 'json' && !isJson(value))
		return ['Value is invalid JSON.', 'INVALID_VALUE', 'value'];
	if (Buffer.byteLength(value) > MOST_BYTES) return ['Value is too long.', 'TOO_LONG', 'value'];
	const old = findMetafield(order, input);
	if (compareDigest === undefined || compareDigest === (old ? digestOf(old.value) : null)) {
		return undefined;
	}
	return old
		? ['The resource has been updated since it was loaded.', 'STALE_OBJECT']
		: ['Invalid `compareDigest` value.', 'INVALID_COMPARE_DIGEST'];
}

export const metafieldMutations = (context: Context) => ({
	metafieldsSet({ metafields }: { metafields: Input[] }) {
		needOneOf(context, ['write_orders'], 'metafieldsSet');
		if (metafields.length > MOST_IN_A_CALL) {
			const message = `Exceeded the maximum metafields input limit of ${MOST_IN_A_CALL}.`;
			const error = refusal(message, 'LESS_THAN_OR_EQUAL_TO', ['metafields']);
			return { metafields: null, userErrors: [{ ...error, elementIndex: null }] };
		}
		const owners = metafields.map(({ ownerId }) => findOrder(context, ownerId) as Order);
		const userErrors = metafields.flatMap((input, index) => {
			const [message, code, ...field] = faultOf(owners[index], input) ?? [];
			const path = ['metafields', String(index), ...(field as string[])];
			// `elementIndex` is for a value that is a list. Only `field` says which entry failed.
			return message ? [{ ...refusal(message, code, path), elementIndex: null }] : [];
		});
		if (userErrors.length > 0) return { metafields: [], userErrors };
		const saved = metafields.map((input, index) =>
			metafieldView(owners[index], putMetafield(context.store, owners[index], input)),
		);
		return { metafields: saved, userErrors };
	},
});
