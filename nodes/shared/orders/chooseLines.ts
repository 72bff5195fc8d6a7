import { Problem } from '../base/problem';
import { show } from '../input/text';
import type { MappedLine } from './mappedOrder';
import type { Policy } from './policy';

export type LeftOutReason =
	| 'noShipping'
	| 'pickup'
	| 'fulfilled'
	| 'removed'
	| 'otherService'
	| 'otherLocation'
	| 'notAssigned'
	| 'skuLeftOut'
	| 'noSku'
	| 'shippedAsParts'
	| 'inStockedBundle';

export interface LeftOutLine extends MappedLine {
	reason: LeftOutReason;
}

export interface ChosenLines {
	ours: MappedLine[];
	leftOut: LeftOutLine[];
}

/** A bundle has a line of its own and one for each part. Only one of the two may ship. */
function bundleReasons(lines: MappedLine[], policy: Policy): Map<MappedLine, LeftOutReason> {
	const reasons = new Map<MappedLine, LeftOutReason>();
	const parts = lines.filter(({ partOf }) => partOf !== undefined);
	const partsOf = (bundle: MappedLine): MappedLine[] =>
		parts.filter((part) => part.partOf === bundle.id && part !== bundle);
	const pack = (bundle: MappedLine): void => {
		for (const part of partsOf(bundle)) {
			if (reasons.get(part) === 'inStockedBundle') continue;
			reasons.set(part, 'inStockedBundle');
			pack(part);
		}
	};
	for (const line of lines) {
		const own = partsOf(line);
		if (own.length === 0) continue;
		// Leaving out every part is another way of saying that the bundle is stocked.
		const isStocked =
			line.sku !== undefined &&
			(policy.stockedBundles.includes(line.sku) ||
				own.every(({ sku = '' }) => policy.skipSkus.includes(sku)));
		if (isStocked) pack(line);
		else if (!reasons.has(line)) reasons.set(line, 'shippedAsParts');
	}
	return reasons;
}

function whoElseShips(line: MappedLine, policy: Policy): LeftOutReason | undefined {
	if (policy.locationId && line.location) {
		return line.location === policy.locationId ? undefined : 'otherLocation';
	}
	if (!line.service || !policy.rules.leavesOutOtherServices) return undefined;
	return policy.fulfillmentServices.includes(line.service.toLowerCase())
		? undefined
		: 'otherService';
}

function reasonToLeaveOut(line: MappedLine, policy: Policy): LeftOutReason | undefined {
	if (line.quantity === 0 && !line.hold) return line.fulfilled ? 'fulfilled' : 'removed';
	if (line.noParcel) return line.noParcel;
	if (line.sku === undefined && !line.doubt && policy.leaveOutLinesWithoutSku) return 'noSku';
	if (line.sku !== undefined && policy.skipSkus.includes(line.sku)) return 'skuLeftOut';
	return whoElseShips(line, policy);
}

function assertOneLocation(ours: MappedLine[], { locationId }: Policy): void {
	const locations = [...new Set(ours.map(({ location }) => location))];
	if (locationId && locations.includes(undefined)) {
		throw new Problem(
			'Location ID is set, but the order does not say which location has its lines',
			'Read the order through GraphQL with its fulfillmentOrders and their assignedLocation, or remove the option.',
		);
	}
	if (locations.length > 1) {
		throw new Problem(
			`The lines are at several locations (${locations.map((id) => show(id ?? null)).join(', ')}), and none is chosen`,
			'Under Options, set Location ID to the location that stands for 3PLGuys. In the Shop node it is the field Location.',
		);
	}
}

/** Parts the lines that this warehouse owes from the rest. */
export function chooseLines(all: MappedLine[], policy: Policy): ChosenLines {
	const lines = policy.resendFulfilled
		? all.map((line) => ({ ...line, quantity: line.quantity + (line.fulfilled ?? 0) }))
		: all;
	const inBundles = bundleReasons(lines, policy);
	const chosen: ChosenLines = { ours: [], leftOut: [] };
	const isWanted = ({ sku }: { sku: string }): boolean => !policy.skipSkus.includes(sku);
	for (const line of lines) {
		const reason = inBundles.get(line) ?? reasonToLeaveOut(line, policy);
		if (reason) {
			chosen.leftOut.push({ ...line, reason });
			continue;
		}
		// SKUs to Leave Out may also name what the SKU map makes of a line.
		for (const { sku, quantity } of line.products.filter((product) => !isWanted(product))) {
			chosen.leftOut.push({
				...line,
				sku,
				quantity: quantity * line.quantity,
				reason: 'skuLeftOut',
			});
		}
		const products = line.products.filter(isWanted);
		if (products.length > 0 || !line.sku) chosen.ours.push({ ...line, products });
	}
	assertOneLocation(chosen.ours, policy);
	return chosen;
}
