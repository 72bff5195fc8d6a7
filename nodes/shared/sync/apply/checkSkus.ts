import { settle, unless } from '../../base/problem';
import type { Catalogue } from '../../warehouse/catalogue';
import { goesUnchanged } from '../plan/follow';
import { cannotSend } from '../plan/send';
import type { Plan, Step } from '../plan/steps';

/** Asking the catalogue costs requests, so a first try is left to the intake. */
function skusToCheck({ facts }: Plan, step: Step, checksAll: boolean): string[] {
	if (step.kind === 'cancel') return step.onlyIfKnown ?? [];
	if (step.kind !== 'send' || !(checksAll || facts.record.hadUnknownSku)) return [];
	return step.parcel.lines.map(({ sku }) => sku);
}

async function checked(
	plan: Plan,
	step: Step,
	skus: string[],
	catalogue: Catalogue,
): Promise<Step> {
	if (skus.length === 0) return step;
	const found = await settle(async () => await catalogue.requireAll(skus));
	if (found.status === 'done') return step;
	if (found.problem.kind !== 'unknownSku') throw found.problem;
	const { order } = plan.facts;
	const concern =
		step.kind === 'cancel'
			? goesUnchanged(
					order,
					{ kind: 'skus', why: `${step.why}, but ${found.problem.message}` },
					step.attempt.shipmentId,
				)
			: cannotSend(order, found.problem);
	return { kind: 'tell', concern };
}

/** Turns each step that an unknown SKU would spoil into a word to the user. */
export async function withKnownSkus(
	plans: Plan[],
	catalogue: Catalogue,
	checksAll: boolean,
): Promise<Plan[]> {
	const all = plans.flatMap((plan) =>
		plan.steps.flatMap((step) => skusToCheck(plan, step, checksAll)),
	);
	if (all.length === 0) return plans;
	// Asked for all at once, the catalogue can choose the cheaper way.
	await unless(['unknownSku'], catalogue.requireAll(all));
	const result: Plan[] = [];
	for (const plan of plans) {
		const steps: Step[] = [];
		for (const step of plan.steps)
			steps.push(await checked(plan, step, skusToCheck(plan, step, checksAll), catalogue));
		result.push({ ...plan, steps });
	}
	return result;
}
