import { Problem, settle, unless } from '../../base/problem';
import { referenceIn } from '../../orders/marker';
import type { ApiClient } from '../api/client';
import { itemsIn } from '../api/guesses';
import { recordRoute, routes } from '../api/routes';
import type { Shipment } from '../api/types';
import { liveShipments } from '../openShipments';
import type { WhileOpen } from '../whileOpen';
import { deleteDraft, readPart } from './draft';
import type { DraftKind } from './kinds';
import { compareAddress, compareItems } from './readBack';

/** The client, and what one run knows of the shipments that it has submitted. */
export interface Desk {
	api: ApiClient;
	whileOpen: WhileOpen;
}

export interface ReadyDraft {
	kind: DraftKind;
	shipment: Shipment;
	/** What was sent, by which the submitted shipment is recognised when it has no reference. */
	sent?: { address?: unknown; items: unknown };
	/** Made by this operation, which may therefore delete it. */
	isOurs: boolean;
}

/** After `unknown`, neither a later item with its reference nor Retry On Fail sends it again. */
export type Submission =
	| { status: 'submitted'; shipment: Shipment }
	| { status: 'notSubmitted'; problem: Problem; isDraftLeft: boolean }
	| { status: 'unknown'; problem: Problem };

const MAX_LOOKALIKES = 5;

async function hasContents(
	api: ApiClient,
	kind: DraftKind,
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
	{ api, whileOpen }: Desk,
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
async function investigate(desk: Desk, draft: ReadyDraft): Promise<Submission | undefined> {
	const { api } = desk;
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
	const successor = await findSuccessor(desk, draft);
	return successor && { status: 'submitted', shipment: successor };
}

function unknown(message: string): Submission {
	const advice =
		'Do not send it again yet. Look for it among the pending shipments and the drafts in 3PLGuys.';
	return { status: 'unknown', problem: new Problem(message, advice, { kind: 'outcomeUnknown' }) };
}

/** Submits once, never twice. */
export async function submit(desk: Desk, draft: ReadyDraft): Promise<Submission> {
	const { id } = draft.shipment;
	const route = recordRoute(draft.kind.route, id, 'submit');
	const findOut = async (): Promise<Submission | undefined> =>
		await investigate(desk, draft).catch(() => undefined);
	const reply = await settle(async () => await desk.api.write('POST', route));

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
