// Decides whose turn it is, and how much fits into this run. An order with work is planned three
// times, each at a higher price: from the look, to find its turn; with what it needs from the warehouse,
// to see if work remains; and as the shop has it now, to carry that out.

import { pacer } from '../../base/pace';
import { settle } from '../../base/problem';
import { fingerprint } from '../../base/values';
import { byOrderId } from '../../shops/orderIds';
import type { ShopOrder } from '../../shops/shop';
import { routes } from '../../warehouse/api/routes';
import type { Look } from '../look/lookAtShop';
import { isNeed } from '../look/planner';
import type { Need } from '../look/shipmentsSeen';
import { concernsOf, stepsOf, type Plan } from '../plan/steps';
import { MINUTE_MS, type SyncSettings } from '../settings';
import { Batch, type Sides } from './batch';
import { withKnownSkus } from './checkSkus';
import { rehearsed } from './deeds';
import { hasWork } from './work';

/** Few enough that an order is fresh when its turn comes, and that one request can write them all. */
const ORDERS_AT_ONCE = 48;
/** The next run's cancellations should not wait behind a backlog. */
const LAST_BATCH_AT_MS = 9 * MINUTE_MS;
/** What is kept of the hour's quota: enough to cancel and for the next runs to look, within a limit. */
const KEPT = { shareToCancel: 0.05, looks: 5, largestShare: 0.25 };
const MOST_PASSES = 3;

const TURNS = ['cancel', 'new', 'rest', 'retry'] as const;
type Turn = (typeof TURNS)[number];

function turnOf(first: Plan | Need): Turn | undefined {
	// A shipment whose contents are in doubt may need cancelling.
	if (isNeed(first))
		return ({ items: 'cancel', closed: 'new', shipment: 'rest' } as const)[first.need];
	if (stepsOf(first, 'cancel').length > 0) return 'cancel';
	const [send] = stepsOf(first, 'send');
	if (send) return send.isRetry ? 'retry' : 'new';
	return hasWork(first) ? 'rest' : undefined;
}

class Applying {
	readonly plans = new Map<string, Plan>();
	waiting = 0;
	private readonly batch: Batch;
	private readonly endsAt = Date.now() + LAST_BATCH_AT_MS;
	private readonly pace = pacer();

	constructor(
		private readonly look: Look,
		private readonly sides: Sides,
		private readonly settings: SyncSettings,
	) {
		this.batch = new Batch(sides, look.planner.seen);
	}

	async all(): Promise<void> {
		const { orders, planner } = this.look;
		const queues = new Map<Turn, ShopOrder[]>(TURNS.map((turn) => [turn, []]));
		for (const order of orders.toSorted(byOrderId)) {
			await this.pace();
			const first = planner.planOrNeed(order);
			const turn = turnOf(first);
			if (turn) queues.get(turn)?.push(order);
			else this.finish(first as Plan);
		}
		// In a new sequence each time, so that orders that always fail hide no other for good.
		const lot = ({ id }: ShopOrder): string => fingerprint([id, this.endsAt]);
		queues.get('retry')?.sort((a, b) => lot(a).localeCompare(lot(b)));
		for (const [turn, queue] of queues) await this.workThrough(queue, turn);
	}

	/** How many orders may have their turn now. */
	private room(turn: Turn): number {
		if (turn === 'cancel') return ORDERS_AT_ONCE;
		if (this.batch.isHalted || Date.now() > this.endsAt) return 0;
		const { remaining, limit } = this.sides.warehouse.api.session.quota;
		const looks = (KEPT.looks * this.look.planner.seen.open.length) / routes.shipments.pageSize;
		const kept = Math.min(limit * KEPT.largestShare, limit * KEPT.shareToCancel + looks);
		return Math.min(ORDERS_AT_ONCE, Math.floor(remaining - kept));
	}

	private async workThrough(queue: ShopOrder[], turn: Turn): Promise<void> {
		const { report } = this.sides;
		let next = 0;
		for (let room = this.room(turn); next < queue.length && room > 0; room = this.room(turn)) {
			const orders = queue.slice(next, next + room);
			const working = await settle(async () => await this.workOn(orders));
			if (working.status === 'failed') {
				report.fail(working.problem);
				this.batch.isHalted = true;
				break;
			}
			next += orders.length;
		}
		for (const { id } of queue.slice(next)) report.unfinished.add(id);
		this.waiting += queue.length - next;
	}

	/** The orders that have nothing to write are finished here. */
	private async plansWithWork(orders: ShopOrder[]): Promise<Plan[]> {
		const { dryRun, jobs } = this.settings;
		const plans: Plan[] = [];
		for (const order of orders) {
			await this.pace();
			plans.push(await this.look.planner.readAndPlan(order));
		}
		const checked = jobs.orders
			? await withKnownSkus(plans, this.sides.warehouse.catalogue, dryRun)
			: plans;
		const isToWrite = (plan: Plan): boolean => jobs.orders && !dryRun && hasWork(plan);
		for (const plan of checked) if (!isToWrite(plan)) this.finish(plan);
		return checked.filter(isToWrite);
	}

	private async workOn(first: ShopOrder[]): Promise<void> {
		const { batch, sides } = this;
		let orders = (await this.plansWithWork(first)).map(({ facts }) => facts.order);
		for (let pass = 0; pass < MOST_PASSES && orders.length > 0; pass++) {
			// The look may be minutes old, so nothing is written on its word alone.
			const fresh = await sides.shop.byIds(orders.map(({ id }) => id));
			const plans = await this.plansWithWork(fresh);
			await batch.carryOut(plans);
			for (const plan of plans) this.finish(plan);
			orders = [...batch.toPlanAgain];
			batch.toPlanAgain.clear();
			if (batch.hasMetDuplicate) await this.look.planner.seen.readAgain();
			batch.hasMetDuplicate = false;
		}
		for (const { id } of orders) sides.report.unfinished.add(id);
	}

	private finish(plan: Plan): void {
		const { report } = this.sides;
		const { id } = plan.facts.order;
		this.plans.set(id, plan);
		if (!this.settings.jobs.orders) return;
		report.found(id, concernsOf(plan));
		if (this.settings.dryRun) for (const deed of rehearsed(plan)) report.did(deed);
	}
}

/** Plans every order and, with the job `orders`, carries the plans out. Gives those that were reached. */
export async function apply(look: Look, sides: Sides, settings: SyncSettings): Promise<Plan[]> {
	const applying = new Applying(look, sides, settings);
	await applying.all();
	const { plans, waiting } = applying;
	if (waiting > 0 && !sides.report.failure) {
		const message = `${waiting === 1 ? 'One order waits' : `${waiting} orders wait`} for the next run, as this one has used its time or its share of the 3PLGuys quota.`;
		sides.report.did({ action: 'wait', message, orders: waiting });
	}
	return [...plans.values()];
}
