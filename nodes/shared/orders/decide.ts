import { asProblem, listProblems, Problem } from '../base/problem';
import { readAddress, type Address } from '../input/address';
import { emptyProblem } from '../input/text';
import { chooseLines, type ChosenLines } from './chooseLines';
import type { MappedOrder } from './mappedOrder';
import { namingProduct, type OrderState, type PlainOrder } from './plainOrder';
import type { Policy } from './policy';
import { weightiest, type Stop } from './reasons';
import { normalStatus } from './shopStates';

export type Decision =
	| ({ outcome: 'ship'; address: Address } & ChosenLines)
	| ({ outcome: 'nothingToShip' } & ChosenLines)
	| { outcome: 'held' | 'skipped'; stop: Stop };

/** No option ships an order whose money or wish is gone. */
const FINAL: Array<OrderState['kind']> = ['cancelled', 'voided', 'refunded', 'failed'];

function isLetThrough(state: OrderState, policy: Policy): boolean {
	const { kind, payment = '', status = '' } = state;
	if (FINAL.includes(kind)) return false;
	if (kind === 'test') return policy.shipTestOrders && !state.isSample;
	if ((kind === 'risky' || kind === 'riskPending') && policy.shipRiskyOrders) return true;
	if ((kind === 'finished' || kind === 'archived') && policy.resendFulfilled) return true;
	return (
		policy.extraPaymentStates.includes(payment) ||
		policy.extraStatuses.includes(normalStatus(status))
	);
}

function stopsByAge(order: PlainOrder, { createdAfter, holdMinutes }: Policy, now: number): Stop[] {
	if (!createdAfter && holdMinutes === 0) return [];
	const createdAt = Date.parse(order.readCreatedAt() ?? '');
	if (Number.isNaN(createdAt)) {
		throw new Problem(
			`${createdAfter ? 'Created After' : 'Hold for Minutes'} is set, but the order does not say when it was placed`,
			'Pass the order with its date, or remove the option.',
		);
	}
	if (createdAfter && createdAt < Date.parse(createdAfter)) return [{ kind: 'tooOld' }];
	return holdMinutes > 0 && now - createdAt < holdMinutes * 60_000 ? [{ kind: 'tooNew' }] : [];
}

/** Throws all faults of the lines and the address at once. */
function checkedAddress(
	{ ours }: ChosenLines,
	{ typed, labels }: NonNullable<ReturnType<MappedOrder['readAddress']>>,
	policy: Policy,
): Address {
	const faults = ours
		.filter(({ sku, doubt }) => sku === undefined || doubt)
		.map((line) => namingProduct(line.doubt ?? emptyProblem(`SKU of ${line.place}`), line));
	try {
		const address = readAddress(typed, labels, policy.allowInternational);
		if (faults.length === 0) return address;
	} catch (error) {
		faults.push(asProblem(error));
	}
	throw listProblems(faults);
}

/** What stops the order as a whole, whatever its lines. */
export function stopsOf(order: PlainOrder, policy: Policy, now: number): Stop[] {
	const stops: Stop[] = order.states.filter(
		(state) => policy.rules.stops(state) && !isLetThrough(state, policy),
	);
	if (!weightiest(stops, 'skipped')) stops.push(...stopsByAge(order, policy, now));
	return stops;
}

/** Whether an order ships, and which lines of it. Throws when it should ship but cannot. */
export function decide(order: MappedOrder, policy: Policy, now: number): Decision {
	const stops = stopsOf(order, policy, now);
	const skip = weightiest(stops, 'skipped');
	if (skip) return { outcome: 'skipped', stop: skip };

	const lines = chooseLines(order.readLines(), policy);
	const isOwed = lines.ours.length > 0;
	const destination = isOwed ? order.readAddress() : undefined;
	const isPickup = isOwed ? !destination : lines.leftOut.some(({ reason }) => reason === 'pickup');
	if (isPickup) return { outcome: 'skipped', stop: { kind: 'pickup' } };

	// An order's number can be used once, so one held line holds them all.
	const heldLines = lines.ours.flatMap(({ hold }): Stop[] => (hold ? [{ kind: hold }] : []));
	const hold = weightiest([...stops, ...heldLines], 'held');
	if (hold) return { outcome: 'held', stop: hold };

	if (!destination) return { outcome: 'nothingToShip', ...lines };
	return { outcome: 'ship', address: checkedAddress(lines, destination, policy), ...lines };
}
