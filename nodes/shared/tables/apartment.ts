// The parts of an address that stand in columns such as Apt/Ste, Unit or Floor.

import type { Cells, OtherCell } from './cells';
import { saysNothing } from './cellWords';
import { wordsOf } from './headerWords';
import { textOf } from './table';

const LINES = ['address1', 'address2', 'address3'] as const;
/** "Unit", "Floor" or "Room" may be about the product. These are not. */
const SURELY_ADDRESS = /\b(apt|apartment|ste|suite|address|addr|street)\b/;
const MEASURE =
	/^\$|^\d+[.,]\d\d$|^([\d.]+ ?-?)?(ea|each|pcs?|pieces?|units?|items?|box(es)?|cases?|cs|ctn|cartons?|pk|packs?|sets?|pairs?|rolls?|bags?|bottles?|dozen|dz|ct|kg|lbs?|oz|ml|ft)\.?( of \d+)?$/;
const DWELLING =
	/\d|^[a-z]{1,2}$|^(apt|apartment|ste|suite|unit|flat|floor|building|bldg|room|rear|front|upper|lower|ground|basement|penthouse)\b/;
/** A bare "3" would not be understood under these. */
const NEEDS_ITS_NAME =
	/^(?!.*\b(?:apt|apartment|ste|suite|unit)\b).*?\b(floor|flr|building|bldg|room)\b/;

export function isMeasure(word: string): boolean {
	return MEASURE.test(word);
}

export function isApartment({ words, text, topic }: OtherCell): boolean {
	const word = text.toLowerCase();
	if (topic !== 'apartment' || saysNothing(word)) return false;
	return SURELY_ADDRESS.test(words) || (DWELLING.test(word) && !isMeasure(word));
}

function onLabel({ words, text }: OtherCell): string {
	const [, noun] = NEEDS_ITS_NAME.exec(words) ?? [];
	const isBare = !/\p{L}{3}/u.test(text);
	return noun && isBare ? `${noun[0].toUpperCase()}${noun.slice(1)} ${text}` : text;
}

/** Those that the row's other lines of the address do not end in already. */
export function apartmentsOf(cells: Cells): string[] {
	const found = cells.others().filter(isApartment).map(onLabel);
	if (found.length === 0) return found;
	const lines = LINES.flatMap((role) =>
		cells.has(role) ? ` ${wordsOf(textOf(cells.value(role)))}` : [],
	);
	return found.filter((text) => !lines.some((line) => line.endsWith(` ${wordsOf(text)}`)));
}
