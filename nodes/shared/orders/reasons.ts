import type { OrderState, StateKind } from './plainOrder';

export type Reason = StateKind | 'tooOld' | 'tooNew';

export interface Stop extends Omit<OrderState, 'kind'> {
	kind: Reason;
}

interface Meaning {
	outcome: 'held' | 'skipped';
	/** Follows "Order 1042". */
	says(stop: Stop): string;
	/** An order can come to this after it was sent, so the warehouse is asked. */
	mayFollowSending?: true;
}

const inShop = ({ kind, status, payment, evidence }: Stop): string =>
	evidence ?? `is ${status ?? payment ?? kind} in the shop`;

function evidenceOr(text: string): Meaning['says'] {
	return ({ evidence }) => evidence ?? text;
}

/** When several apply, the first here is the one given. */
export const REASONS: Record<Reason, Meaning> = {
	cancelled: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	voided: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	refunded: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	failed: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	test: { outcome: 'skipped', says: () => 'is a test order' },
	finished: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	archived: { outcome: 'skipped', says: inShop, mayFollowSending: true },
	pickup: { outcome: 'skipped', says: evidenceOr('is for pickup, or has no shipping_address') },
	tooOld: { outcome: 'skipped', says: () => 'was placed before the time in Created After' },
	unpaid: {
		outcome: 'held',
		says: ({ payment, status }) => `is not paid in full (${payment ?? status ?? 'unpaid'})`,
	},
	paymentUnknown: { outcome: 'held', says: () => 'does not say whether it is paid' },
	risky: { outcome: 'held', says: () => 'is flagged as risky', mayFollowSending: true },
	riskPending: { outcome: 'held', says: () => "waits for the shop's fraud analysis" },
	unknownStatus: {
		outcome: 'held',
		says: ({ status }) =>
			status ? `has the status "${status}", which is not in Also Ship Statuses` : 'has no status',
		mayFollowSending: true,
	},
	onHold: {
		outcome: 'held',
		says: evidenceOr('is on hold, or a line of it is'),
		mayFollowSending: true,
	},
	scheduled: {
		outcome: 'held',
		says: evidenceOr('is scheduled for later'),
		mayFollowSending: true,
	},
	unitsUnknown: {
		outcome: 'held',
		says: evidenceOr(
			'was refunded or fulfilled in part, and does not say which units are still owed',
		),
		mayFollowSending: true,
	},
	unreadColumn: {
		outcome: 'held',
		says: evidenceOr('has a value in a column that was not read'),
		mayFollowSending: true,
	},
	strayRow: {
		outcome: 'held',
		says: evidenceOr('may have a row with a mistyped order number'),
		mayFollowSending: true,
	},
	notAssigned: {
		outcome: 'held',
		says: () => 'has no fulfillment orders yet, or the app lacks the scope to read them',
	},
	tooNew: { outcome: 'held', says: () => 'is younger than Hold for Minutes' },
};

const PRECEDENCE = Object.keys(REASONS);

export function weightiest(stops: Stop[], outcome: Meaning['outcome']): Stop | undefined {
	return stops
		.filter(({ kind }) => REASONS[kind].outcome === outcome)
		.sort((a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind))[0];
}
