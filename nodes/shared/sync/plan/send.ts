// What is due goes as the order's next attempt, unless anything leaves doubt.

import { settleNow, type Problem } from '../../base/problem';
import { ADDRESS_LABELS } from '../../input/address';
import { decide } from '../../orders/decide';
import { buildParcel, contentsCheck, summed } from '../../orders/parcel';
import type { ShopOrder } from '../../shops/shop';
import { intakePayload } from '../../warehouse/intake';
import { addressPrint, linesBy, unitsBy } from '../balance';
import { identityOf, isIntent, type Attempt } from '../record';
import { concernAbout, sentence, type Concern } from '../report';
import { CLOCK_SLACK_MS } from '../settings';
import { doubtAbout } from './doubts';
import { tell, type Situation } from './situation';
import type { Send, Step } from './steps';

export function cannotSend(order: ShopOrder, { message, advice, kind }: Problem): Concern {
	// Their own advice speaks of a node's fields.
	const what = kind === 'empty' || kind === 'refused' ? 'Correct the order in the shop.' : advice;
	return concernAbout(
		order,
		'cannotSend',
		`cannot be sent: ${sentence(message)}`,
		`${what} It is tried again with every run.`.trim(),
	);
}

/** Throws when the order should go but cannot. */
function nextAttempt(situation: Situation): Send {
	const { order, record, mapped, lines, asked, taken, settings, now } = situation;
	const dueLines = linesBy(lines, ({ due }) => due);
	const policy = { ...settings.policy, holdMinutes: 0, createdAfter: undefined };
	const address = { typed: mapped.readAddress()?.typed ?? {}, labels: ADDRESS_LABELS };
	const decision = decide(
		{ ...mapped, states: [], readLines: () => dueLines, readAddress: () => address },
		policy,
		now,
	);
	if (decision.outcome !== 'ship') throw new Error(`Its lines came out as ${decision.outcome}`);
	const identity = identityOf(order, record, (taken.at(-1)?.attempt ?? 0) + 1);
	const parcel = buildParcel(identity, decision, mapped.readNote() ?? '', policy.rules);
	intakePayload(parcel);
	const intent = record.attempts.find(isIntent);
	const attempt: Attempt = {
		attempt: identity.attempt ?? 1,
		number: identity.id,
		at: intent?.at ?? new Date(now).toISOString(),
		lines: unitsBy(lines, ({ due }) => due),
		fulfilledByOthers: unitsBy(lines, ({ due, fulfilledByOthers }) => due && fulfilledByOthers),
		replacing: unitsBy(lines, ({ lost }) => lost),
		products: summed(parcel.lines),
		address: addressPrint(asked.address),
		check: contentsCheck(parcel),
	};
	return {
		kind: 'send',
		attempt,
		parcel,
		leftOut: asked.leftOut,
		isRetry: !!(intent ?? record.hadUnknownSku),
	};
}

function whatIsDue(situation: Situation): Step[] {
	const { order, stop, fault, lines, live, missing } = situation;
	if (stop || fault || live.length + missing.length > 0 || lines.every(({ due }) => due === 0))
		return [];
	const doubt = doubtAbout(situation);
	if (doubt) return [doubt];
	const next = settleNow(() => nextAttempt(situation));
	return [
		next.status === 'done'
			? next.value
			: { kind: 'tell', concern: cannotSend(order, next.problem) },
	];
}

/** An earlier run meant to send something else than is due now, and may have done so. */
function outdatedIntent(situation: Situation, intent: Attempt, due: Step[]): Step[] {
	const isSending = due.some(({ kind }) => kind === 'send');
	if (!isSending && situation.lastUnmarkedAt > Date.parse(intent.at) - CLOCK_SLACK_MS) {
		const says =
			'should not ship now, but a run was cut off while sending it, and its shipment was not found.';
		const advice = 'Look in 3PLGuys for an open shipment to this customer, and cancel it there.';
		return [...due, tell(situation, 'shipmentMissing', says, advice)];
	}
	if (!situation.isSearched) return [{ kind: 'search' }];
	return [{ kind: 'record', attempt: intent, isDropped: true }, ...due];
}

export function send(situation: Situation): Step[] {
	const { record, fault, isSearched, mayHaveGone } = situation;
	const due = whatIsDue(situation);
	const next = due.find((step) => step.kind === 'send');
	const intent = record.attempts.find(isIntent);
	if (
		intent &&
		!fault &&
		(intent.check !== next?.attempt.check || intent.number !== next?.attempt.number)
	) {
		return outdatedIntent(situation, intent, due);
	}
	return next && mayHaveGone && !isSearched ? [{ kind: 'search' }] : due;
}
