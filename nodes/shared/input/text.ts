import { Problem } from '../base/problem';

const INVISIBLE = /[\u200b\ufeff]/g;

/** Trims, and turns non-breaking spaces and line breaks into plain spaces. */
export function cleanText(text: string): string {
	return text
		.toWellFormed()
		.replace(INVISIBLE, '')
		.replace(/\r\n|\s/g, ' ')
		.trim();
}

export function isBlank(value: unknown): boolean {
	if (typeof value === 'string') return cleanText(value) === '';
	return value === undefined || value === null;
}

/** A value as an error message quotes it. */
export function show(value: unknown): string {
	const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
	return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

export function emptyProblem(label: string): Problem {
	return new Problem(
		`${label} is empty`,
		'Fill it in. If it is an expression, check that the input item has that field.',
		{ kind: 'empty' },
	);
}

/** Signs that text was damaged on its way here, beyond repair. */
const DAMAGE: Array<[sign: RegExp, cause: string, advice: string]> = [
	[
		/\ufffd/,
		'has a character that was read in the wrong encoding',
		'Save the source file as UTF-8, or set its encoding in the node that reads it.',
	],
	[
		/^\s*#(N\/A|NAME\?|(DIV\/0|ERROR|NULL|NUM|REF|SPILL|VALUE)!)\s*$/,
		"holds a spreadsheet's error",
		'Correct the cell.',
	],
	[
		/^\s*\d([.,]\d+)?E\+\d+\s*$/i,
		'was shortened by a spreadsheet and may have lost digits',
		'Format the column as text, and enter the values again.',
	],
];

function asString(value: unknown, label: string): string {
	if (typeof value === 'string') {
		const [, cause, advice = ''] = DAMAGE.find(([sign]) => sign.test(value)) ?? [];
		if (cause) throw new Problem(`${label} ${cause}: ${show(value)}`, advice);
		return value;
	}
	if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
	throw new Problem(
		`${label} must be text, but is ${show(value)}`,
		typeof value === 'number'
			? 'A number this long has lost digits. Pass it as text.'
			: 'Map a single value here, not a whole object or list.',
	);
}

export function optionalText(value: unknown, label: string): string | undefined {
	return isBlank(value) ? undefined : cleanText(asString(value, label));
}

export function requiredText(value: unknown, label: string): string {
	const text = optionalText(value, label);
	if (text === undefined) throw emptyProblem(label);
	return text;
}

/** As `optionalText`, but line breaks stay. */
export function optionalParagraphs(value: unknown, label: string): string | undefined {
	if (isBlank(value)) return undefined;
	return asString(value, label).split(/\r?\n/).map(cleanText).join('\n').trim();
}

export function isId(text: string): boolean {
	return /^[A-Za-z0-9_-]{1,128}$/.test(text);
}

export function readId(value: unknown, label: string): string {
	const id = requiredText(value, label);
	if (isId(id)) return id;
	throw new Problem(
		`${label} is not a valid ID: ${show(id)}`,
		'An ID has 1 to 128 letters, digits, "-" or "_".',
	);
}

export function optionalChoice(
	value: unknown,
	label: string,
	choices: string[],
): string | undefined {
	const text = optionalText(value, label);
	if (text === undefined) return undefined;
	const choice = choices.find((known) => known.toLowerCase() === text.toLowerCase());
	if (choice !== undefined) return choice;
	throw new Problem(`${label} cannot be ${show(text)}`, `Use one of: ${choices.join(', ')}.`);
}

export function readFlag(value: unknown, label: string): boolean {
	if (typeof value === 'boolean') return value;
	const word = optionalChoice(value, label, ['true', 'false', 'yes', 'no', '1', '0']);
	return word === 'true' || word === 'yes' || word === '1';
}

/** A list, or text with commas or line breaks between its entries. */
export function readTextList(value: unknown, label: string): string[] {
	const entries: unknown[] = typeof value === 'string' ? value.split(/[,\n]/) : [value].flat();
	return entries.flatMap((entry) => optionalText(entry, label) ?? []);
}
