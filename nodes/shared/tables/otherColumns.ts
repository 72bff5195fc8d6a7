// The columns that have no role, each with what its name speaks of.

import type { Format } from './format';
import { anyOf, wordsOf } from './headerWords';
import { stemOf } from './numberedColumns';
import { SHEET_ROLES, spelling, type Role } from './roles';
import { isMereDetail, topicOf, type Topic } from './topics';

export interface OtherColumn {
	column: number;
	name: string;
	words: string;
	topic: Topic;
}

interface Known {
	format: Format;
	names: string[];
	columns: Map<Role, number>;
	/** The roles for which the user has chosen the column. */
	chosen: Role[];
}

const FURTHER_LINES: Array<Role | undefined> = ['address2', 'address3'];
const STATES: Role[] = ['status', 'shipped', 'cancelled'];
const RECIPIENT = anyOf('ship, shipping, delivery, recipient, to');
const CUSTOMER = anyOf('customer, buyer');
const OF_ITEM = / ?\b(items?|products?|skus?|name|code|qty|quantity)\b/g;

/** "Accessory" or "Accessory SKU" with "Accessory Qty" is a further item, whatever the word. */
function itemPairs(headers: string[]): string[] {
	const kindOf = (words: string): string => words.replace(OF_ITEM, '').trim();
	const isCount = (words: string): boolean => /\b(qty|quantity)\b/.test(words);
	const counted = new Set(headers.filter(isCount).map(kindOf));
	const named = new Set(headers.filter((words) => !isCount(words)).map(kindOf));
	return headers.filter((words) => {
		const kind = kindOf(words);
		return kind && counted.has(kind) && named.has(kind) && !isMereDetail(kind);
	});
}

function listedTopic({ topics = {}, columns, own }: Format, name: string): Topic | undefined {
	const isAmong = (headers: string[]): boolean => headers.map(spelling).includes(spelling(name));
	const [topic] = Object.entries(topics).find(([, headers]) => isAmong(headers)) ?? [];
	if (topic) return topic as Topic;
	return own?.test(wordsOf(name)) || Object.values(columns).some(isAmong) ? 'harmless' : undefined;
}

export function otherColumns(unread: number[], known: Known): OtherColumn[] {
	const { format, names, columns, chosen } = known;
	const streetWords = wordsOf(names[columns.get('address1') ?? -1] ?? '');
	const sku = stemOf(names[columns.get('sku') ?? -1] ?? '');
	const roleOf = (column: number): Role | undefined =>
		SHEET_ROLES.get(spelling(names[column]))?.role;
	const otherStreets = unread
		.filter((column) => roleOf(column) === 'address1' && !listedTopic(format, names[column]))
		.map((column) => wordsOf(names[column]));
	const paired = itemPairs(unread.map((column) => wordsOf(names[column])));

	/** Of two addresses, the lesser must not fill the gaps of the other. */
	const apartmentTopic = (words: string): Topic => {
		if (otherStreets.length === 0 || RECIPIENT.test(words)) return 'apartment';
		const isOfLesser = otherStreets.some((other) => CUSTOMER.test(other) === CUSTOMER.test(words));
		if (!isOfLesser) return 'apartment';
		return columns.has('address2') || CUSTOMER.test(words) ? 'harmless' : 'doubt';
	};

	const judge = (column: number): Topic => {
		const listed = listedTopic(format, names[column]);
		if (listed) return listed;
		if (sku.number && stemOf(names[column]).stem === sku.stem) return 'lostItem';
		const words = wordsOf(names[column]);
		const role = roleOf(column);
		if (role && columns.has(role) && !FURTHER_LINES.includes(role)) {
			// Another column was taken for the same thing.
			if (!STATES.includes(role)) return 'harmless';
			if (chosen.includes(role)) return role === 'status' ? 'rivalStatus' : 'doubt';
		}
		// Beside several items it cannot say which are owed, and its zero is no empty answer.
		if (role === 'quantityOwed' && !columns.has('sku')) return 'release';
		const topic = topicOf(words, streetWords);
		if (topic === 'harmless' && paired.includes(words)) return 'doubt';
		return topic === 'apartment' ? apartmentTopic(words) : topic;
	};

	return unread.map((column) => ({
		column,
		name: names[column],
		words: wordsOf(names[column]),
		topic: judge(column),
	}));
}
