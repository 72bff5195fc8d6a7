import { remember } from '../base/values';
import type { Limits } from '../http/types';
import { ApiClient } from '../warehouse/api/client';
import { Catalogue } from '../warehouse/catalogue';
import { SentOrders } from '../warehouse/sentOrders';

/** Makes something that the items of a run share. It is known by this function, so define it once. */
export type Shared<T> = (api: ApiClient) => T;

const catalogue: Shared<Catalogue> = (api) => new Catalogue(api);
const sentOrders: Shared<SentOrders> = (api) => new SentOrders(api);

/**
 * One run of a node: its client, and what its items share. The next pass of a loop is a new run, so
 * that it sees what this one wrote.
 */
export class Run {
	constructor(
		readonly api: ApiClient,
		private readonly made = new Map<Shared<unknown>, unknown>(),
	) {}

	/** The same run, for an item with its own Max Wait and Timeout. */
	withLimits(limits: Limits): Run {
		return new Run(new ApiClient(this.api.session, limits), this.made);
	}

	/** Made when the first item needs it. */
	shared<T>(make: Shared<T>): T {
		return remember(this.made, make, () => make(this.api)) as T;
	}

	/** Shown once each in the output pane. */
	get hints(): Set<string> {
		return this.api.session.hints;
	}

	get catalogue(): Catalogue {
		return this.shared(catalogue);
	}

	get sentOrders(): SentOrders {
		return this.shared(sentOrders);
	}
}
