// The way of an order up to the warehouse: source → plain order → SKU map → decision.

import { pacer } from '../../shared/base/pace';
import { rewording } from '../../shared/base/problem';
import { remember } from '../../shared/base/values';
import { readFlag } from '../../shared/input/text';
import { refuseConflicts } from '../../shared/node/guards/withinRun';
import type { Item } from '../../shared/node/item';
import type { Run } from '../../shared/node/run';
import { skuMapOf } from '../../shared/node/skuMapOf';
import { readTask, type Task } from '../../shared/node/task';
import { decide } from '../../shared/orders/decide';
import { withAttempt, type Identity } from '../../shared/orders/identity';
import { mapSkus } from '../../shared/orders/mappedOrder';
import { buildParcel } from '../../shared/orders/parcel';
import type { PlainOrder } from '../../shared/orders/plainOrder';
import { readPolicy, type Policy } from '../../shared/orders/policy';
import type { SkuMap } from '../../shared/orders/skuMap';
import { intakePayload } from '../../shared/warehouse/intake';
import { checkSkus } from './checkSkus';
import { namingOrder, type DecidedOrder, type Reporting } from './decidedOrder';
import type { Offer } from './offer';
import { reportingOf } from './reporting';
import { sourceOf } from './sources';
import { versionOf } from './versions';

interface Settings {
	policy: Policy;
	skuMap: SkuMap;
	dryRun: boolean;
	reporting: Reporting;
}

/** The only step that asks for the node's version. The others get its rules and its reporting. */
function readSettings(item: Item): Settings {
	const version = versionOf(item);
	return {
		policy: readPolicy(item.options, item.timeZone, version),
		skuMap: skuMapOf(item),
		dryRun: readFlag(item.options.dryRun, 'Dry Run'),
		reporting: reportingOf(version),
	};
}

function decideOn(order: PlainOrder, identity: Identity, settings: Settings): DecidedOrder {
	const { policy, skuMap, dryRun, reporting } = settings;
	const decision = decide(mapSkus(order, skuMap), policy, Date.now());
	const parcel =
		decision.outcome === 'ship'
			? buildParcel(identity, decision, order.readNote() ?? '', policy.rules)
			: undefined;
	// Built here only to refuse an oversized order before any other is sent.
	if (parcel) intakePayload(parcel);
	const contents = parcel && { address: parcel.address, lines: parcel.lines };
	const sendable = { key: String(identity.id), reference: identity.reference, contents };
	const { format, unreadColumns } = order;
	return { ...sendable, identity, reporting, dryRun, decision, parcel, format, unreadColumns };
}

async function decideOnAll(offers: Offer[]): Promise<Array<Task<DecidedOrder>>> {
	const known = new Map<Item, Settings>();
	const settingsOf = (item: Item): Settings => remember(known, item, () => readSettings(item));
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
			decided.reporting.refuseUntold(decided);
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
