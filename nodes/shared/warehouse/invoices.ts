import type { IDataObject } from 'n8n-workflow';

import { isObject } from '../base/values';

function withDecimals(record: IDataObject, centFields: string[]): IDataObject {
	const result = { ...record };
	for (const field of centFields) {
		const cents = record[field];
		if (typeof cents === 'number') result[`${field}Decimal`] ??= cents / 100;
	}
	return result;
}

/** The API gives cents, which read as a hundred times too much in an email. */
export function withDecimalAmounts(invoice: IDataObject): IDataObject {
	const result = withDecimals(invoice, ['totalAmount']);
	if (Array.isArray(invoice.items)) {
		result.items = invoice.items.map((line) =>
			isObject(line) ? withDecimals(line, ['unitCost', 'totalCost']) : line,
		);
	}
	return result;
}
