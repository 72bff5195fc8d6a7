import type { INodeProperties, INodePropertyMode } from 'n8n-workflow';

import { isObject } from '../base/values';
import { locatorValue } from '../input/locator';
import { readId, requiredText } from '../input/text';
import type { ProductChoice } from '../warehouse/catalogue';
import type { listSearch } from './listSearch';

function typedMode(label: string, example: string): INodePropertyMode {
	const labels = { displayName: `By ${label}`, placeholder: `e.g. ${example}` };
	return { ...labels, name: label.toLowerCase(), type: 'string' };
}

export function locator<OwnMethod extends string = never>(
	name: string,
	displayName: string,
	searchListMethod: keyof typeof listSearch | NoInfer<OwnMethod>,
	extraModes: INodePropertyMode[] = [],
): INodeProperties {
	return {
		displayName,
		name,
		type: 'resourceLocator',
		default: { mode: 'list', value: '' },
		required: true,
		modes: [
			{
				displayName: 'From List',
				name: 'list',
				type: 'list',
				typeOptions: { searchListMethod, searchable: true },
			},
			...extraModes,
			typedMode('ID', '42'),
		],
	};
}

export function productLocator(
	method: 'searchProducts' | 'searchAllProducts' = 'searchProducts',
): INodeProperties {
	return locator('productId', 'Product', method, [typedMode('SKU', 'MUG-BLUE')]);
}

export const warehouseLocator = locator('warehouseId', 'Warehouse', 'searchWarehouses');

export function readLocator(parameter: unknown, label: string): string {
	return readId(locatorValue(parameter), label);
}

export function readProductLocator(parameter: unknown, label = 'Product'): ProductChoice {
	return isObject(parameter) && parameter.mode === 'sku'
		? { sku: requiredText(parameter.value, `${label} SKU`) }
		: { id: readLocator(parameter, label) };
}
