import type { ApiClient } from '../../shared/api/client';
import { itemsIn } from '../../shared/api/guesses';
import { recordRoute, routes } from '../../shared/api/routes';
import type { Shipment } from '../../shared/api/types';
import { attempt, Problem, unlessStatus } from '../../shared/problem';
import { deleteDraft, readPart } from './draft';
import type { ShipmentKind } from './kinds';
import { addressProblem, matchItems } from './readBack';
import { openShipments, referencesIn } from './references';

export interface ReadyDraft {
	shipment: Shipment;
	/** What was sent, by which the submitted shipment is recognised when it has no reference. */
	sent?: { address?: unknown; items: unknown };
	/** Made by this operation, which may therefore delete it. */
	isOurs: boolean;
}

/** The submit certainly did not happen. */
export class NotSubmitted extends Problem {}

const MAX_LOOKALIKES = 5;

function submittedInThisRun(api: ApiClient): Set<string> {
	return api.once(['submitted'], () => new Set<string>());
}

async function hasContents(
	api: ApiClient,
	kind: ShipmentKind,
	id: string,
	sent: NonNullable<ReadyDraft['sent']>,
): Promise<boolean> {
	const items = matchItems(itemsIn(sent.items), await readPart(api, kind, id, 'items'));
	if (items instanceof Problem) return false;
	return (
		!sent.address ||
		!addressProblem(sent.address, await readPart(api, kind, id, 'shipping-address'))
	);
}

/** The shipment that the draft became, if exactly one can be it. */
async function findSuccessor(
	api: ApiClient,
	kind: ShipmentKind,
	{ shipment: draft, sent }: ReadyDraft,
): Promise<Shipment | undefined> {
	const lookalikes = (await openShipments(api, kind)).filter(
		(open) =>
			!submittedInThisRun(api).has(String(open.id)) &&
			(open.notes ?? '') === (draft.notes ?? '') &&
			String(open.warehouse?.id) === String(draft.warehouse?.id) &&
			Date.parse(open.createdAt) >= Date.parse(draft.createdAt),
	);
	if (referencesIn(draft.notes).length > 0 || (!sent && draft.notes)) {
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
async function investigate(
	api: ApiClient,
	kind: ShipmentKind,
	draft: ReadyDraft,
): Promise<Shipment | undefined> {
	const { id } = draft.shipment;
	const left = await unlessStatus([404], api.get<Shipment>(recordRoute(routes.shipments, id)));
	if (left && left.status !== 'draft') return left;
	if (left && !draft.isOurs) {
		throw new NotSubmitted(
			`3PLGuys did not confirm the submit, and "${id}" is still a draft`,
			'Submit it again. That is safe: a draft can be submitted only once.',
		);
	}
	// The submit may still be on its way. Only a draft that is deleted can no longer ship.
	if (left && (await deleteDraft(api, kind, id))) {
		throw new NotSubmitted(
			'3PLGuys did not carry out the submit. Nothing was shipped, and the draft was deleted',
			'Run the node again for this item.',
		);
	}
	return await findSuccessor(api, kind, draft);
}

/** Submits once, never twice, and gives the new shipment. */
export async function submitDraft(
	api: ApiClient,
	kind: ShipmentKind,
	draft: ReadyDraft,
): Promise<Shipment> {
	const { id } = draft.shipment;
	const reply = await attempt(
		async () => await api.write('POST', recordRoute(kind.route, id, 'submit')),
	);
	if (reply instanceof Problem && !reply.facts.outcomeUnknown) throw reply;
	const isNewShipment = !(reply instanceof Problem) && reply.id && String(reply.id) !== id;
	const shipment = isNewShipment
		? (reply as Shipment)
		: await attempt(async () => await investigate(api, kind, draft));
	if (shipment instanceof NotSubmitted && reply instanceof Problem) throw shipment;
	if (shipment && !(shipment instanceof Problem)) {
		submittedInThisRun(api).add(String(shipment.id));
		return shipment;
	}
	throw new Problem(
		reply instanceof Problem
			? `It is unknown whether draft "${id}" was submitted: 3PLGuys gave no clear reply, and it could not be found out`
			: `Draft "${id}" was submitted, but the ID of the new shipment is unknown`,
		'Do not send it again yet. Look for it among the pending shipments and the drafts in 3PLGuys.',
		{ outcomeUnknown: true },
	);
}
