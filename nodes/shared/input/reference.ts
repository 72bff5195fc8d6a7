import { Problem } from '../base/problem';
import { optionalText, show } from './text';

/** What a program or a person writes where the value is missing. */
const PLACEHOLDER = /^(n\/a|nan|none|null|undefined|\[object object\]|[-–—#]+)$/i;
const IN_THOUSANDS = /^[1-9]\d{0,2}([,.' ])\d{3}(?:\1\d{3})*(?=(?:[.,]0{1,2})?$)/;

export function optionalReference(value: unknown, label: string): string | undefined {
	const reference = optionalText(value, label);
	if (!reference || !PLACEHOLDER.test(reference)) return reference;
	throw new Problem(
		`${label} is ${show(reference)}, which stands for a missing value`,
		'Give each order its own reference. All that had this one would count as the same order.',
	);
}

/**
 * One spelling for each reference, as shops and spreadsheets write 1042 as #1042, 001042, 1042.0 or
 * 1,042. MUST NEVER CHANGE: order numbers are derived from it.
 */
export function normalReference(reference: string): string {
	const text = reference.normalize('NFC').replace(/^#\s*(?=.)/, '');
	const digits = text
		.replace(/[０-９]/g, (wide) => wide.normalize('NFKC'))
		.replace(IN_THOUSANDS, (number) => number.replace(/\D/g, ''));
	return /^0*(\d+)(?:[.,]0+)?$/.exec(digits)?.[1] ?? text;
}
