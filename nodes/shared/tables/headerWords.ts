/** No header that means anything is longer, and this bounds the work that one can cost. */
const LONGEST = 120;
const NUMBERS = new Map(
	['one', 'two second ii', 'three third iii', 'four fourth iv', 'five fifth'].flatMap((words, n) =>
		words.split(' ').map((word) => [word, String(n + 1)]),
	),
);
/** The words that a header such as TRACKINGNUMBER or shipdate is taken apart into. */
const RUN_TOGETHER =
	/ship(ping|ped|ment)?|track(ing)?|cancel(l?ed|l?ation)?|refund(ed)?|deliver(y|ed)|fulfill?(ed|ment)|posted|pickup|request(ed)?|address|apt|suite|ste|unit|order|item|date|time|status|method|via|number|num|no|id|code|url|amount|total|qty|cost|price|by|is|on|at/g;

function partsOf(word: string): string[] {
	const parts = word.match(RUN_TOGETHER);
	return parts?.join('') === word ? parts : [NUMBERS.get(word) ?? word];
}

/** A header as lower-case words with spaces between them: "2ndItem_SKU" is "2 item sku". */
export function wordsOf(header: string): string {
	const words = header
		.slice(0, LONGEST)
		.normalize('NFKC')
		.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
		.toLowerCase()
		.replaceAll('$', ' usd ')
		.replace(/(\d)(st|nd|rd|th)\b/g, '$1')
		.replace(/\bfirst(?=[ _-]?(item|product|sku|qty|quantity))/, '1 ')
		.match(/\p{L}+|\d+/gu);
	return (words ?? []).flatMap(partsOf).join(' ');
}

function eitherOf(words: string): string {
	return `(?:${words
		.trim()
		.split(/\s*,\s*/)
		.join('|')})`;
}

/** Matches a header that has one of these words. Each may be a pattern. */
export function anyOf(words: string): RegExp {
	return new RegExp(`\\b${eitherOf(words)}\\b`);
}

/** Matches a header that has one of these words, and beside it only those that are `allowed`. */
export function only(words: string, allowed: string): RegExp {
	const any = eitherOf(`${words}, ${allowed}`);
	return new RegExp(`^(?=.*\\b${eitherOf(words)}\\b)${any}(?: ${any})*$`);
}
