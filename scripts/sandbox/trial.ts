import { randomBytes } from 'node:crypto';

import { Problem, settle, unless } from '../../nodes/shared/base/problem';
import type { HttpReply } from '../../nodes/shared/http/types';
import { ApiClient } from '../../nodes/shared/warehouse/api/client';
import { recordRoute, routes, type Route } from '../../nodes/shared/warehouse/api/routes';
import { Session } from '../../nodes/shared/warehouse/api/session';
import { cancelShipment } from '../../nodes/shared/warehouse/cancellation';
import { createDraft, deleteDraft } from '../../nodes/shared/warehouse/drafts/draft';
import type { ShipmentKind } from '../../nodes/Shipments/drafts/kinds';
import { undiciTransport } from './target';

export class NotCheckable extends Problem {
	constructor(reason: string) {
		super(reason, '');
	}
}

export function expectThat(isTrue: unknown, otherwise: string): void {
	if (!isTrue) throw new Problem(otherwise, '');
}

/** What one run of the checks shares: the client, what it has made, and how to undo that. */
export class Trial {
	readonly tag = `N8N-CHECK-${randomBytes(4).toString('hex').toUpperCase()}`;
	readonly api: ApiClient;
	lastReply?: HttpReply;
	readonly made: Partial<
		Record<'product' | 'carton' | 'shipment' | 'order' | 'cartonItem', string>
	> = {};
	private readonly drafts = new Map<ShipmentKind, string>();
	private readonly undo: Array<[what: string, step: () => Promise<unknown>]> = [];

	constructor(
		private readonly url: string,
		key: string,
	) {
		this.api = this.clientFor(key);
	}

	clientFor(key: string): ApiClient {
		const transport = undiciTransport(this.url, key, (reply) => (this.lastReply = reply));
		return new ApiClient(new Session(transport), { maxWaitMs: 70_000, timeoutMs: 30_000 });
	}

	need(name: keyof Trial['made']): string {
		const id = this.made[name];
		if (id === undefined)
			throw new NotCheckable(`needs the ${name} that an earlier check could not make`);
		return id;
	}

	async draft(kind: ShipmentKind): Promise<string> {
		if (!this.drafts.has(kind)) {
			const [warehouse] = await this.api.listShared(routes.warehouses, {}, 1);
			if (!warehouse) throw new NotCheckable('the account has no warehouse');
			const { id } = await createDraft(this.api, kind, String(warehouse.id));
			this.drafts.set(kind, id);
			this.undo.push([`draft ${id}`, async () => await deleteDraft(this.api, kind, id)]);
		}
		return String(this.drafts.get(kind));
	}

	deleteLater(route: Route, id: string): string {
		const step = async () =>
			await unless(['notFound'], this.api.write('DELETE', recordRoute(route, id)));
		this.undo.push([`${route.subject} ${id}`, step]);
		return id;
	}

	cancelLater(id: string): string {
		this.undo.push([`shipment ${id}`, async () => await cancelShipment(this.api, id)]);
		return id;
	}

	/** Gives what is left, with the reason. */
	async cleanUp(): Promise<string[]> {
		const left: string[] = [];
		for (const [what, step] of this.undo.toReversed()) {
			const result = await settle(step);
			if (result.status === 'failed') left.push(`${what}: ${result.problem.message}`);
		}
		return left;
	}
}

/** A way to try a guess, or the reason why there is none. The keys are those of docs/api-assumptions.md. */
export type Checks = Record<string, string | ((trial: Trial) => Promise<void>)>;
