import { ADDRESS_LABELS, readAddress } from '../../shared/input/address';
import { customBodyOption, readCustomBody, type Body } from '../../shared/node/customBody';
import type { Item } from '../../shared/node/item';
import type { Resource } from '../../shared/node/operation';
import { allowInternationalOption } from '../../shared/node/orderOptions';
import type { Run } from '../../shared/node/run';
import { allowsInternational } from '../../shared/orders/policy';
import { addressBody } from '../../shared/warehouse/api/guesses';
import { addressFields, typedAddress } from '../addressFields';
import { createAndSubmitOperation, type DraftContents } from '../drafts/createAndSubmit';
import { draftOperations, partOperations } from '../drafts/draftOperations';
import { pickAndPackKind as kind } from '../drafts/kinds';
import { linesFields } from '../lines';
import {
	checkProductIds,
	productLines,
	readProductLines,
	toItemsBody,
	type ProductLine,
} from './productLines';

const addressBodyOption = customBodyOption('addressBody', 'Custom Address Body', 'the address');
const itemsBodyOption = customBodyOption('itemsBody', 'Custom Items Body', 'the lines');
const BY_SKU = 'for products given by SKU or picked from the list';

function readAddressBody(item: Item): Body {
	return (
		readCustomBody(item, addressBodyOption) ??
		addressBody(readAddress(typedAddress(item), ADDRESS_LABELS, allowsInternational(item.options)))
	);
}

interface Items {
	custom?: Body;
	lines: ProductLine[];
	makeBody(run: Run): Promise<Body>;
}

function readItems(item: Item): Items {
	const custom = readCustomBody(item, itemsBodyOption);
	const lines = custom ? [] : readProductLines(item);
	return { custom, lines, makeBody: async (run) => custom ?? (await toItemsBody(run, lines)) };
}

function readContents(item: Item): DraftContents {
	const address = readAddressBody(item);
	const { custom, lines, makeBody } = readItems(item);
	return {
		summary: [address, custom ?? lines],
		address,
		async prepareItems(run) {
			await checkProductIds(run, lines);
			return await makeBody(run);
		},
	};
}

export const pickAndPack: Resource = {
	value: 'pickAndPack',
	name: 'Pick & Pack',
	operations: [
		createAndSubmitOperation({
			kind,
			description: 'Ship single units to a customer from a warehouse that you choose',
			inventoryScope: BY_SKU,
			fields: [...addressFields, ...linesFields(productLines)],
			options: [allowInternationalOption, addressBodyOption, itemsBodyOption],
			readContents,
		}),
		...partOperations(kind, {
			part: 'shipping-address',
			name: 'Address',
			setDescription: 'Set where a draft ships to',
			fields: addressFields,
			options: [allowInternationalOption, addressBodyOption],
			readBody(item) {
				const body = readAddressBody(item);
				return () => body;
			},
		}),
		...partOperations(kind, {
			part: 'items',
			name: 'Items',
			setDescription: 'Replace all products in a draft',
			extraScopes: { inventory: BY_SKU },
			fields: linesFields(productLines),
			options: [itemsBodyOption],
			readBody: (item) => readItems(item).makeBody,
		}),
		...draftOperations(kind),
	],
};
