import type { OrderState } from './plainOrder';

/** What no option changes. Only the first version of Order → Create has other rules than these. */
export interface Rules {
	stops(state: OrderState): boolean;
	leavesOutOtherServices: boolean;
	sumsEqualSkus: boolean;
	/** The note begins with `Order 1042 (channel)`, which workflows may read, and ends in the marker. */
	keepsPlainHeading: boolean;
}

export const RULES: Rules = {
	stops: () => true,
	leavesOutOtherServices: true,
	sumsEqualSkus: true,
	keepsPlainHeading: false,
};
