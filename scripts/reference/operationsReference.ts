import { join } from 'node:path';

import { organization } from '../../nodes/Account/organization';
import { carton } from '../../nodes/Inventory/carton';
import { product } from '../../nodes/Inventory/product';
import { cartonStock } from '../../nodes/Inventory/stock/cartonStock';
import { productStock } from '../../nodes/Inventory/stock/productStock';
import { invoice } from '../../nodes/Invoices/invoice';
import { warehouse } from '../../nodes/Locations/warehouse';
import { notification } from '../../nodes/Notifications/notification';
import { recommendation } from '../../nodes/Recommendations/recommendation';
import { maxWaitOptions } from '../../nodes/shared/node/connection';
import { collection } from '../../nodes/shared/node/fields';
import type { OperationPanel, Resource } from '../../nodes/shared/node/operation';
import type { Scope } from '../../nodes/shared/warehouse/api/routes';
import { order } from '../../nodes/Shipments/order/order';
import { pickAndPack } from '../../nodes/Shipments/pickAndPack/pickAndPack';
import { shipment } from '../../nodes/Shipments/shipment';
import { smallParcel } from '../../nodes/Shipments/smallParcel/smallParcel';
import { order as shopOrder } from '../../nodes/Shop/order';
import { shop } from '../../nodes/Shop/syncFields';
import { fieldTable } from './fieldTable';

export const REFERENCE_FILE = join(__dirname, '../../docs/operations.md');

type Shown = Resource<OperationPanel>;

const NODES: Array<[name: string, scope: Scope, resources: Shown[]]> = [
	['Shop', 'shipments', [shop, shopOrder]],
	['Shipments', 'shipments', [order, shipment, pickAndPack, smallParcel]],
	['Inventory', 'inventory', [product, productStock, carton, cartonStock]],
	['Invoices', 'invoices', [invoice]],
	['Locations', 'locations', [warehouse]],
	['Notifications', 'notifications', [notification]],
	['Recommendations', 'recommendations', [recommendation]],
	['Account', 'user-account', [organization]],
];

const NEWEST_VERSION = 3;

const INTRODUCTION = `# Operations

<!-- Written by \`npm run docs:operations\`. Change the nodes, not this file. -->

Every operation has the options **Max Wait for Quota** (\`maxWaitSeconds\`, 300) and **Timeout** (\`timeoutSeconds\`, 60), and can be an AI tool. Records come through whole, with any fields that 3PLGuys adds. Where **Simplify** is offered, an AI tool has **Output** in its place: simplified, raw, or the fields you select. Defaults are in bold.

The Shipments node is shown in its [newest version](orders.md#moving-from-version-1). The trigger has [its own page](trigger.md).`;

/** Two nodes have an Order → Get, and each heading needs an anchor of its own. */
function titleOf(resource: Shown, operation: OperationPanel): string {
	return `${resource === shopOrder ? 'Shop Order' : resource.name} → ${operation.name}`;
}

function linkTo(resource: Shown, operation: OperationPanel): string {
	const anchor = titleOf(resource, operation)
		.toLowerCase()
		.replace(/[^\w ]/g, '')
		.replaceAll(' ', '-');
	return `[${operation.name}](#${anchor})`;
}

function describeOperation(resource: Shown, operation: OperationPanel, scope: Scope): string {
	const { value, description, effect, fields, options = [], output, maxWaitSeconds } = operation;
	const extra = Object.entries(operation.extraScopes ?? {}).map(
		([name, when]) => `; \`${name}\` ${when}`,
	);
	const isShopNode = resource === shop || resource === shopOrder;
	const version = isShopNode ? 1 : NEWEST_VERSION;
	const isListedAbove = resource === shopOrder;
	const own = isListedAbove
		? []
		: [...options, ...(maxWaitSeconds ? maxWaitOptions(maxWaitSeconds) : [])];
	const parts = [
		`### ${titleOf(resource, operation)}`,
		`\`${resource.value}.${value}\`: ${description.replace(/\.$/, '')}.${effect === 'ships' ? ' **Ships goods.**' : ''} Scope \`${scope}\`${extra.join('')}.`,
		fieldTable([...fields, collection('options', 'Options', '', own)], version),
		isListedAbove && 'Its options are those of Sync that say what ships. Give it the same values.',
		output && `Simplify keeps ${output.simple.map((field) => `\`${field}\``).join(', ')}.`,
	];
	return parts.filter(Boolean).join('\n\n');
}

export function operationsReference(): string {
	const contents = NODES.flatMap(([name, , resources]) =>
		resources.map((resource) => {
			const links = resource.operations.map((operation) => linkTo(resource, operation));
			return `- ${name}, **${resource.name}**: ${links.join(', ')}`;
		}),
	);
	const sections = NODES.flatMap(([name, scope, resources]) => [
		`## 3PLGuys ${name}`,
		...resources.flatMap((resource) =>
			resource.operations.map((operation) => describeOperation(resource, operation, scope)),
		),
	]);
	return `${[INTRODUCTION, contents.join('\n'), ...sections].join('\n\n')}\n`;
}
