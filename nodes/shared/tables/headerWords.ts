/** No header that means anything is longer, and this bounds the work that one can cost. */
const LONGEST = 120;
const ORDINALS = new Map([
	['second', '2'],
	['third', '3'],
	['fourth', '4'],
	['fifth', '5'],
]);

/** A header as lower-case words with spaces between them: "2ndItem_SKU" is "2 item sku". */
export function wordsOf(header: string): string {
	const words = header
		.slice(0, LONGEST)
		.normalize('NFKC')
		.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
		.toLowerCase()
		.replaceAll('$', ' usd ')
		.replace(/(\d)(st|nd|rd|th)\b/g, '$1')
		.match(/\p{L}+|\d+/gu);
	return (words ?? []).map((word) => ORDINALS.get(word) ?? word).join(' ');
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
