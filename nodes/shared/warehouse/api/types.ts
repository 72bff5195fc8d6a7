import type { IDataObject } from 'n8n-workflow';

export interface Answer {
	body: unknown;
	/** An earlier try got no clear answer, and may be the one that acted. */
	repeated: boolean;
}

// The fields that the code reads. Replies are passed on whole, with whatever else they hold.

export interface Product extends IDataObject {
	id: string;
	sku: string;
	name: string;
	description?: string | null;
}

export interface Stock extends IDataObject {
	id: string;
	sku: string;
	quantity: number;
	warehouses?: Array<{ id: string; name: string; quantity: number }>;
	archived?: boolean;
	createdAt: string;
	updatedAt: string;
}

export interface Shipment extends IDataObject {
	id: string;
	status: string;
	type: string;
	warehouse?: { id: string; name: string };
	notes?: string | null;
	createdAt: string;
	updatedAt: string;
}

export interface Notification extends IDataObject {
	id: string;
	type: string;
	severity: string;
	title: string;
	resourceType?: string | null;
	resourceId?: string | null;
	createdAt: string;
}
