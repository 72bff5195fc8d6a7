// The forms in which exports write an order's date.

import { Problem } from '../base/problem';
import { optionalDate } from '../input/dates';
import { show } from '../input/text';
import type { Cells } from './cells';
import { textOf } from './table';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = String.raw`(?:,? (?<hour>\d\d?)(?<rest>:\d\d(?::\d\d)?|(?= ?[ap]m)) ?(?<half>[ap]m)?(?: ?(?<offset>[+-]\d\d:?\d\d|utc|gmt|[ecmp][sd]t))?)?`;
const HOURS_BEHIND: Record<string, number> = {
	utc: 0,
	gmt: 0,
	edt: 4,
	est: 5,
	cdt: 5,
	cst: 6,
	mdt: 6,
	mst: 7,
	pdt: 7,
	pst: 8,
};
/** What "Tuesday, Nov. 3rd, 2026 at 2 pm" can do without. */
const TRIMMINGS =
	/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(?<=\d)(st|nd|rd|th)\b| at(?= )|(?<=[a-z])\./g;
const YEAR = String.raw`(?<year>\d\d|\d{4})`;
const [NAME_FIRST, DAY_AND_NAME, YEAR_FIRST, MONTH_FIRST] = [
	String.raw`(?<month>[a-z]{3})[a-z]*[ -](?<day>\d\d?),?[ -]${YEAR}`,
	String.raw`(?<day>\d\d?)[ -](?<month>[a-z]{3})[a-z]*[ -]${YEAR}`,
	String.raw`(?<year>\d{4})[/-](?<month>\d\d?)[/-](?<day>\d\d?)`,
	String.raw`(?<month>\d\d?)[/-](?<day>\d\d?)[/-]${YEAR}`,
].map((date) => new RegExp(`^${date}${TIME}$`));

/** Excel counts days from here. Extract From File gives its dates as such numbers. */
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const DAY_SECONDS = 86_400;

function twoDigits(number: number | string): string {
	return String(number).padStart(2, '0');
}

function asIso(text: string): string | undefined {
	if (/^[3-6]\d{4}(\.\d+)?$/.test(text)) {
		const seconds = Math.round(Number(text) * DAY_SECONDS);
		return new Date(EXCEL_EPOCH + seconds * 1000).toISOString().slice(0, 19);
	}
	const forms = [NAME_FIRST, DAY_AND_NAME, YEAR_FIRST, MONTH_FIRST];
	const parts = forms.map((form) => form.exec(text)?.groups).find(Boolean);
	if (!parts) return undefined;
	const { year, month, day, hour = '0', rest, half, offset = '' } = parts;
	const monthNumber = Number(month) || MONTHS.indexOf(month) + 1;
	const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : hour;
	const date = [year.padStart(4, '20'), twoDigits(monthNumber), twoDigits(day)].join('-');
	const zone = offset in HOURS_BEHIND ? `-0${HOURS_BEHIND[offset]}` : offset;
	return `${date}T${twoDigits(hours)}${rest || ':00'}${zone}`;
}

/** 11/3/26 is in November, unless the table shows otherwise. */
function readDate(value: unknown, label: string, { table }: Cells): string | undefined {
	const text = textOf(value).toLowerCase().replace(TRIMMINGS, '');
	if (table.dayFirst && MONTH_FIRST.test(text)) {
		const { place, date } = table.dayFirst;
		throw new Problem(
			`${label} is ambiguous: ${show(value)} would be read month first, but ${show(date)} on ${place} has its day first`,
			'Write all dates month first, or year first as in 2026-03-04.',
		);
	}
	return optionalDate(asIso(text) ?? value, label, table.reading.timeZone);
}

export function orderDate(cells: Cells): string | undefined {
	return readDate(cells.value('createdAt'), cells.label('createdAt'), cells);
}

/** Whether a date is still to come. Nothing for what is no date. */
export function isAhead(text: string, cells: Cells): boolean | undefined {
	try {
		return Date.parse(readDate(text, '', cells) ?? '') > cells.reading.now;
	} catch {
		return undefined;
	}
}
