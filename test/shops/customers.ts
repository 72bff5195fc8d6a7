import type { Organization, Shipment } from '../simulator/organization';
import type { OrderDetails, TestOrder, TestShop, Units } from './testShop';

/** An order whose parcels are known by their address label, and by nothing that the package writes. */
export interface CustomerOrder extends TestOrder {
	customer: string;
}

let customers = 0;

export async function placeOrder(
	shop: TestShop,
	units: Units,
	details: OrderDetails = {},
): Promise<CustomerOrder> {
	const customer = `Customer ${++customers}`;
	const address = { street: '1 Elm Street', ...details.address, name: customer };
	const { id, number } = await shop.place(units, { ...details, address });
	return { id, number, customer };
}

/** Oldest first. */
export function shipmentsOf(org: Organization, { customer }: CustomerOrder): Shipment[] {
	return [...org.shipments.values()].filter(({ address }) => address?.name === customer);
}

export function sum(entries: Array<[string, number]>): Units {
	const units: Units = {};
	for (const [sku, count] of entries) if (count !== 0) units[sku] = (units[sku] ?? 0) + count;
	return units;
}

export function unitsIn(org: Organization, { items }: Shipment): Units {
	return sum(
		items.map((i) => [String(org.products.get(`${i.productId}`)?.sku), Number(i.quantity)]),
	);
}
