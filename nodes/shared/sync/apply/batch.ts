// Carries out the plans of a few orders, in the one sequence that a kill at any point leaves safe:
// write down what is meant, ask the warehouse, write down what came of it, mark.

import { Problem, settle } from '../../base/problem';
import type { News, Saved, Shop, ShopOrder } from '../../shops/shop';
import type { Shipment } from '../../warehouse/api/types';
import { requestCancellation } from '../../warehouse/cancellation';
import { handIn, type Warehouse } from '../../warehouse/intake';
import { isGeneral, type ShipmentsSeen } from '../look/shipmentsSeen';
import { cannotSend } from '../plan/send';
import { stepsOf, type Cancel, type Plan, type Send } from '../plan/steps';
import { including, isSameRecord, recordText, without, type OrderRecord } from '../record';
import { goodsText, nameOf, type Concern, type Report } from '../report';
import { cancelDeed, fulfilDeed, recordDeeds, sendDeed } from './deeds';
import { cannotCancel, markFailed, raceLost, unshown, writeFailed } from './failures';
import { markOf, newsIn, recordAhead } from './work';

/** One order may be what makes the warehouse fail. Several in a row show that it is down. */
const FAILURES_IN_A_ROW = 3;

export interface Sides {
	shop: Shop;
	warehouse: Warehouse;
	report: Report;
}

/** One order on its way through a batch. */
interface Job {
	plan: Plan;
	order: ShopOrder;
	record: OrderRecord;
	news?: News;
	/** Whether the shop has `record`. It is `stale` if somebody else has written one since. */
	saved: Saved<ShopOrder>['status'] | 'notYet';
}

export class Batch {
	/** The orders that turned out not to be as they were planned. */
	readonly toPlanAgain = new Set<ShopOrder>();
	/** Further work would fail too. */
	isHalted = false;
	hasMetDuplicate = false;
	private hasMetUnknownSku = false;
	private failures = 0;

	constructor(
		private readonly sides: Sides,
		private readonly seen: ShipmentsSeen,
	) {}

	async carryOut(plans: Plan[]): Promise<void> {
		const jobs = plans.map((plan) => this.begin(plan));
		const isOnlyMarking = ({ plan }: Job): boolean =>
			stepsOf(plan, 'fulfil').some(({ needsClaim }) => !needsClaim) &&
			plan.steps.every(({ kind }) => kind !== 'send' && kind !== 'cancel');
		await this.save(jobs.filter((job) => !isOnlyMarking(job)));
		for (const job of jobs.filter(({ saved }) => saved === 'saved')) {
			for (const deed of recordDeeds(job.plan)) this.sides.report.did(deed);
		}

		// A cancellation cannot wait for a shop that takes no writes. A parcel can.
		for (const job of jobs.filter(({ saved }) => saved !== 'stale')) {
			for (const step of stepsOf(job.plan, 'cancel')) await this.cancel(job, step);
		}
		for (const job of jobs.filter(({ saved }) => saved === 'saved')) {
			for (const step of stepsOf(job.plan, 'send')) await this.send(job, step);
		}
		await this.save(jobs.filter((job) => !isOnlyMarking(job)));
		await this.fulfil(jobs.filter((job) => job.saved === 'saved' || isOnlyMarking(job)));
	}

	private begin(plan: Plan): Job {
		const { order, stored } = plan.facts;
		const record = recordAhead(plan, Date.now());
		const isStored = stored.status === 'whole' && isSameRecord(record, stored.record);
		const news = newsIn(plan).at(-1)?.news;
		return { plan, order, record, news, saved: isStored ? 'saved' : 'notYet' };
	}

	private change(job: Job, record: OrderRecord, news?: News): void {
		if (job.saved === 'saved') Object.assign(job, { record, news, saved: 'notYet' });
	}

	/** A fault of one order is told on that order. Any other is the run's. */
	private failed({ order }: Job, problem: Problem, concern: Concern): void {
		const { report } = this.sides;
		// After a lost reply, the next run sees what came of the write.
		const isOutage = problem.kind === 'unavailable' || problem.kind === 'outcomeUnknown';
		if (!isOutage && !isGeneral(problem)) return report.found(order.id, [concern]);
		report.unfinished.add(order.id);
		report.fail(
			isOutage
				? new Problem(`${nameOf(order)}: ${problem.message}`, problem.advice, problem.facts)
				: problem,
		);
		this.isHalted ||= !isOutage || ++this.failures >= FAILURES_IN_A_ROW;
	}

