// Sets what the shop asks of this warehouse against what was sent, line by line. Lines are known by
// the shop's ID, which outlasts a renamed SKU.

import { settleNow } from '../base/problem';
import { readAddress, type Address } from '../input/address';
import { chooseLines, type LeftOutLine } from '../orders/chooseLines';
import type { MappedLine, MappedOrder } from '../orders/mappedOrder';
import { contentsCheck, summed } from '../orders/parcel';
import type { Policy } from '../orders/policy';
import type { SkuQuantity } from '../orders/skuMap';
import type { LineUnits } from '../shops/shop';
import type { Attempt } from './record';

/** A line of this warehouse. The shop may have it in several parts, which are summed. */
export interface AskedLine {
	id: string;
	line: MappedLine;
	ready: number;
	/** On hold, or scheduled for later. */
	waiting: number;
	fulfilled: number;
	hold?: MappedLine['hold'];
}

export interface Asked {
	lines: AskedLine[];
	/** The lines that are still owed, but not by this warehouse. */
	leftOut: LeftOutLine[];
	hasAddress: boolean;
	/** Absent when it is not one that a parcel can go to. */
	address?: Address;
}

export interface LineBalance extends AskedLine {
	/** What should go now, or be in the live shipment. */
	due: number;
	/** What is held or scheduled, and has not left. */
	later: number;
	/** Has left, and the shop does not have it as fulfilled. */
	unmarked: number;
	fulfilledByOthers: number;
	/** The part of `due` that the shop has as fulfilled, but whose parcel was written off. */
	lost: number;
}

/** Throws when the order's lines cannot be read. */
export function askedOf(order: MappedOrder, policy: Policy): Asked {
	const chosen = chooseLines(order.readLines(), { ...policy, resendFulfilled: true });
	const owed = ({ quantity, fulfilled = 0 }: MappedLine): number => quantity - fulfilled;
	const byId = new Map<string, AskedLine>();
	for (const line of chosen.ours) {
		const id = String(line.id);
		const sum = byId.get(id) ?? { id, line, ready: 0, waiting: 0, fulfilled: 0 };
		sum[line.hold ? 'waiting' : 'ready'] += owed(line);
		sum.fulfilled += line.fulfilled ?? 0;
		sum.hold ??= line.hold;
		byId.set(id, sum);
	}
	const leftOut = chosen.leftOut
		.map((line) => ({ ...line, quantity: owed(line) }))
		.filter(({ quantity }) => quantity > 0);
	const given = byId.size > 0 ? order.readAddress() : undefined;
	const address = given && settleNow(() => readAddress(given.typed, given.labels, true));
	return {
		lines: [...byId.values()],
		leftOut,
		hasAddress: given !== undefined,
		address: address?.status === 'done' ? address.value : undefined,
	};
}

export function addressPrint(address?: Address): string | undefined {
	return address && contentsCheck({ address, lines: [] });
}

export function unitsIn(attempts: Attempt[], lineId: string): number {
	return attempts.reduce((sum, { lines }) => sum + (lines?.[lineId] ?? 0), 0);
}

export function goodsIn(attempts: Attempt[]): SkuQuantity[] {
	return summed(attempts.flatMap(({ products = [] }) => products));
}

/** The lines that have some, with how many. */
export function unitsBy<Line extends AskedLine>(
	lines: Line[],
	count: (line: Line) => number,
): LineUnits {
	return Object.fromEntries(
		lines.filter((line) => count(line) > 0).map((line) => [line.id, count(line)]),
	);
}

/** The lines that have some, each with that as its quantity. */
export function linesBy<Line extends AskedLine>(
	lines: Line[],
	count: (line: Line) => number,
): MappedLine[] {
	return lines
		.filter((asked) => count(asked) > 0)
		.map((asked) => ({
			...asked.line,
			quantity: count(asked),
			fulfilled: 0,
			hold: undefined,
			partOf: undefined,
		}));
}

/** The parcels that have left and still count. */
export function delivered(attempts: Attempt[]): Attempt[] {
	return attempts.filter(({ end, writtenOff }) => end === 'forwarded' && !writtenOff);
}

/** What the parcels that have left come to for one line. */
function tally(
	attempts: Attempt[],
	id: string,
): { counted: number; unreplaced: number; othersBefore: number } {
	const sums = { counted: 0, unreplaced: 0, othersBefore: 0 };
	for (const { end, lines, replacing, writtenOff, fulfilledByOthers } of attempts) {
		if (end !== 'forwarded') continue;
		const [lost = 0, replaced = 0] = [writtenOff?.fulfilled[id], replacing?.[id]];
		// A lost parcel counts only as far as the shop has it as fulfilled, and then its replacement does not.
		sums.counted += (writtenOff ? lost : (lines?.[id] ?? 0)) - replaced;
		sums.unreplaced += lost - replaced;
		sums.othersBefore = Math.max(sums.othersBefore, fulfilledByOthers?.[id] ?? 0);
	}
	return sums;
}

/**
 * It rests on what has left and on the shop's own counts, never on whether we marked a line. So a
 * mark that was lost, made by hand or cancelled changes nothing about what is due.
 */
export function balanceOf({ lines }: Asked, attempts: Attempt[]): LineBalance[] {
	return lines.map((asked) => {
		const { id, line, ready, waiting, fulfilled } = asked;
		const { counted, unreplaced, othersBefore } = tally(attempts, id);
		const fulfilledByUs = Math.max(0, Math.min(fulfilled - othersBefore, counted));
		const unmarked = Math.max(0, counted - fulfilledByUs);
		const stillAsked = fulfilledByUs + Math.min(ready, unmarked);
		const lost = Math.max(0, Math.min(unreplaced, stillAsked) - (line.refundedSince ?? 0));
		return {
			...asked,
			due: Math.max(0, ready - unmarked) + lost,
			later: Math.max(0, waiting - Math.max(0, unmarked - ready)),
			unmarked,
			fulfilledByOthers: fulfilled - fulfilledByUs,
			lost,
		};
	});
}
