// What is read of Shopify's types, under their names in its schema. A test holds them to it.

import type { Page } from './api/types';

export interface Order {
	id: string;
	name: string;
	number: number;
	test: boolean;
	note: string | null;
	tags: string[];
	createdAt: string;
	cancelledAt: string | null;
	closedAt: string | null;
	displayFinancialStatus: string | null;
	displayFulfillmentStatus: string;
	risk: OrderRiskSummary;
	shippingAddress: MailingAddress | null;
	metafield: Metafield | null;
	fulfillmentOrders: Page<FulfillmentOrder>;
	fulfillments: Fulfillment[];
}

export interface OrderRiskSummary {
	recommendation: string;
	assessments: Array<{ riskLevel: string }>;
}

export interface MailingAddress {
	name: string | null;
	company: string | null;
	address1: string | null;
	address2: string | null;
	city: string | null;
	provinceCode: string | null;
	zip: string | null;
	countryCodeV2: string | null;
	phone: string | null;
}

export interface Metafield {
	value: string;
	compareDigest: string;
}

export interface FulfillmentOrder {
	id: string;
	status: string;
	assignedLocation: { location: { id: string } | null };
	deliveryMethod: { methodType: string } | null;
	lineItems: Page<FulfillmentOrderLineItem>;
}

export interface FulfillmentOrderLineItem {
	id: string;
	sku: string | null;
	requiresShipping: boolean;
	totalQuantity: number;
	remainingQuantity: number;
	lineItem: LineItem;
}

export interface LineItem {
	id: string;
	name: string;
	sku: string | null;
	currentQuantity: number;
}

export interface Fulfillment {
	id: string;
	status: string;
	createdAt: string;
	location: { id: string } | null;
	fulfillmentLineItems: Page<FulfillmentLineItem>;
}

export interface FulfillmentLineItem {
	quantity: number | null;
	lineItem: LineItem;
}

export interface AppInstallation {
	accessScopes: Array<{ handle: string }>;
}

export interface Location {
	name: string;
	isActive: boolean;
	isFulfillmentService: boolean;
}

export interface InventoryLevel {
	item: { id: string; sku: string | null; tracked: boolean };
	quantities: Array<{ name: string; quantity: number }>;
}
