const NAMED = new Map([
	['amp', '&'],
	['lt', '<'],
	['gt', '>'],
	['quot', '"'],
	['apos', "'"],
	['nbsp', ' '],
	['times', '×'],
	['ndash', '–'],
	['mdash', '—'],
	['lsquo', '‘'],
	['rsquo', '’'],
	['ldquo', '“'],
	['rdquo', '”'],
	['hellip', '…'],
]);

function characterOf(name: string): string | undefined {
	if (!name.startsWith('#')) return NAMED.get(name);
	const code = Number(name.replace('#', '0'));
	const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
	return isCharacter ? String.fromCodePoint(code) : undefined;
}

/** The block checkout stores "5th & Main" as "5th &amp; Main". Anything but text is left as it is. */
export function decoded<T>(value: T): T | string {
	if (typeof value !== 'string') return value;
	return value.replace(
		/&(#\d+|#x[\da-f]+|[a-z]+);/gi,
		(entity, name: string) => characterOf(name) ?? entity,
	);
}

/** A note is HTML, and WordPress strips backslashes from it. */
export function asHtml(text: string): string {
	return text
		.toWellFormed()
		.replaceAll('&', '&amp;')
		.replaceAll('<', '&lt;')
		.replaceAll('>', '&gt;')
		.replaceAll('\\', '&#092;');
}
