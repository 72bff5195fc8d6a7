// WordPress plugins print notices before a reply's JSON, and caches print comments after it.

import { jsonParse } from 'n8n-workflow';

import { NOT_JSON } from '../../http/reply';
import type { HttpReply } from '../../http/types';

const WEB_PAGE = /<(!doctype|html)\b/i;

const parse = (text: string): unknown => jsonParse<unknown>(text, { fallbackValue: NOT_JSON });

/** Just past the bracket that closes the one at `start`, or nothing if the text ends first. */
function endOf(text: string, start: number): number | undefined {
	let depth = 0;
	let isInString = false;
	for (let at = start; at < text.length; at++) {
		const char = text[at];
		if (char === '"') isInString = !isInString;
		else if (isInString) at += char === '\\' ? 1 : 0;
		else if (char === '[' || char === '{') depth++;
		else if ((char === ']' || char === '}') && --depth === 0) return at + 1;
	}
	return undefined;
}

/**
 * What may be the reply, best first. A notice can quote JSON too, but inside a sentence; and a part
 * of a reply that was cut off must never pass for the whole.
 */
function candidates(text: string): string[] {
	const apart: string[] = [];
	const inSentence: string[] = [];
	const opening = /\[\s*\{\s*"|\[\]|\{\s*"/g;
	let mayBeCutOff = false;
	for (let match = opening.exec(text); match; match = opening.exec(text)) {
		const beginsLine = match.index === 0 || /[\n>\ufeff]/.test(text[match.index - 1]);
		const end = endOf(text, match.index);
		if (end === undefined) {
			if (beginsLine) return [];
			mayBeCutOff = true;
			continue;
		}
		const found = text.slice(match.index, end);
		if (beginsLine || end === text.length) apart.push(found);
		else if (!mayBeCutOff && found !== '[]') inSentence.push(found);
		opening.lastIndex = end;
	}
	return [apart, inSentence].flatMap((texts) => texts.sort((a, b) => b.length - a.length));
}

/** A notice that PHP sends before the headers takes their place, so the type may say HTML. */
export function findJson({ text, headers }: HttpReply): unknown {
	const trimmed = text.trim();
	const whole = parse(trimmed);
	if (whole !== NOT_JSON) return whole;
	if (!headers['content-type']?.includes('json') && WEB_PAGE.test(trimmed)) return NOT_JSON;
	return (
		candidates(trimmed)
			.map(parse)
			.find((value) => value !== NOT_JSON) ?? NOT_JSON
	);
}