	private async save(all: Job[]): Promise<void> {
		const jobs = all.filter(({ saved }) => saved === 'notYet');
		if (jobs.length === 0) return;
		const updates = jobs.map(({ order, record, news }) => ({
			order,
			record: recordText(record),
			news,
		}));
		const saving = await settle(async () => await this.sides.shop.save(updates));
		for (const [position, job] of jobs.entries()) {
			const result = saving.status === 'done' ? saving.value[position] : saving;
			job.saved = result.status;
			if (result.status === 'stale') this.toPlanAgain.add(job.order);
			else if (result.status === 'failed')
				this.failed(job, result.problem, writeFailed(job.order, result.problem));
			else {
				job.order = result.order;
				if (result.unshown)
					this.sides.report.found(job.order.id, [unshown(job.order, result.unshown)]);
			}
		}
	}

	private async cancel(job: Job, step: Cancel): Promise<void> {
		const { warehouse, report } = this.sides;
		const { order } = job;
		const id = String(step.attempt.shipmentId);
		const asking = await settle(async () => await requestCancellation(warehouse.api, id));
		if (asking.status === 'failed') {
			const concern = cannotCancel(order, step, asking.problem);
			// The parcel may leave before the next run, so even an outage is told at once.
			if (isGeneral(asking.problem) || asking.problem.kind === 'outcomeUnknown')
				report.found(order.id, [concern]);
			return this.failed(job, asking.problem, concern);
		}
		const { outcome, shipment } = asking.value;
		this.seen.add({ ...shipment, id });
		if (shipment.status !== 'pending_cancel') this.toPlanAgain.add(order);
		if (outcome !== 'cancelRequested') return;
		report.did(cancelDeed(order, step, true));
		this.change(job, job.record, {
			stage: 'stopping',
			text: `3PLGuys was asked to cancel shipment ${id}, because the order ${step.why}.`,
		});
	}

	private async send(job: Job, step: Send): Promise<void> {
		const { warehouse, report } = this.sides;
		const { attempt, parcel } = step;
		if (this.isHalted) return void report.unfinished.add(job.order.id);
		const sending = await settle(async () => {
			// Many orders may share that fault, and the intake takes only so many a minute.
			if (this.hasMetUnknownSku)
				await warehouse.catalogue.requireAll(parcel.lines.map(({ sku }) => sku));
			return await handIn(warehouse, parcel);
		});
		if (sending.status === 'failed') {
			const { problem } = sending;
			if (problem.kind === 'unknownSku') {
				this.hasMetUnknownSku = true;
				this.change(job, { ...without(job.record, attempt), hadUnknownSku: true });
			}
			return this.failed(job, problem, cannotSend(job.order, problem));
		}
		this.failures = 0;
		if (sending.value.status === 'duplicate') {
			this.seen.duplicates.add(attempt.number);
			this.hasMetDuplicate = true;
			return void this.toPlanAgain.add(job.order);
		}
		const shipmentId = String(sending.value.reply.shipmentId);
		const time = new Date(Date.now()).toISOString();
		// With this, a second plan records the shipment even if the shop refuses the write below.
		this.seen.add({
			id: shipmentId,
			status: 'pending',
			notes: parcel.note,
			createdAt: time,
			updatedAt: time,
		} as Shipment);
		report.did(sendDeed(job.order, step, shipmentId));
		const text = `Sent to 3PLGuys as shipment ${shipmentId}: ${goodsText(attempt.products)}.`;
		this.change(job, including(job.record, { ...attempt, shipmentId }), { stage: 'sent', text });
	}

	private async fulfil(all: Job[]): Promise<void> {
		const { shop, report } = this.sides;
		const due = all.flatMap((job) => stepsOf(job.plan, 'fulfil').map((step) => ({ job, step })));
		if (due.length === 0) return;
		const marking = await settle(
			async () =>
				await shop.fulfil(due.map(({ job, step }) => markOf(job.order, job.record, step))),
		);
		for (const [position, { job, step }] of due.entries()) {
			const { order } = job;
			const result = marking.status === 'done' ? marking.value[position] : marking;
			if (result.status === 'stale') this.toPlanAgain.add(order);
			else if (result.status === 'marked') report.did(fulfilDeed(order, step, true));
			else if (result.status === 'raceLost') report.found(order.id, [raceLost(order, result.what)]);
			else this.failed(job, result.problem, markFailed(order, result.problem));
		}
	}
}
