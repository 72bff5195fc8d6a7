// Whether the app has the rights that a run needs, and the location is one that it can work with.

import { Problem } from '../../base/problem';
import type { ShopSettings } from '../shop';
import type { Client } from './api/client';
import { gid, whole } from './api/document';
import { graphqlProblem, missingScopes } from './api/failures';
import type { Answer, Call, Job } from './api/types';
import type { AppInstallation, Location } from './replies';

const ACCESS: Job = { name: 'Access', operation: 'query', largest: 1 };
const CHOOSE_LOCATION = 'In the node, choose the Location that stands for 3PLGuys from the list.';

export type AccessValues = [AppInstallation, Location];

function neededScopes({ writes }: ShopSettings): string[] {
	const verb = writes.orders ? 'write' : 'read';
	return [
		`${verb}_orders`,
		`${verb}_merchant_managed_fulfillment_orders`,
		'read_locations',
		...(writes.stock ? ['write_inventory'] : []),
	];
}

function assertUsable(id: string, { value, errors }: Answer<Location>): void {
	if (errors.length > 0) throw graphqlProblem(errors);
	if (value?.isActive && !value.isFulfillmentService) return;
	const fault = value?.isActive ? 'belongs to a fulfilment app' : 'is deactivated';
	throw new Problem(
		value ? `The location "${value.name}" ${fault}` : `The shop has no location with the ID ${id}`,
		CHOOSE_LOCATION,
	);
}

/** Without a scope Shopify may show an empty list, which would read as an order that was moved. */
export class Access {
	private granted?: string[];

	constructor(
		private readonly client: Client,
		private readonly settings: ShopSettings,
	) {}

	/** For a request that has room for them. `accept` takes their answers. */
	calls(): Call[] {
		const { locationId } = this.settings;
		const scopes = { text: 'currentAppInstallation { accessScopes { handle } }' };
		if (!locationId) return [scopes];
		const text = 'location(id: $id) { name isActive isFulfillmentService }';
		return [scopes, { text, variables: { id: ['ID!', this.locationGid()] } }];
	}

	accept(installation: Answer<AppInstallation>, location: Answer<Location>): void {
		const granted = whole(installation).accessScopes.map(({ handle }) => handle);
		assertGranted(neededScopes(this.settings), granted);
		if (this.settings.locationId) assertUsable(this.settings.locationId, location);
		this.granted = granted;
	}

	/** Asks only if no earlier request did. */
	async check(...alsoNeeded: string[]): Promise<void> {
		if (!this.granted) {
			this.accept(...(await this.client.fit<AccessValues>(ACCESS, () => this.calls())));
		}
		assertGranted(alsoNeeded, this.granted ?? []);
	}

	get seesOldOrders(): boolean {
		return this.granted?.includes('read_all_orders') ?? false;
	}

	locationGid(): string {
		if (!this.settings.locationId) throw new Problem('Location is empty', CHOOSE_LOCATION);
		return gid('Location', this.settings.locationId);
	}
}

function assertGranted(needed: string[], granted: string[]): void {
	const missing = needed.filter(
		(scope) => !granted.includes(scope) && !granted.includes(scope.replace(/^read_/, 'write_')),
	);
	if (missing.length > 0) throw missingScopes(missing);
}
