// A file's bytes as text.

import { pacer } from '../base/pace';
import { Problem, settle } from '../base/problem';
import { LongText } from './longText';

const CHUNK_BYTES = 1 << 20;
const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8"';
const TEXT_ONLY = 'The source File reads CSV and tab-separated text.';
const USE_EXTRACT =
	'Read it with the Extract From File node and set Source to Rows, or save it as CSV';

/** By their first bytes, in hexadecimal. */
const NOT_TEXT: Array<[start: RegExp, kind: string, remedy: string]> = [
	[/^504b0304/, 'an Excel workbook or another ZIP archive', USE_EXTRACT],
	[/^d0cf11e0/, 'an Excel workbook', USE_EXTRACT],
	[/^25504446/, 'a PDF', 'Export the orders as CSV'],
	[/^1f8b/, 'compressed', 'Unpack it with the Compression node first'],
	[/^(fffe0000|0000feff)/, 'in the UTF-32 encoding', SAVE_AS_UTF8],
];

/** Bytes 80 to 9F. Some releases of Node decode Windows-1252 as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** Any bytes can be read as Windows-1252. This is how other encodings then look. */
const MISREAD = new RegExp(
	[
		'\ufffd',
		// UTF-8 in a part of the file
		'[ÂÃ][\u00a0-¿]|â€',
		// The accents of the Mac and of DOS, and Polish letters
		'[a-z][‚ƒ„‡ˆ‰Š‹ŒŽ˜Ÿ‘¤]|[A-Za-z][‚ƒ‡ˆ‰ŽŸ¤³¹][a-z]',
		// Other alphabets
		'[¡-ÿ]{4}|ƒ.ƒ|‚.‚',
	].join('|'),
);

function unicodeForm(bytes: Buffer): string {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
	// Without a byte-order mark, UTF-16 shows in the zero beside each Latin letter.
	const start = bytes.subarray(0, 200);
	const zerosAt = (side: number): boolean =>
		start.filter((byte, index) => byte === 0 && index % 2 === side).length > start.length / 4;
	if (zerosAt(1)) return 'utf-16le';
	return zerosAt(0) ? 'utf-16be' : 'utf-8';
}

async function inChunks(bytes: Buffer, decode: (chunk: Buffer) => string): Promise<LongText> {
	const pace = pacer();
	const text = new LongText();
	for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
		text.append(decode(bytes.subarray(start, start + CHUNK_BYTES)));
		await pace();
	}
	return text;
}

async function fromUnicode(bytes: Buffer, form: string): Promise<LongText> {
	const decoder = new TextDecoder(form, { fatal: true });
	const text = await inChunks(bytes, (chunk) => decoder.decode(chunk, { stream: true }));
	// Throws if the last character is cut off.
	decoder.decode();
	return text;
}

function fromWindows1252(chunk: Buffer): string {
	const text = chunk
		.toString('latin1')
		.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
	const at = text.search(MISREAD);
	if (at < 0) return text;
	const sample = text.slice(Math.max(0, at - 10), at + 12).replace(/[\s\p{Cc}]+/gu, ' ');
	throw new Problem(
		`The file's encoding is not UTF-8, UTF-16 or Windows-1252, so names would be garbled: "${sample}"`,
		`${SAVE_AS_UTF8} and try again.`,
	);
}

export async function decode(bytes: Buffer): Promise<LongText> {
	const start = bytes.toString('hex', 0, 4);
	const [, kind, remedy] = NOT_TEXT.find(([sign]) => sign.test(start)) ?? [];
	if (kind) throw new Problem(`The file is ${kind}. ${remedy}`, TEXT_ONLY);
	const form = unicodeForm(bytes);
	if (form === 'utf-8' && bytes.subarray(0, 200).filter((byte) => byte === 0).length > 2) {
		throw new Problem('The file is not text', TEXT_ONLY);
	}
	const unicode = await settle(async () => await fromUnicode(bytes, form));
	if (unicode.status === 'done') return unicode.value;
	if (form === 'utf-8' && !start.startsWith('efbbbf'))
		return await inChunks(bytes, fromWindows1252);
	throw new Problem(
		`The file's encoding is ${form.toUpperCase()}, but a part of it is damaged or cut off`,
		'Export it again.',
	);
}
