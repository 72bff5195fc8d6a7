import { Problem, settle, type Settled } from '../../base/problem';
import type { StockChange, StockLevel } from '../../shops/shop';
import { routes } from '../../warehouse/api/routes';
import type { Stock } from '../../warehouse/api/types';
import { readUnits } from '../../warehouse/availableStock';
import type { Sides } from '../apply/batch';
import type { Look } from '../look/lookAtShop';
import { isGeneral } from '../look/shipmentsSeen';
import type { Plan } from '../plan/steps';
import { sentence, type Deed } from '../report';
import type { SyncSettings } from '../settings';
import { levelName, notSet } from './concerns';
import { planStock, type StockFacts } from './planStock';

/** The part of the hour's quota that stock leaves to the orders. */
const QUOTA_FOR_ORDERS = 0.2;

function stockDeed({ level, to }: StockChange<StockLevel>, isDone: boolean): Deed {
	const [sku, from] = [levelName(level), level.sellable];
	return {
		action: 'setStock',
		message: `The stock of ${sku} ${isDone ? 'went' : 'would go'} from ${from} to ${to}.`,
		sku,
		from,
		to,
	};
}

/** Nothing if the quota is too low. The stock is read last, so a parcel that leaves meanwhile counts twice and not never. */
async function readFacts(
	levels: StockLevel[],
	{ planner }: Look,
	plans: Plan[],
	{ warehouse }: Sides,
): Promise<StockFacts | undefined> {
	const { api } = warehouse;
	const attempts = plans.flatMap(({ facts }) => facts.record.attempts);
	const accounted = new Set(
		attempts.flatMap(({ shipmentId, products, end }) => (products || end ? shipmentId : [])),
	);
	const others = planner.seen.open.map(({ id }) => String(id)).filter((id) => !accounted.has(id));
	const { remaining, limit } = api.session.quota;
	const cost = others.length + Math.ceil(levels.length / routes.productStock.pageSize);
	if (remaining - cost < limit * QUOTA_FOR_ORDERS) return undefined;

	const promised = await Promise.all(others.map(async (id) => await readUnits(api, id)));
	return {
		levels,
		plans,
		promised: promised.flat(),
		stock: await api.list<Stock>(routes.productStock, { includeDeleted: true }),
	};
}

async function push(
	levels: StockLevel[],
	look: Look,
	plans: Plan[],
	sides: Sides,
	settings: SyncSettings,
): Promise<void> {
	const { shop, report } = sides;
	if (report.failure && plans.length < look.orders.length) return;
	const facts =
		plans.length === look.orders.length ? await readFacts(levels, look, plans, sides) : undefined;
	if (!facts)
		return report.did({
			action: 'wait',
			message: 'The stock waits for a later run, as orders come first for the 3PLGuys quota.',
		});

	const { changes, concerns } = planStock(facts, settings);
	const results =
		settings.dryRun || changes.length === 0 ? undefined : await shop.setStock(changes);
	for (const [position, change] of changes.entries()) {
		const result = results?.[position];
		if (!result || result.status === 'set') report.did(stockDeed(change, !!result));
		else if (result.status === 'failed' && isGeneral(result.problem)) throw result.problem;
		else if (result.status === 'failed') concerns.push(notSet(change.level, result.problem));
	}
	report.found('stock', concerns);
	report.hasTriedStock = true;
}

/** `levels` were read before the orders, so a sale is either in both or shows as a figure that has moved. */
export async function pushStock(
	levels: Settled<StockLevel[]>,
	look: Look,
	plans: Plan[],
	sides: Sides,
	settings: SyncSettings,
): Promise<void> {
	const pushing =
		levels.status === 'done'
			? await settle(async () => await push(levels.value, look, plans, sides, settings))
			: levels;
	if (pushing.status === 'done') return;
	const { report } = sides;
	const { message, advice, facts, kind } = pushing.problem;
	const says = `The stock was not set: ${sentence(message)}`;
	if (kind === 'unavailable' || kind === 'quota')
		return report.fail(new Problem(says, advice, facts));
	report.found('stock', [{ problem: 'stockFailed', message: says, advice }]);
	report.unfinished.add('stock');
	// It would fail again at once, and each try costs the orders quota.
	report.hasTriedStock = true;
}
