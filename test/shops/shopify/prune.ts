// The whole schema has 3,500 types and takes seconds to build. Pruning only takes away, so a request
// that is valid against what is left is valid against the whole.

const LISTED = `Order LineItem FulfillmentOrder FulfillmentOrderLineItem Fulfillment
	FulfillmentLineItem Location InventoryLevel Metafield`.split(/\s+/);

const MUTATIONS = `FulfillmentCreate FulfillmentOrderOpen FulfillmentOrderReportProgress
	InventorySetQuantities MetafieldsSet TagsAdd TagsRemove`.split(/\s+/);

const MODELLED = new Set([
	...`QueryRoot Mutation Node HasMetafields PageInfo UserError Count Shop Domain AppInstallation
	AccessScope MailingAddress OrderRiskSummary OrderRiskAssessment DeliveryMethod FulfillmentHold
	FulfillmentOrderAssignedLocation FulfillmentOrderSupportedAction FulfillmentOrderDestination
	FulfillmentService InventoryItem InventoryQuantity InventoryAdjustmentGroup
	ProductVariant`.split(/\s+/),
	...LISTED.flatMap((name) => [name, `${name}Connection`, `${name}Edge`]),
	...MUTATIONS.flatMap((name) => [`${name}Payload`, `${name}UserError`]),
]);

const named = (type) => (type.ofType ? named(type.ofType) : type);
const isModelled = ({ kind, name }) =>
	!['OBJECT', 'INTERFACE', 'UNION'].includes(kind) || MODELLED.has(name);

export function prune({ data: { __schema: whole }, offline_scopes }) {
	const all = new Map<string, typeof whole>(whole.types.map((type) => [type.name, type]));
	const kept = new Map();
	const keep = (reference) => {
		const { name } = named(reference);
		const type = all.get(name);
		if (!type || kept.has(name)) return;
		const fields = type.fields?.filter((field) => isModelled(named(field.type)));
		kept.set(name, {
			...type,
			fields,
			interfaces: type.interfaces?.filter(isModelled),
			possibleTypes: type.possibleTypes?.filter(isModelled),
		});
		for (const field of fields ?? type.inputFields ?? []) {
			for (const each of [field, ...(field.args ?? [])]) keep(each.type);
		}
	};
	for (const name of MODELLED) keep({ name });
	const pruned = { ...whole, types: [...kept.values()] };
	const withoutProse = (key, value) => (key === 'description' ? undefined : value);
	return {
		introspection: { __schema: JSON.parse(JSON.stringify(pruned, withoutProse)) },
		scopes: offline_scopes.items
			.filter(({ typeName, offlineScopes }) => kept.has(typeName) && offlineScopes.length > 0)
			.map(({ typeName, fieldName, offlineScopes }) => [
				fieldName ? `${typeName}.${fieldName}` : typeName,
				offlineScopes,
			]),
	};
}
