import { Problem } from '../base/problem';
import { remember } from '../base/values';
import { cleanText, isBlank, show } from './text';

const ISO_DATE =
	/^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?\s?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;
const DAY_MS = 86_400_000;

function offsetMs(offset: string): number {
	const [, sign = '+', hours = '0', minutes = '0'] = /([+-])(\d\d):?(\d\d)?/.exec(offset) ?? [];
	return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Making one takes far longer than using it, and each order has a date. */
const zoneFormats = new Map<string, Intl.DateTimeFormat>();

function zoneOffsetMs(instant: number, timeZone: string): number {
	if (timeZone === 'UTC') return 0;
	const format = remember(
		zoneFormats,
		timeZone,
		() => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
	);
	return offsetMs(format.format(instant));
}

/** Around a clock change, a time that occurs twice is the first, and a skipped one moves forward. */
function fromWallClock(wallClock: number, timeZone: string): number {
	const [before, after] = [-DAY_MS, DAY_MS].map((day) => zoneOffsetMs(wallClock + day, timeZone));
	const fits = (offset: number): boolean => zoneOffsetMs(wallClock - offset, timeZone) === offset;
	return wallClock - ([before, after].find(fits) ?? before);
}

/** Gives ISO 8601 in UTC. A time without an offset is read in the given zone. */
export function optionalDate(value: unknown, label: string, timeZone: string): string | undefined {
	if (isBlank(value)) return undefined;
	// Luxon values and Dates both serialise to ISO text.
	const plain = (value as { toJSON?: () => unknown }).toJSON?.() ?? value;
	const text = typeof plain === 'string' ? cleanText(plain) : '';
	const [, day, time = '00:00', seconds = ':00', offset] = ISO_DATE.exec(text) ?? [];
	const wallClock = Date.parse(`${day}T${time}${seconds}Z`);
	// Date.parse turns 30 February into a day in March.
	if (Number.isNaN(wallClock) || !new Date(wallClock).toISOString().startsWith(day)) {
		const cause = /^\d\d?[./-]\d\d?[./-]\d+/.test(text)
			? 'is ambiguous, as day and month can be in either order'
			: 'is not a date';
		throw new Problem(
			`${label} ${cause}: ${show(value)}`,
			'Write it year first, such as 2026-03-04 or 2026-03-04T15:30:00.',
		);
	}
	const instant = offset ? wallClock - offsetMs(offset) : fromWallClock(wallClock, timeZone);
	return new Date(instant).toISOString();
}
