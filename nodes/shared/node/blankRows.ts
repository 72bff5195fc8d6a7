import { isObject } from '../base/values';
import { cleanText, isBlank } from '../input/text';

/** These set the node up. They are no part of a row, wherever their values come from. */
const SETTINGS = ['options', 'channel', 'warehouseId'];
const CODE = /\{\{[\s\S]*?\}\}/g;

/** Google Sheets numbers even an empty row. */
export function holdsNothing(value: unknown): boolean {
	if (Array.isArray(value)) return value.every(holdsNothing);
	if (!isObject(value)) return isBlank(value);
	return Object.entries(value).every(([key, cell]) => key === 'row_number' || holdsNothing(cell));
}

function expressionsIn(value: unknown, path: string): Array<[path: string, text: string]> {
	if (typeof value === 'string') return value.startsWith('=') ? [[path, value.slice(1)]] : [];
	if (typeof value !== 'object' || value === null) return [];
	return Object.entries(value).flatMap(([key, inner]) => expressionsIn(inner, `${path}.${key}`));
}

/** On a blank item, such an expression can give only its own fallback, as in `$json.quantity || 1`. */
function readsOnlyItsItem(text: string): boolean {
	return !/\$(?!json\b|input\.item\b)[\w(]/.test((text.match(CODE) ?? []).join());
}

/** Whether the parameters find nothing for a blank item in earlier nodes either. */
export function evaluatesToNothing(
	parameters: Record<string, unknown>,
	evaluate: (path: string) => unknown,
): boolean {
	const expressions = Object.entries(parameters)
		.filter(([name]) => !SETTINGS.includes(name))
		.flatMap(([name, value]) => expressionsIn(value, name));
	return expressions.every(([path, text]) => {
		if (readsOnlyItsItem(text)) return true;
		try {
			const value = evaluate(path);
			const isOnlyTemplate =
				typeof value === 'string' && cleanText(value) === cleanText(text.replace(CODE, ''));
			return isOnlyTemplate || holdsNothing(value);
		} catch {
			return false;
		}
	});
}
