import { getDirectiveValues, type GraphQLDirective, type GraphQLResolveInfo } from 'graphql';

import { checkSize, pageOf, type Page } from './connection';
import { idIn, refusal } from './context';
import { gid, LOCATIONS, type Level, type Place, type Variant } from './model';
import type { Store } from './store';

interface Quantity {
	inventoryItemId: string;
	locationId: string;
	quantity: number;
	changeFromQuantity?: number | null;
}

interface Input {
	name: string;
	reason: string;
	quantities: Quantity[];
}

const NAMES = { warehouse: '3PLGuys', store: 'Shop floor', service: 'Print on demand' };
const REASONS = ['correction', 'cycle_count_available', 'other', 'received', 'restock'];

const figuresOf = ({ available, committed, reserved }: Level): Record<string, number> => ({
	...{ available, committed, reserved, on_hand: available + committed + reserved },
	...{ damaged: 0, incoming: 0, quality_control: 0, safety_stock: 0 },
});

export const placeOf = (id: number) =>
	(Object.keys(LOCATIONS) as Place[]).find((place) => LOCATIONS[place] === id);

export const locationFacts = (place: Place) => ({
	__typename: 'Location',
	id: gid('Location', LOCATIONS[place]),
	legacyResourceId: String(LOCATIONS[place]),
	name: NAMES[place],
	isActive: true,
	fulfillsOnlineOrders: true,
	isFulfillmentService: place === 'service',
	fulfillmentService: place === 'service' ? { handle: 'print-on-demand' } : null,
});

function levelView({ id, sku, isTracked, isVirtual, levels }: Variant, place: Place) {
	const figures = figuresOf(levels[place] as Level);
	return {
		id: `${gid('InventoryLevel', LOCATIONS[place])}?inventory_item_id=${id}`,
		isActive: true,
		item: {
			...{ id: gid('InventoryItem', id), legacyResourceId: String(id) },
			...{ sku: sku || null, tracked: isTracked, requiresShipping: !isVirtual },
		},
		quantities: ({ names }: { names: string[] }) =>
			names.map((name) => {
				if (!(name in figures)) throw new Error(`There is no quantity named ${name}`);
				return { name, quantity: figures[name] };
			}),
	};
}

export const locationView = (store: Store, place: Place) => ({
	...locationFacts(place),
	inventoryLevels(page: Page) {
		const stocked = [...store.variants.values()].filter(({ levels }) => levels[place]);
		return pageOf(stocked, (variant) => levelView(variant, place), page);
	},
});

function setQuantities(store: Store, { name, reason, quantities }: Input) {
	checkSize(quantities);
	if (!['available', 'on_hand'].includes(name)) return [refusal('Invalid name', 'INVALID_NAME')];
	if (!REASONS.includes(reason)) return [refusal('Invalid reason', 'INVALID_REASON')];
	const changes = new Map<Level, number>();
	const errors = quantities.flatMap((entry, index) => {
		const { inventoryItemId, locationId, quantity, changeFromQuantity } = entry;
		if (changeFromQuantity === undefined) throw new Error('changeFromQuantity must be given');
		const refuse = (field: keyof Quantity, code: string, message: string) => [
			refusal(message, code, ['input', 'quantities', String(index), field]),
		];
		const variant = store.variants.get(idIn(inventoryItemId, 'InventoryItem'));
		const level = variant?.levels[placeOf(idIn(locationId, 'Location')) as Place];
		if (!variant?.isTracked) {
			return refuse('inventoryItemId', 'INVALID_INVENTORY_ITEM', 'The item could not be found.');
		}
		if (variant.isBundle) {
			return refuse('inventoryItemId', 'NON_MUTABLE_INVENTORY_ITEM', 'The item is a bundle.');
		}
		if (!level) return refuse('locationId', 'INVALID_LOCATION', 'The location was not found.');
		if (changes.has(level)) {
			return refuse('locationId', 'NO_DUPLICATE_INVENTORY_ITEM_ID_GROUP_ID_PAIR', 'Given twice.');
		}
		if (name === 'on_hand' && quantity < 0) {
			return refuse('quantity', 'INVALID_QUANTITY_NEGATIVE', "The quantity can't be negative.");
		}
		if (Math.abs(quantity) > 1e9) {
			const code = `INVALID_QUANTITY_TOO_${quantity > 0 ? 'HIGH' : 'LOW'}`;
			return refuse('quantity', code, 'The quantity is out of range.');
		}
		const before = figuresOf(level)[name];
		if (changeFromQuantity !== null && changeFromQuantity !== before) {
			return refuse('changeFromQuantity', 'CHANGE_FROM_QUANTITY_STALE', 'The quantity changed.');
		}
		changes.set(level, quantity - before);
		return [];
	});
	if (errors.length === 0) for (const [level, change] of changes) level.available += change;
	// One kind of fault may hide another until it is put right.
	return errors.filter(({ code }) => code === errors[0].code);
}

export function stockMutations(store: Store) {
	const answered = new Map<unknown, { input: string; userErrors: object[] }>();
	return {
		inventorySetQuantities({ input }: { input: Input }, info: GraphQLResolveInfo) {
			const directive = info.schema.getDirective('idempotent') as GraphQLDirective;
			const key = getDirectiveValues(directive, info.fieldNodes[0], info.variableValues)?.key;
			if (!key) throw new Error('The @idempotent directive is required');
			const text = JSON.stringify(input);
			const first = answered.get(key) ?? { input: text, userErrors: setQuantities(store, input) };
			answered.set(key, first);
			const userErrors =
				first.input === text
					? first.userErrors
					: [refusal('The key was used for other input.', 'IDEMPOTENCY_KEY_PARAMETER_MISMATCH')];
			const group = { id: gid('InventoryAdjustmentGroup', answered.size), reason: input.reason };
			return { userErrors, inventoryAdjustmentGroup: userErrors.length > 0 ? null : group };
		},
	};
}
