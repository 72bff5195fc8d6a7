// Sets what the shop asks of this warehouse against what was sent, line by line. Lines are known by
// the shop's ID, which outlasts a renamed SKU.

import { settleNow } from '../base/problem';
import { readAddress, type Address } from '../input/address';
import { chooseLines, type LeftOutLine } from '../orders/chooseLines';
import type { MappedLine, MappedOrder } from '../orders/mappedOrder';
import { contentsCheck } from '../orders/parcel';
import type { Policy } from '../orders/policy';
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
	/** Has left, and the shop does not have it as fulfilled. */
	unmarked: number;
	fulfilledByOthers: number;
	/** The shop has it as fulfilled, but its parcel was written off. */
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

/**
 * It rests on what has left and on the shop's own counts, never on whether we marked a line. So a
 * mark that was lost, made by hand or cancelled changes nothing about what is due.
 */
export function balanceOf({ lines }: Asked, attempts: Attempt[]): LineBalance[] {
	const left = attempts.filter(({ end }) => end === 'forwarded');
	return lines.map((asked) => {
		const { id, ready, fulfilled } = asked;
		const before = Math.max(
			0,
			...left.map(({ fulfilledByOthers }) => fulfilledByOthers?.[id] ?? 0),
		);
		const fulfilledByUs = Math.min(Math.max(0, fulfilled - before), unitsIn(left, id));
		const kept = unitsIn(delivered(attempts), id);
		return {
			...asked,
			due: Math.max(0, ready + fulfilledByUs - kept),
			unmarked: Math.max(0, kept - fulfilledByUs),
			fulfilledByOthers: fulfilled - fulfilledByUs,
			lost: Math.max(0, fulfilledByUs - kept),
		};
	});
}
