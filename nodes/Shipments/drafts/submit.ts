import { Problem, settle, unless } from '../../shared/base/problem';
import type { Run } from '../../shared/node/run';
import { referenceIn } from '../../shared/orders/marker';
import type { ApiClient } from '../../shared/warehouse/api/client';
import { itemsIn } from '../../shared/warehouse/api/guesses';
import { recordRoute, routes } from '../../shared/warehouse/api/routes';
import type { Shipment } from '../../shared/warehouse/api/types';
import { liveShipments } from '../../shared/warehouse/openShipments';
import { deleteDraft, readPart } from './draft';
import type { ShipmentKind } from './kinds';
import { compareAddress, compareItems } from './readBack';

export interface ReadyDraft {
	kind: ShipmentKind;
	shipment: Shipment;
	/** What was sent, by which the submitted shipment is recognised when it has no reference. */
	sent?: { address?: unknown; items: unknown };
	/** Made by this operation, which may therefore delete it. */
	isOurs: boolean;
}

/** docs/ordering-safely.md has a row for each way to these. */
export type Submission =
	| { status: 'submitted'; shipment: Shipment }
	| { status: 'notSubmitted'; problem: Problem; isDraftLeft: boolean }
	| { status: 'unknown'; problem: Problem };

const MAX_LOOKALIKES = 5;

async function hasContents(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	{ items, address }: NonNullable<ReadyDraft['sent']>,
): Promise<boolean> {
	const storedItems = await readPart(api, kind, id, 'items');
	if (compareItems(itemsIn(items), storedItems).status === 'dropped') return false;
	if (!address) return true;
	const storedAddress = await readPart(api, kind, id, 'shipping-address');
	return compareAddress(address, storedAddress).status === 'kept';
}

/** The shipment that the draft became, if exactly one can be it. */
async function findSuccessor(
	{ api, whileOpen }: Run,
	{ kind, shipment: draft, sent }: ReadyDraft,
): Promise<Shipment | undefined> {
	const lookalikes = (await liveShipments(api, kind.type)).filter(
		(open) =>
			!whileOpen.submittedIds.has(String(open.id)) &&
			(open.notes ?? '') === (draft.notes ?? '') &&
			String(open.warehouse?.id) === String(draft.warehouse?.id) &&
			Date.parse(open.createdAt) >= Date.parse(draft.createdAt),
	);
	if (referenceIn(draft.notes) || (!sent && draft.notes)) {
		return lookalikes.length === 1 ? lookalikes[0] : undefined;
	}
	if (!sent || lookalikes.length > MAX_LOOKALIKES) return undefined;
	const matches: Shipment[] = [];
	for (const open of lookalikes) {
		if (await hasContents(api, kind, String(open.id), sent)) matches.push(open);
	}
	return matches.length === 1 ? matches[0] : undefined;
}

/** Submitting deletes the draft, so whether the draft is still there tells what happened. */
async function investigate(run: Run, draft: ReadyDraft): Promise<Submission | undefined> {
	const { api } = run;
	const { id } = draft.shipment;
	const left = await unless(['notFound'], api.get<Shipment>(recordRoute(routes.shipments, id)));
	if (left && left.status !== 'draft') return { status: 'submitted', shipment: left };
	if (left && !draft.isOurs) {
		const problem = new Problem(
			`3PLGuys did not confirm the submit, and "${id}" is still a draft`,
			'Submit it again. That is safe: a draft can be submitted only once.',
		);
		return { status: 'notSubmitted', problem, isDraftLeft: true };
	}
	// The submit may still be on its way. Only a draft that is deleted can no longer ship.
	if (left && (await deleteDraft(api, draft.kind, id))) {
		const problem = new Problem(
			'3PLGuys did not carry out the submit. Nothing was shipped, and the draft was deleted',
			'Run the node again for this item.',
		);
		return { status: 'notSubmitted', problem, isDraftLeft: false };
	}
	const successor = await findSuccessor(run, draft);
	return successor && { status: 'submitted', shipment: successor };
}

function unknown(message: string): Submission {
	const advice =
		'Do not send it again yet. Look for it among the pending shipments and the drafts in 3PLGuys.';
	return { status: 'unknown', problem: new Problem(message, advice, { kind: 'outcomeUnknown' }) };
}

/** Submits once, never twice. */
export async function submit(run: Run, draft: ReadyDraft): Promise<Submission> {
	const { id } = draft.shipment;
	const route = recordRoute(draft.kind.route, id, 'submit');
	const findOut = async (): Promise<Submission | undefined> =>
		await investigate(run, draft).catch(() => undefined);
	const reply = await settle(async () => await run.api.write('POST', route));

	if (reply.status === 'done') {
		if (reply.value.id && String(reply.value.id) !== id) {
			return { status: 'submitted', shipment: reply.value as Shipment };
		}
		const found = await findOut();
		if (found?.status === 'submitted') return found;
		return unknown(`Draft "${id}" was submitted, but the ID of the new shipment is unknown`);
	}
	if (reply.problem.kind !== 'outcomeUnknown') {
		return { status: 'notSubmitted', problem: reply.problem, isDraftLeft: true };
	}
	return (
		(await findOut()) ??
		unknown(
			`It is unknown whether draft "${id}" was submitted: 3PLGuys gave no clear reply, and it could not be found out`,
		)
	);
}
