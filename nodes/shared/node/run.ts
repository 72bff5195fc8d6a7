import type { IDataObject } from 'n8n-workflow';

import { type Limits } from '../http/types';
import { ApiClient } from '../warehouse/api/client';
import { ListIndex } from '../warehouse/api/listIndex';
import { routes } from '../warehouse/api/routes';
import type { Stock } from '../warehouse/api/types';
import { readAvailableStock, stockKeys, type AvailableStock } from '../warehouse/availableStock';
import { Catalogue } from '../warehouse/catalogue';
import { SentOrders } from '../warehouse/sentOrders';
import { WhileOpen } from '../warehouse/whileOpen';

interface Shared {
	catalogue?: Catalogue;
	catalogueWithDeleted?: Catalogue;
	productStock?: ListIndex<Stock>;
	availableStock?: Promise<AvailableStock>;
	cartonStock?: ListIndex<IDataObject>;
	checkedProductIds?: Set<string>;
	whileOpen?: WhileOpen;
	sentOrders?: SentOrders;
}

/**
 * What the items of one run of a node share, each made when it is first needed. The next pass of a
 * loop is a new run, so that it sees what this one wrote.
 */
export class Run {
	constructor(
		readonly api: ApiClient,
		private readonly shared: Shared = {},
	) {}

	/** The same run, for an item with its own Max Wait and Timeout. */
	withLimits(limits: Limits): Run {
		return new Run(new ApiClient(this.api.session, limits), this.shared);
	}

	/** Shown once each in the output pane. */
	get hints(): Set<string> {
		return this.api.session.hints;
	}

	get catalogue(): Catalogue {
		return (this.shared.catalogue ??= new Catalogue(this.api));
	}

	get catalogueWithDeleted(): Catalogue {
		return (this.shared.catalogueWithDeleted ??= new Catalogue(this.api, true));
	}

	/** The stock lists have no filter for one record, so all items share one pass through each. */
	get productStock(): ListIndex<Stock> {
		return (this.shared.productStock ??= new ListIndex(
			this.api.scan<Stock>(routes.productStock, { includeDeleted: true }),
			stockKeys,
		));
	}

	get availableStock(): Promise<AvailableStock> {
		return (this.shared.availableStock ??= readAvailableStock(this.api));
	}

	get cartonStock(): ListIndex<IDataObject> {
		return (this.shared.cartonStock ??= new ListIndex(
			this.api.scan(routes.cartonStock),
			({ id }) => [String(id)],
		));
	}

	get checkedProductIds(): Set<string> {
		return (this.shared.checkedProductIds ??= new Set());
	}

	get sentOrders(): SentOrders {
		return (this.shared.sentOrders ??= new SentOrders(this.api));
	}

	get whileOpen(): WhileOpen {
		return (this.shared.whileOpen ??= new WhileOpen(this.api));
	}
}
