import { hash } from 'node:crypto';

import type { Json } from './protocol';

export interface Stocked {
	id: string;
	name: string;
	deleted: boolean;
	stock: Record<string, number>;
	history: Json[];
	createdAt: string;
	updatedAt: string;
}

export interface Product extends Stocked {
	sku: string;
	description: string | null;
}

export interface Carton extends Stocked {
	product: Product;
	quantity: number;
	dimensions: Json;
	weight: Json;
}

export interface ShipmentItem {
	id: string;
	productId?: string;
	quantity?: number;
	cartonTypeId?: string;
	count?: number;
	label?: { name: string; type: string; bytes: Buffer };
}

export interface Shipment {
	id: string;
	status: string;
	type: string;
	warehouse: { id: string; name: string };
	notes: string | null;
	address?: Json;
	items: ShipmentItem[];
	createdAt: string;
	updatedAt: string;
}

export interface Notification {
	id: string;
	type: string;
	severity: string;
	title: string;
	message: string;
	resourceType: string | null;
	resourceId: string | null;
	createdAt: string;
}

export interface Invoice extends Json {
	id: string;
	name: string;
	status: string;
	createdAt: string;
}

/** One customer's data, with what the warehouse's staff can do to it. */
export class Organization {
	readonly products = new Map<string, Product>();
	readonly cartons = new Map<string, Carton>();
	readonly shipments = new Map<string, Shipment>();
	readonly invoices = new Map<string, Invoice>();
	readonly ordersTaken = new Set<number>();
	readonly recommendations: Json[] = [];
	readonly warehouses = [
		{ id: 'wh-west', name: 'West Warehouse' },
		{ id: 'wh-east', name: 'East Warehouse' },
	];
	/** Newest first. */
	notifications: Notification[] = [];
	now = (): string => new Date().toISOString();

	private readonly skus = new Map<string, Product>();
	private readonly views = new Map<string, unknown>();
	private serial = 0;

	constructor(readonly id: string) {}

	/** Repeatable, but neither numeric nor in order. */
	newId(prefix: string): string {
		return `${prefix}_${hash('sha1', `${this.id}${this.serial++}`).slice(0, 10)}`;
	}

	/** Keeps a sorted inventory list until the inventory changes, so that paging stays cheap. */
	view<T>(key: unknown, compute: () => T): T {
		const text = JSON.stringify(key);
		if (!this.views.has(text)) this.views.set(text, compute());
		return this.views.get(text) as T;
	}

	change<T extends Stocked>(record: T, changes: Partial<T>, action = 'updated'): T {
		Object.assign(record, { updatedAt: this.now() }, changes);
		record.history.unshift({ action, at: record.updatedAt, step: record.history.length });
		this.views.clear();
		return record;
	}

	private stocked(prefix: string) {
		const id = this.newId(prefix);
		return { id, deleted: false, stock: {}, history: [], createdAt: this.now(), updatedAt: '' };
	}

	addProduct(fields: Partial<Product> & { sku: string }): Product {
		const blank = { ...this.stocked('prod'), name: `Product ${fields.sku}`, description: null };
		const product = this.change<Product>({ ...blank, sku: fields.sku }, fields, 'created');
		this.products.set(product.id, product);
		this.skus.set(product.sku, product);
		return product;
	}

	productBySku(sku: string): Product | undefined {
		return this.skus.get(sku);
	}

	addCarton(fields: Partial<Carton> & { product: Product }): Carton {
		const blank = {
			...this.stocked('ctn'),
			name: `Case of ${fields.product.sku}`,
			product: fields.product,
			quantity: 24,
			dimensions: { length: 12, width: 10, height: 8, units: 'inches' },
			weight: { value: 9, units: 'pounds' },
		};
		const carton = this.change<Carton>(blank, fields, 'created');
		this.cartons.set(carton.id, carton);
		return carton;
	}

