import type { IDataObject } from 'n8n-workflow';

import type { Address } from '../../nodes/shared/input/address';
import {
	addressBody,
	cartonItemsBody,
	LABEL_REQUEST,
	notesBody,
	productItemsBody,
	subjectOf,
} from '../../nodes/shared/warehouse/api/guesses';
import { multipartPayload } from '../../nodes/shared/warehouse/api/payload';
import { recordRoute, routes } from '../../nodes/shared/warehouse/api/routes';
import type { Notification, Shipment } from '../../nodes/shared/warehouse/api/types';
import { cancelShipment } from '../../nodes/shared/warehouse/cancellation';
import { readPart, writePart } from '../../nodes/shared/warehouse/drafts/draft';
import { compareItems } from '../../nodes/shared/warehouse/drafts/readBack';
import { liveShipments } from '../../nodes/shared/warehouse/openShipments';
import {
	pickAndPackKind,
	smallParcelKind,
	type ShipmentKind,
} from '../../nodes/Shipments/drafts/kinds';
import { uploadLabel } from '../../nodes/Shipments/smallParcel/labels';
import { ABROAD, expectAddress, HOME } from './addresses';
import { expectThat, NotCheckable, type Checks, type Trial } from './trial';

const BLANK_PDF =
	'%PDF-1.1\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 288 432]>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n';

async function tryNotes(trial: Trial, kind: ShipmentKind): Promise<void> {
	const id = await trial.draft(kind);
	await writePart(trial.api, kind, id, 'notes', notesBody(trial.tag));
	const { notes } = await trial.api.get(recordRoute(routes.shipments, id));
	expectThat(notes === trial.tag, 'The notes were not kept');
}

async function tryAddress(trial: Trial, address: Address): Promise<void> {
	const id = await trial.draft(pickAndPackKind);
	await writePart(trial.api, pickAndPackKind, id, 'shipping-address', addressBody(address));
	await expectAddress(trial, id, addressBody(address));
}

async function tryItems(trial: Trial, kind: ShipmentKind, body: IDataObject): Promise<IDataObject> {
	const id = await trial.draft(kind);
	await writePart(trial.api, kind, id, 'items', body);
	const stored = compareItems(body, await readPart(trial.api, kind, id, 'items'));
	if (stored.status === 'dropped') throw stored.problem;
	return stored.entries[0];
}

async function latestEntries({ api }: Trial): Promise<Notification[]> {
	return await api.list<Notification>(routes.notifications, { type: 'shipment' }, 10);
}

export const shipmentChecks: Checks = {
	'notes-body': async (trial) => await tryNotes(trial, pickAndPackKind),
	'address-country': async (trial) => await tryAddress(trial, ABROAD),
	'address-body': async (trial) => await tryAddress(trial, HOME),
	async 'product-items'(trial) {
		await tryItems(
			trial,
			pickAndPackKind,
			productItemsBody([{ productId: trial.need('product'), quantity: 2 }]),
		);
	},
	async 'submit-reply'(trial) {
		const { api, tag } = trial;
		const id = await trial.draft(pickAndPackKind);
		const items = await readPart(api, pickAndPackKind, id, 'items');
		if (Array.isArray(items) && items.length === 0)
			throw new NotCheckable('needs the items that an earlier check could not set');
		const reply = await api.write('POST', recordRoute(routes.pickAndPack, id, 'submit'));
		const { lastReply } = trial;
		const newId =
			reply.id ??
			(await liveShipments(api, pickAndPackKind.type)).find(({ notes }) => notes === tag)?.id;
		if (newId) trial.made.shipment = trial.cancelLater(String(newId));
		trial.lastReply = lastReply;
		expectThat(reply.id && String(reply.id) !== id, 'The reply is not the new shipment');
		expectThat(reply.notes === tag, 'The new shipment lacks the notes');
	},
	async 'notification-subject'(trial) {
		const id = trial.need('shipment');
		await cancelShipment(trial.api, id);
		const entries = await latestEntries(trial);
		expectThat(
			entries.some((entry) => subjectOf(entry)?.id === id),
			'No new entry names the cancelled shipment',
		);
	},
	async 'status-entries'(trial) {
		const id = trial.need('shipment');
		const entries = (await latestEntries(trial)).filter((entry) => subjectOf(entry)?.id === id);
		if (entries.length === 0) throw new NotCheckable('no entry names the shipment');
		expectThat(entries.length > 1, 'The change to pending_cancel has no entry');
	},
	async 'status-moves-updated-at'(trial) {
		const route = recordRoute(routes.shipments, trial.need('shipment'));
		const { createdAt, updatedAt } = await trial.api.get<Shipment>(route);
		if (updatedAt === createdAt && !updatedAt.includes('.'))
			throw new NotCheckable('both changes fell into one second');
		expectThat(Date.parse(updatedAt) > Date.parse(createdAt), 'Cancelling did not move updatedAt');
	},
	'small-parcel-notes': async (trial) => await tryNotes(trial, smallParcelKind),
	async 'carton-items'(trial) {
		const { id } = await tryItems(
			trial,
			smallParcelKind,
			cartonItemsBody([{ cartonId: trial.need('carton'), count: 1 }]),
		);
		expectThat(id, 'The stored item has no id');
		trial.made.cartonItem = String(id);
	},
	async 'label-upload'(trial) {
		const file = { name: 'label.pdf', mimeType: 'application/pdf', bytes: Buffer.from(BLANK_PDF) };
		const payload = multipartPayload(LABEL_REQUEST.field, file, 'The label');
		const itemId = trial.need('cartonItem');
		await uploadLabel(trial.api, await trial.draft(smallParcelKind), itemId, {
			...LABEL_REQUEST,
			payload,
		});
	},
};
