import type { Item } from '../../shared/node/item';
import { RULES, type Rules } from '../../shared/orders/rules';
import type { TableRules } from '../../shared/tables/reading';

/** All that differs between the versions of the Shipments node. */
export interface Version extends Rules {
	/** `held` and `skipped` are results, not errors, and a result says what was and is being sent. */
	reportsDecisions: boolean;
	wooCommerceKey: 'id' | 'number';
	tables: TableRules;
	/** The source File also takes the rows that Extract From File has made of a workbook. */
	takesSheetRows: boolean;
}

const FIRST_TABLES = {
	tables: { holdsDoubts: false, reportsReading: false },
	takesSheetRows: false,
};

const VERSION_1: Version = {
	stops: ({ kind, status, isSample = false }) =>
		['cancelled', 'failed', 'pickup', 'notAssigned'].includes(kind) ||
		status === 'refunded' ||
		isSample,
	reportsDecisions: false,
	leavesOutOtherServices: false,
	sumsEqualSkus: false,
	wooCommerceKey: 'number',
	keepsPlainHeading: true,
	...FIRST_TABLES,
};

const VERSION_2: Version = {
	...RULES,
	reportsDecisions: true,
	wooCommerceKey: 'id',
	...FIRST_TABLES,
};

const VERSION_3: Version = {
	...VERSION_2,
	tables: { holdsDoubts: true, reportsReading: true },
	takesSheetRows: true,
};

export const SINCE_VERSION_2 = { '@version': [2, 3] };
export const SINCE_VERSION_3 = { '@version': [3] };

export function versionOf(item: Item): Version {
	return [VERSION_1, VERSION_2][item.nodeVersion - 1] ?? VERSION_3;
}
