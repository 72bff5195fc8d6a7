const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', rarr: '→' };
const KEPT_TAGS = /^<\/?(a|b|br|code|div|em|h[1-6]|i|img|li|p|span|strong|u|ul)[\s/>]/i;

const encodeAmpersands = (text: string): string =>
	text
		.replace(/&(?!(?:amp|lt|gt|quot|rarr|nbsp|times|#\d+|#x[\da-f]+);)/gi, '&amp;')
		.replaceAll('&#39;', '&#039;');

/** As WordPress cleans a note: harmless tags stay tags, and whatever else looks like one is lost. */
export const cleanHtml = (html: string): string =>
	encodeAmpersands(html).replace(/<[^<>]*>|[<>]/g, (found) => {
		if (found.length === 1) return found === '<' ? '&lt;' : '&gt;';
		return KEPT_TAGS.test(found) ? found : '';
	});

export const unslash = (text: string): string => text.replace(/\\(.?)/gs, '$1');

/** As the block checkout stores a field of an address. */
export const encodeField = (text: string): string => cleanHtml(text.replace(/<[^<>]*>/g, ''));

export const decode = (html: string): string =>
	html.replace(/&(#?)(\w+);/g, (entity, isNumeric, name) =>
		isNumeric ? String.fromCodePoint(Number(name.replace(/^x/i, '0x'))) : (NAMED[name] ?? entity),
	);

/** What a person reads on a page that shows this HTML. */
export const asRead = (html: string): string => decode(html.replace(/<[^<>]*>/g, ''));
