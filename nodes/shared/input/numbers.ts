import { Problem } from '../base/problem';
import { cleanText, emptyProblem, isBlank, show } from './text';

function readNumber(value: unknown, label: string): number {
	if (isBlank(value)) throw emptyProblem(label);
	if (typeof value === 'number' && Number.isFinite(value)) return value;
	const text = typeof value === 'string' ? cleanText(value).normalize('NFKC') : '';
	if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
		throw new Problem(
			`${label} is ambiguous: ${show(text)} could have decimals or be in the thousands`,
			'Write the number without a thousands separator, and with at most two decimals.',
		);
	}
	if (/^[+-]?(\d+([.,]\d+)?|\.\d+)$/.test(text)) return Number(text.replace(',', '.'));
	throw new Problem(`${label} is not a number: ${show(value)}`, 'Write it in digits, such as 2.');
}

export function readWholeNumber(value: unknown, label: string, smallest = 1): number {
	const number = readNumber(value, label);
	if (Number.isSafeInteger(number) && number >= smallest) return number;
	throw new Problem(
		`${label} must be a whole number of ${smallest} or more, but is ${show(value)}`,
		'Correct the value and run the node again.',
	);
}

export function readPositiveNumber(value: unknown, label: string): number {
	const number = readNumber(value, label);
	if (number > 0) return number;
	throw new Problem(
		`${label} must be more than 0, but is ${show(value)}`,
		'Correct the value and run the node again.',
	);
}

/** Empty and 0 both switch such a setting off. */
export function optionalDuration(value: unknown, label: string): number | undefined {
	return isBlank(value) || readNumber(value, label) === 0
		? undefined
		: readPositiveNumber(value, label);
}
