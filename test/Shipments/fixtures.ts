import { sim } from '../support/world';

export const address = {
	recipientName: 'Zoë Müller',
	address1: '1 Main St',
	city: 'Boston',
	state: 'MA',
	zip: '02134',
};

export const jsonLines = (linesJson) => ({ linesMode: 'json', linesJson });

export const plainOrder = {
	...address,
	reference: '1042',
	channel: 'store-a',
	lines: { line: [{ sku: 'MUG-BLUE', quantity: 2 }] },
};

export const shipments = (status = 'pending') =>
	[...sim.org.shipments.values()].filter((shipment) => shipment.status === status);

/** An item with one file in each of the given binary fields. */
export function withFiles(files: Record<string, Buffer>, json = {}, fileName = 'label.pdf') {
	const entries = Object.entries(files).map(([field, bytes]) => [
		field,
		{ data: bytes.toString('base64'), mimeType: 'application/pdf', fileName },
	]);
	return { json, binary: Object.fromEntries(entries) };
}