	setStock(record: Stocked, quantity: number, warehouseId = this.warehouses[0].id): void {
		this.change(record, { stock: { ...record.stock, [warehouseId]: quantity } }, 'stock');
	}

	/** `tiePosition` places it among entries of the same time, whose order the API does not promise. */
	notify(fields: Partial<Notification> = {}, tiePosition = 0): Notification {
		const entry: Notification = {
			id: this.newId('shipment-history'),
			type: 'shipment',
			severity: 'info',
			title: 'Shipment updated',
			message: 'A shipment was updated',
			resourceType: null,
			resourceId: null,
			createdAt: this.now(),
			...fields,
		};
		const feed = this.notifications;
		let place = 0;
		while (place < feed.length && feed[place].createdAt > entry.createdAt) place++;
		for (let n = 0; n < tiePosition && feed[place]?.createdAt === entry.createdAt; n++) place++;
		feed.splice(place, 0, entry);
		return entry;
	}

	addShipment(fields: Partial<Shipment> = {}): Shipment {
		const shipment: Shipment = {
			status: 'pending',
			type: 'outbound-pickpack',
			warehouse: this.warehouses[0],
			notes: null,
			items: [],
			...fields,
			id: this.newId('shp'),
			createdAt: this.now(),
			updatedAt: this.now(),
		};
		this.shipments.set(shipment.id, shipment);
		if (shipment.status !== 'draft') this.setStatus(shipment, shipment.status);
		return shipment;
	}

	/** Small parcels leave stock on submit and return on cancel; Pick & Pack leaves when forwarded. */
	setStatus(shipment: Shipment, status: string): void {
		const warehouseId = shipment.warehouse.id;
		for (const { productId = '', quantity = 0, cartonTypeId = '', count = 0 } of shipment.items) {
			const record = this.products.get(productId) ?? this.cartons.get(cartonTypeId);
			const moves: Json = { forwarded: -quantity, pending: -count, cancelled: count };
			if (record && moves[status]) {
				this.setStock(
					record,
					(record.stock[warehouseId] ?? 0) + Number(moves[status]),
					warehouseId,
				);
			}
		}
		Object.assign(shipment, { status, updatedAt: this.now() });
		this.notify({
			title: `Shipment ${status}`,
			message: `Shipment ${shipment.id} is now ${status}`,
			resourceType: 'shipment',
			resourceId: shipment.id,
			createdAt: shipment.updatedAt,
		});
	}

	addInvoice(fields: Partial<Invoice> = {}): Invoice {
		const invoice: Invoice = {
			id: this.newId('inv'),
			status: 'unpaid',
			name: `Invoice ${this.invoices.size + 1}`,
			notes: null,
			dueDate: new Date(Date.now() + 14 * 86_400_000).toISOString(),
			items: [
				{
					id: 'l1',
					title: 'Storage',
					description: '',
					quantity: 3,
					unitCost: 4115,
					totalCost: 12345,
				},
			],
			totalAmount: 12345,
			currency: 'USD',
			createdAt: this.now(),
			updatedAt: this.now(),
			...fields,
		};
		this.invoices.set(invoice.id, invoice);
		if (invoice.status === 'unpaid') {
			this.notify({
				id: `invoice-${invoice.id}`,
				type: 'invoice',
				severity: 'warning',
				title: 'Invoice unpaid',
				message: `${invoice.name} is waiting for payment`,
				resourceType: 'invoice',
				resourceId: invoice.id,
				createdAt: invoice.createdAt,
			});
		}
		return invoice;
	}

	/** The entry keeps its ID, time and place. */
	markOverdue(invoice: Invoice, title = 'Invoice overdue'): void {
		const entry = this.notifications.find(({ id }) => id === `invoice-${invoice.id}`);
		Object.assign(entry ?? {}, { severity: 'action_required', title });
	}

	pay(invoice: Invoice): void {
		invoice.status = 'paid';
		this.notifications = this.notifications.filter(({ id }) => id !== `invoice-${invoice.id}`);
	}
}
