import type { Item } from '../../shared/node/item';
import { RULES, type Rules } from '../../shared/orders/rules';

/** All that differs between the versions of the Shipments node. */
export interface Version extends Rules {
	/** `held` and `skipped` are results, not errors, and a result says what was and is being sent. */
	reportsDecisions: boolean;
	wooCommerceKey: 'id' | 'number';
}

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
};

const VERSION_2: Version = { ...RULES, reportsDecisions: true, wooCommerceKey: 'id' };

export function versionOf(item: Item): Version {
	return item.nodeVersion === 1 ? VERSION_1 : VERSION_2;
}
