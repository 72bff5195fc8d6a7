import type { Policy } from '../orders/policy';
import type { SkuMap } from '../orders/skuMap';
import type { Traits } from '../shops/shop';

/** What the plan of an order depends on, beside the facts. */
export interface PlanSettings {
	policy: Policy;
	skuMap: SkuMap;
	/** What is done when an order's address or goods change while its shipment is pending. */
	onChange: 'replace' | 'tell';
	stuckAfterHours: number;
	platform: Traits;
}

export interface SyncSettings extends PlanSettings {
	/** ISO 8601. It is also the policy's `createdAfter`. */
	startDate: string;
	jobs: { orders: boolean; stock: boolean };
	dryRun: boolean;
	/** Only these orders, and no stock. */
	orderIds?: string[];
	safetyStock: number;
}

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** How far the clocks of n8n, the shop and 3PLGuys may differ. */
export const CLOCK_SLACK_MS = 5 * MINUTE_MS;
