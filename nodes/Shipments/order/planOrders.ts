// The way of an order up to the warehouse: source → plain order → SKU map → decision.

import { pacer } from '../../shared/base/pace';
import { Problem, rewording } from '../../shared/base/problem';
import { remember } from '../../shared/base/values';
import { readFlag } from '../../shared/input/text';
import { refuseConflicts } from '../../shared/node/guards/withinRun';
import type { Item } from '../../shared/node/item';
import type { Run } from '../../shared/node/run';
import { readTask, type Task } from '../../shared/node/task';
import { decide } from '../../shared/orders/decide';
import { withAttempt, type Identity } from '../../shared/orders/identity';
import { mapSkus } from '../../shared/orders/mappedOrder';
import { buildParcel } from '../../shared/orders/parcel';
import type { PlainOrder } from '../../shared/orders/plainOrder';
import { readPolicy, type Policy } from '../../shared/orders/policy';
import { REASONS } from '../../shared/orders/reasons';
import { readSkuMap, type SkuMap } from '../../shared/orders/skuMap';
import { intakePayload } from '../../shared/warehouse/intake';
import { checkSkus } from './checkSkus';
import { namingOrder, type DecidedOrder } from './decidedOrder';
import type { Offer } from './offer';
import { sourceOf } from './sources';
import { versionOf, type Version } from './versions';

interface Settings {
	version: Version;
	policy: Policy;
	skuMap: SkuMap;
	dryRun: boolean;
}

/** Reads each item's options once, and each distinct SKU map once. */
function settingsReader(): (item: Item) => Settings {
	const skuMaps = new Map<string, SkuMap>();
	const settings = new Map<Item, Settings>();
	return (item) =>
		remember(settings, item, () => {
			const { skuMap, dryRun } = item.options;
			const version = versionOf(item);
			return {
				policy: readPolicy(item.options, item.timeZone, version),
				version,
				skuMap: remember(skuMaps, JSON.stringify([skuMap]), () => readSkuMap(skuMap)),
				dryRun: readFlag(dryRun, 'Dry Run'),
			};
		});
}

function decideOn(order: PlainOrder, identity: Identity, settings: Settings): DecidedOrder {
	const { version, policy, skuMap, dryRun } = settings;
	const decision = decide(mapSkus(order, skuMap), policy, Date.now());
	const parcel =
		decision.outcome === 'ship'
			? buildParcel(identity, decision, order.readNote() ?? '', version)
			: undefined;
	// Built here only to refuse an oversized order before any other is sent.
	if (parcel) intakePayload(parcel);
	const contents = parcel && { address: parcel.address, lines: parcel.lines };
	const sendable = { key: String(identity.id), reference: identity.reference, contents };
	return { ...sendable, identity, version, dryRun, decision, parcel, format: order.format };
}

/** Version 1 has no `held` or `skipped`. */
function refuseIfStopped({ version, decision, reference }: DecidedOrder): void {
	if (version.reportsDecisions || !('stop' in decision)) return;
	throw new Problem(
		`Order ${reference} ${REASONS[decision.stop.kind].says(decision.stop)}, so this run sent nothing`,
		'Filter such orders out before this node, or use a new Shipments node, which holds or skips them. If the order was sent earlier, its shipment goes on: Order → Cancel stops it.',
	);
}

async function decideOnAll(offers: Offer[]): Promise<Array<Task<DecidedOrder>>> {
	const settingsOf = settingsReader();
	const pace = pacer();
	const tasks: Array<Task<DecidedOrder>> = [];
	const keys: Array<string | undefined> = [];
	for (const [position, { items, settings = items[0], place, read }] of offers.entries()) {
		await pace();
		const task = await readTask(items, async () => {
			const order = read();
			const identity = withAttempt(order.identity, settingsOf(settings).policy.attempt);
			keys[position] = String(identity.id);
			const decided = await rewording(
				() => decideOn(order, identity, settingsOf(settings)),
				(problem) => namingOrder(problem, identity, place),
			);
			refuseIfStopped(decided);
			return { ...decided, place };
		});
		tasks.push({ ...task, settings });
	}
	const advice =
		offers[0]?.items[0].parameter('source') === 'fields'
			? 'If they are rows of one order, turn on Combine Rows With the Same Reference.'
			: 'Pass each order once, as it is now.';
	return await refuseConflicts(tasks, keys, advice);
}

export async function planOrders(items: Item[], run: Run): Promise<Array<Task<DecidedOrder>>> {
	if (items.length === 0) return [];
	const source = sourceOf(items[0]);
	const tasks = await decideOnAll(await source.offers(items, run.hints));
	return await checkSkus(tasks, run, ({ dryRun }) => dryRun || source.checksAllFirst === true);
}
